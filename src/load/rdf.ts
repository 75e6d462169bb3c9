// RDF as PSOA: `rdf:type` is `#`, `rdfs:subClassOf` is `##`, and any other triple is `s#Top(p->o)`.
import type { Quad, Term as RdfTerm } from 'n3';
import type { ParseOptions } from '../syntax/build.js';
import { adopt, iri, local, taggedString, typedLiteral } from '../syntax/constants.js';
import type { Position, Source } from '../syntax/diagnostics.js';
import { RDF } from '../syntax/namespaces.js';
import { TOP, atom, type Clause, type Constant, type Document, type Formula } from '../syntax/tree.js';
import type { Syntax } from './import-syntax.js';

export interface RdfOptions extends ParseOptions {
  /** Appended to the names of blank nodes, if not the same as to other local names. */
  readonly blankSuffix?: string;
}

const TRIPLE_SIZE = 10;
const TYPE = `${RDF}type`;
const SUBCLASS = 'http://www.w3.org/2000/01/rdf-schema#subClassOf';

export async function parseRdf(
  source: Source,
  format: Exclude<Syntax, 'other'>,
  { base, localSuffix = '', blankSuffix = localSuffix, spend }: RdfOptions,
): Promise<Document> {
  const blanks = new Map<string, Constant>();
  const locals = new Set<string>();

  const constant = (term: RdfTerm, at: Position): Constant => {
    if (term.termType === 'NamedNode') return adopt(iri(term.value));
    if (term.termType === 'Literal') {
      const literal = adopt(
        term.language
          ? taggedString(term.value, term.language)
          : typedLiteral(term.value, term.datatype.value, at),
        localSuffix,
      );
      if (literal.type === 'local') locals.add(literal.value);
      return literal;
    }
    if (!blanks.has(term.value)) blanks.set(term.value, local(''));
    return blanks.get(term.value)!;
  };

  const formula = ({ subject, predicate, object }: Quad, at: Position): Formula => {
    const [left, right] = [constant(subject, at), constant(object, at)];
    const property = predicate.termType === 'NamedNode' && predicate.value;
    if (property === TYPE) return atom(left, right, [], at);
    if (property === SUBCLASS) return { kind: 'subclass', left, right, at };
    return atom(
      left,
      TOP,
      [{ kind: 'slot', dependent: false, name: constant(predicate, at), filler: right }],
      at,
    );
  };

  const clauses: Clause[] = [];
  const add = (triple: Quad, at: Position): void => {
    spend?.(TRIPLE_SIZE, at);
    clauses.push({ variables: [], conclusion: formula(triple, at), condition: undefined, at });
  };
  const prefixes =
    format === 'RDF/XML'
      ? (await import('./rdf-xml.js')).readRdfXml(source, base, add)
      : await (await import('./triples.js')).readTriples(source, format, base, add);
  // Blank nodes are named last, when the names that `rif:local` literals take are known.
  let count = 0;
  for (const blank of blanks.values()) {
    while (locals.has(`blank${++count}${blankSuffix}`));
    Object.assign(blank, local(`blank${count}${blankSuffix}`));
  }
  return { prefixes, imports: [], clauses, queries: [], comments: [] };
}
