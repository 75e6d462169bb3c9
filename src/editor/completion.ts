// What fits at the cursor, best first. The playground runs this in the browser.
import { AGGREGATE_NAMES } from '../syntax/aggregates.js';
import { lastFrom } from '../syntax/collections.js';
import { CLOSERS, OPENERS, endOf, tokenizer, type Token } from '../syntax/lexer.js';
import { CUSTOMARY, libraryOf } from '../syntax/namespaces.js';
import { addDirectives } from './directives.js';
import type { Edit, Outline } from './outline.js';

export type Kind =
  | 'predicate'
  | 'slot'
  | 'function'
  | 'value'
  | 'built-in predicate'
  | 'built-in function'
  | 'variable'
  | 'prefix'
  | 'keyword';

export interface Candidate {
  readonly label: string;
  readonly kind: Kind;
  /** A signature, an example, or a slot's arrow. */
  readonly detail?: string;
  /** The predicates that a slot stands under. */
  readonly owners?: string[];
  /** What the KB needs for it. */
  readonly directives?: readonly string[];
}

/** It takes the place of what is typed, and of the rest of its own name if that follows. */
export interface Offer extends Edit, Pick<Candidate, 'label' | 'kind' | 'detail'> {
  /** 0 is best. */
  readonly rank: number;
  /** Elsewhere in the text. */
  readonly edits: readonly Edit[];
}

const words = (kind: Kind, labels: Iterable<string>): Candidate[] =>
  [...new Set(labels)].map((label) => ({ label, kind }));

const KEYWORDS = words('keyword', 'And Or Exists Forall Naf Neg External Aggregate Top'.split(' '));
const DIRECTIVES = words('keyword', 'RuleML Assert Base Prefix Import Query'.split(' '));
const SUMMARIES = words('keyword', AGGREGATE_NAMES);
const DECLARATIONS = words(
  'prefix',
  Object.entries(CUSTOMARY).map(([prefix, namespace]) => `${prefix}: <${namespace}>`),
);
const LIBRARIES = words(
  'value',
  Object.values(CUSTOMARY).flatMap((one) => (libraryOf(one) ? `<${libraryOf(one)}>` : [])),
);

/** The part of a name before the cursor. In `:-p` and `a+>b`, it starts after the sign. */
const TYPED = /(?:\?[\p{L}\p{M}\p{N}_.-]*|(?:[\p{L}\p{N}_]|:(?!-))(?:[\p{L}\p{M}\p{N}_.-]|:(?!-))*)?$/u;

function isInComment({ text }: Outline['source'], from: number, offset: number): boolean {
  let last: Token | undefined;
  const read = tokenizer(text.slice(0, offset), (comment) => (last = comment), from);
  for (let token = read(); token; token = read()) last = token;
  return last?.type === 'unclosed' || (last?.text[0] === '%' && endOf(last) === offset);
}

/** The token before each bracket that is still open, innermost first. */
function openersIn(tokens: readonly Token[]): (Token | undefined)[] {
  const open: (Token | undefined)[] = [];
  let quantifier: Token | undefined;
  tokens.forEach((token, index) => {
    if (OPENERS.has(token.type)) open.push(quantifier ?? tokens[index - 1]);
    else if (CLOSERS.has(token.type)) open.pop();
    if (token.type !== 'variable') quantifier = /^(?:Forall|Exists)$/.test(token.type) ? token : undefined;
  });
  return open.reverse();
}

/** In groups, best first. `before` has the tokens of the clause up to the word. */
function fitting(before: readonly Token[], all: readonly Candidate[]): (readonly Candidate[])[] {
  const of = (...kinds: Kind[]): Candidate[] => all.filter(({ kind }) => kinds.includes(kind));
  const open = openersIn(before);
  const [inner, last] = [open[0], before.at(-1)?.type];
  const builtins = of('built-in predicate', 'built-in function');
  if (inner?.type === 'Prefix') return last === '(' ? [DECLARATIONS] : [];
  if (inner?.type === 'Import' || inner?.type === 'Base') return inner.type === 'Import' ? [LIBRARIES] : [];
  if (last === '^^')
    return [of('built-in function').filter(({ detail }) => detail?.startsWith('(literal) →')), of('prefix')];
  if (last === '#' || last === '##' || last === 'embed')
    return [of('predicate'), of('prefix'), words('keyword', ['Top'])];
  if (inner?.type === 'Aggregate' && last === '=') return [SUMMARIES];
  if (inner?.type === 'External') return [builtins, of('prefix')];
  const external = KEYWORDS.filter(({ label }) => label === 'External');
  const terms = [...of('value', 'function', 'prefix'), ...external];
  if (open.some((token) => token?.type === 'External')) return [of('built-in function'), terms];
  if (last === '->' || last === '=') return [terms, of('predicate', 'built-in function')];
  if (open.length && (!inner || !/^[A-Z]/.test(inner.type)) && inner?.text !== 'Neg') {
    const isOwn = ({ owners }: Candidate): boolean => owners?.includes(inner?.text ?? '') === true;
    return [
      of('slot').filter(isOwn),
      terms,
      of('slot').filter((one) => !isOwn(one)),
      of('predicate', 'built-in function'),
    ];
  }
  return [
    of('predicate'),
    [...KEYWORDS, ...(before.length ? [] : DIRECTIVES)],
    of('value', 'prefix'),
    builtins,
  ];
}

/** The candidates for the word that starts at `from`, in groups. There are none in a comment, a string or an IRI. */
function groupsAt(
  { source, items, prefixes }: Outline,
  from: number,
  typed: string,
  candidates: readonly Candidate[],
): (readonly Candidate[])[] {
  const index = lastFrom(items, from + typed.length - 1, (one) => one.from);
  const { tokens = [] } = items[index] ?? {};
  const earlier = tokens.filter((token) => token.offset < from);
  const last = earlier.at(-1);
  if (last && (endOf(last) > from || earlier.some(({ text }) => text === '"' || text === '<'))) return [];
  if (isInComment(source, last?.offset ?? items[index - 1]?.to ?? 0, from + typed.length)) return [];
  if (typed[0] === '?') {
    const others = tokens.filter(
      ({ type, text, offset }) => type === 'variable' && text !== '?' && offset !== from,
    );
    return [
      words(
        'variable',
        others.map(({ text }) => text),
      ),
    ];
  }
  const isOpen = openersIn(earlier).length > 0 && !/^(?:RuleML|Assert)$/.test(earlier[0].type);
  const goesOn = isOpen || (last && !/^(?:constant|variable|[()}])$/.test(last.type));
  const declared = words(
    'prefix',
    [...prefixes.keys()].map((prefix) => `${prefix}:`),
  );
  return fitting(goesOn ? earlier : [], [...candidates, ...declared]);
}

/** A query has no place for a directive. */
export function complete(
  outline: Outline,
  offset: number,
  candidates: readonly Candidate[],
  isQuery = false,
): Offer[] {
  const { text: all } = outline.source;
  const [typed] = TYPED.exec(all.slice(Math.max(0, offset - 200), offset))!;
  const from = offset - typed.length;
  const groups = groupsAt(outline, from, typed, candidates);
  const prefix = typed.slice(0, typed.indexOf(':') + 1);

  const additions = new Map<string, Edit[]>();
  const offer = ({ label, kind, detail, directives = [] }: Candidate, rank: number): Offer[] => {
    const key = directives.join();
    if (!label.startsWith(prefix) || (isQuery && key.startsWith('Prefix'))) return [];
    if (!additions.has(key)) additions.set(key, isQuery ? [] : addDirectives(outline, directives));
    const needed = additions.get(key)!;
    // A name that the user began with `_` keeps it.
    const name = typed[0] === '_' && kind !== 'keyword' && /^[^_<:]+$/.test(label) ? `_${label}` : label;
    const to = typed && name.startsWith(typed) && all.startsWith(name, from) ? from + name.length : offset;
    const hasArrow = /^\s*[+-]>/.test(all.slice(to, to + 200));
    // A directive that would touch the word must be part of it.
    const touching = needed.find((edit) => edit.from === from);
    const text = (touching?.text ?? '') + name + (kind === 'slot' && !hasArrow ? detail : '');
    const edits = needed.filter((edit) => edit !== touching);
    return [
      { label: name, kind, detail, rank: rank + (needed.length ? groups.length : 0), from, to, text, edits },
    ];
  };
  return groups.flatMap((group, rank) => group.flatMap((one) => offer(one, rank)));
}
