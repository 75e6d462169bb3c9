// RDF as PSOA: `rdf:type` is `#`, `rdfs:subClassOf` is `##`, and any other triple is `s#Top(p->o)`.
import { Lexer, Parser, type Quad, type Term as RdfTerm } from 'n3';
import type { ParseOptions } from '../syntax/build.js';
import { iri, local, taggedString, typedLiteral } from '../syntax/constants.js';
import { inputError, type Position, type Source } from '../syntax/diagnostics.js';
import { TOP, atom, type Clause, type Constant, type Document, type Formula } from '../syntax/tree.js';

const TRIPLE_SIZE = 10;
const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
const SUBCLASS = 'http://www.w3.org/2000/01/rdf-schema#subClassOf';

export function parseRdf(
  source: Source,
  { base, localSuffix = '', spend }: ParseOptions,
  n3: boolean,
): Promise<Document> {
  const starts = [0, ...[...source.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const lineAt = (line = 1): Position => ({ source, offset: starts[line - 1] ?? 0 });
  const blanks = new Map<string, Constant>();

  const constant = (term: RdfTerm, at: Position): Constant => {
    if (term.termType === 'NamedNode') return iri(term.value);
    if (term.termType === 'Literal')
      return term.language
        ? taggedString(term.value, term.language)
        : typedLiteral(term.value, term.datatype.value, at);
    if (term.termType !== 'BlankNode') throw inputError('only plain triples can be imported', at);
    if (!blanks.has(term.value)) blanks.set(term.value, local(`blank${blanks.size + 1}${localSuffix}`));
    return blanks.get(term.value)!;
  };

  const formula = ({ subject, predicate, object, graph }: Quad, at: Position): Formula => {
    if (graph.termType !== 'DefaultGraph')
      throw inputError('only plain triples can be imported, not graphs or N3 rules', at);
    const [left, right] = [constant(subject, at), constant(object, at)];
    if (predicate.value === TYPE) return atom(left, right, [], at);
    if (predicate.value === SUBCLASS) return { kind: 'subclass', left, right, at };
    return atom(
      left,
      TOP,
      [{ kind: 'slot', dependent: false, name: constant(predicate, at), filler: right }],
      at,
    );
  };

  return new Promise((resolve, reject) => {
    const clauses: Clause[] = [];
    const prefixes = new Map<string, string>();
    // The parser reports no lines for triples, so they are taken from its lexer on the way.
    let line = 1;
    const inner = new Lexer({ n3 });
    const lexer = {
      tokenize: (text: string, next: (error: Error, token: unknown) => void) =>
        inner.tokenize(text, (error, token) => next(error, token && ((line = token.line), token))),
    };
    const parser = new Parser({ baseIRI: base, format: n3 ? 'N3' : 'Turtle', ...{ lexer } });
    let failed = false;
    const onQuad = (error: (Error & { context?: { line?: number } }) | null, quad: Quad | null): void => {
      if (failed) return;
      try {
        if (error) throw inputError(`this is not valid RDF: ${error.message}`, lineAt(error.context?.line));
        const at = lineAt(line);
        spend?.(TRIPLE_SIZE, at);
        if (quad) clauses.push({ variables: [], conclusion: formula(quad, at), condition: undefined, at });
        else resolve({ prefixes, imports: [], clauses, queries: [], comments: [] });
      } catch (failure) {
        failed = true;
        reject(failure instanceof Error ? failure : new Error(String(failure)));
      }
    };
    parser.parse(`${source.text}\n`, onQuad, (prefix, namespace) => prefixes.set(prefix, namespace.value));
  });
}
