// PSOA presentation syntax to trees.
import { Builder, type ParseOptions, type Spend } from './build.js';
import { InputError, inputError, type Diagnostic, type Source } from './diagnostics.js';
import { Adviser, type Reads } from './foreign/advice.js';
import { itemsApart } from './half-typed.js';
import { items, markNeg } from './items.js';
import { balanceOf, type Token } from './lexer.js';
import { shapeParser, type Mismatch, type Shape } from './shape.js';
import { USE_PROVE, miscasedError, mismatchError, unclosedError } from './syntax-errors.js';
import type { Clause, Comment, Document, Import, Prefixes, Query, Term } from './tree.js';

const MOST_ERRORS = 50;

/** What becomes a rule takes far more memory than a fact. */
function sizeOf(tokens: readonly Token[]): number {
  const isRule = tokens.some(({ type }) => type === ':-' || type === '##' || type === '{');
  return (tokens.length + 3) * (isRule ? 3 : 1);
}

/** Every item but some clauses was read. */
class ClausesUnread extends InputError {
  /** Those of their conclusions. */
  readonly tokens: readonly Token[];

  constructor(diagnostics: readonly Diagnostic[], faulty: readonly (readonly Token[])[]) {
    super(diagnostics);
    this.tokens = faulty.flatMap((item) =>
      item.slice(0, item.findIndex(({ type }) => type === ':-') + 1 || undefined),
    );
  }
}

/** Gives each item that parses to `accept`. Carries on after an error, and throws them all at the end. */
function readItems(
  source: Source,
  builder: Builder,
  reads: Reads,
  accept: (shape: Shape) => void,
  comments?: Comment[],
  spend?: Spend,
): void {
  const parseShape = shapeParser();
  const shapeOf = (tokens: readonly Token[]): Shape | Mismatch => {
    if (builder.options.firstOrder) markNeg(tokens);
    const shape = parseShape(tokens);
    if (shape.type !== 'mismatch' || builder.options.firstOrder) return shape;
    // If the item is good with `Neg` as negation, the builder says so.
    const marked = tokens.map((token) => ({ ...token }));
    const classical = markNeg(marked) ? parseShape(marked) : shape;
    return classical.type === 'mismatch' ? shape : classical;
  };
  const errors: Diagnostic[] = [];
  const wrappers: Token[] = [];
  const faulty: (readonly Token[])[] = [];
  let last: readonly Token[] = [];
  let errorsBeforeLast = 0;
  const adviser = new Adviser(source, builder.prefixes, reads);
  const onComment = ({ text, offset }: Token): unknown => comments?.push({ text, at: { source, offset } });
  const { onError, firstOrder } = builder.options;
  const parses = (tokens: readonly Token[]): boolean => shapeOf(tokens).type !== 'mismatch';
  for (const tokens of onError ? itemsApart(source, parses, firstOrder) : items(source, onComment)) {
    builder.options.onItem?.(tokens);
    spend?.(sizeOf(tokens), { source, offset: tokens[0].offset });
    if (adviser.covers(tokens)) {
      faulty.push(tokens);
      continue;
    }
    const shape = shapeOf((builder.tokens = tokens));
    if (shape.type !== 'close') [last, errorsBeforeLast] = [tokens, errors.length];
    try {
      if (shape.type === 'mismatch')
        throw shape.index === tokens.length && balanceOf(tokens) > 0
          ? unclosedError(source, tokens)
          : mismatchError(source, tokens, shape);
      if (shape.type === 'open') wrappers.push(tokens[1]);
      if (shape.type === 'close' && !wrappers.pop())
        throw inputError('this ")" closes nothing', builder.at(shape));
      accept(shape);
      adviser.pass(tokens);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faulty.push(tokens);
      errors.push(...(miscasedError(source, tokens) ?? adviser.errorFor(tokens) ?? error).diagnostics);
      if (errors.length >= MOST_ERRORS) throw new InputError(errors);
    }
  }
  const lexed = !last.some(({ type, text }) => type === 'unclosed' || text === '"');
  if (lexed && (wrappers.length || (balanceOf(last) > 0 && errors.length > errorsBeforeLast))) {
    errors.splice(errorsBeforeLast, Infinity, ...unclosedError(source, last, wrappers.at(-1)).diagnostics);
  }
  if (!errors.length) return;
  const hidesMore = faulty.some((item) => item[0].type === 'Import' || item.at(-1)!.type === 'unclosed');
  throw onError && !hidesMore ? new ClausesUnread(errors, faulty) : new InputError(errors);
}

/** Passes an input error to `onError` if there is one, and throws anything else on. */
export function recover(error: unknown, { onError }: ParseOptions): void {
  if (!onError || !(error instanceof InputError)) throw error;
  for (const diagnostic of error.diagnostics)
    onError(diagnostic, error instanceof ClausesUnread ? error.tokens : undefined);
}

export function parseDocument(source: Source, options: ParseOptions = {}): Document {
  const builder = new Builder(source, options);
  const imports: Import[] = [];
  const clauses: Clause[] = [];
  const queries: Query[] = [];
  const comments: Comment[] = [];
  const accept = (shape: Shape): void => {
    if (shape.type === 'base') builder.declareBase(shape.iri);
    else if (shape.type === 'prefix') builder.declarePrefix(shape.name, shape.iri);
    else if (shape.type === 'import') {
      const profile = shape.profile ? builder.iri(shape.profile) : undefined;
      imports.push({ iri: builder.iri(shape.iri), profile, at: builder.at(shape) });
    } else if (shape.type === 'query')
      queries.push({ formula: builder.condition(shape.formula), at: builder.at(shape) });
    else if (shape.type !== 'open' && shape.type !== 'close') clauses.push(builder.clause(shape));
  };
  try {
    readItems(source, builder, 'kb', accept, comments, options.spend);
  } catch (error) {
    recover(error, options);
  }
  return { base: builder.base, prefixes: builder.prefixes, imports, clauses, queries, comments };
}

const LIKE_A_KB = 'a query is one formula, but this looks like a KB; the KB comes first: psoa2tptp KB QUERY';

/** One formula, bare or in `Query(...)`, with or without the prompt that it was pasted with. */
export function parseQuery(pasted: Source, options: ParseOptions = {}, comments?: Comment[]): Query {
  const source = {
    ...pasted,
    text: pasted.text.replace(/^((?:[ \t\u00a0]*(?:%.*)?\n){0,100}[^\S\n]*)>/, '$1 '),
  };
  const builder = new Builder(source, options);
  let query: Query | undefined;
  let refusal: InputError | undefined;
  readItems(
    source,
    builder,
    'query',
    (shape) => {
      const at = builder.at(shape);
      if (refusal || shape.type === 'close' || builder.tokens[0].type === 'RuleML') return;
      if (shape.type === 'prefix') builder.declarePrefix(shape.name, shape.iri);
      else if (shape.type === 'base') builder.declareBase(shape.iri);
      else if (shape.type === 'open' || shape.type === 'import') refusal = inputError(LIKE_A_KB, at);
      else if (!options.firstOrder && ['forall', 'implies', 'default'].includes(shape.type))
        refusal = inputError(`${LIKE_A_KB}. If it is a conjecture, ${USE_PROVE}`, at);
      else {
        const formula = builder.condition(shape.type === 'query' ? shape.formula : shape);
        if (query && options.firstOrder)
          refusal = inputError('a conjecture is one formula; put several in And(...)', at);
        else if (query)
          refusal = inputError(`${LIKE_A_KB}. To ask for several things, put them in And(...)`, at);
        else query = { formula, at };
      }
    },
    comments,
  );
  if (refusal) throw refusal;
  if (!query) throw inputError('the query is empty', { source, offset: 0 });
  return query;
}

/** One term, such as an answer's value. `name` says in an error where it is from. */
export function parseTerm(text: string, name: string, prefixes?: Prefixes): Term {
  const { formula } = parseQuery({ name, text: `${text.normalize('NFC')} = ?` }, { prefixes });
  if (formula.kind !== 'equal') throw inputError(`${name} takes one term`);
  return formula.left;
}
