// What fits at the cursor, best first. The playground runs this in the browser.
import { lastFrom } from '../syntax/collections.js';
import { CLOSERS, OPENERS, endOf, tokenizer, type Token } from '../syntax/lexer.js';
import { CUSTOMARY, libraryOf } from '../syntax/namespaces.js';
import { addDirectives } from './directives.js';
import type { Edit, Outline, Span } from './outline.js';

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
  readonly detail?: string;
  /** For a slot: its arrow, and the predicates that it stands under. */
  readonly arrow?: string;
  readonly owners?: string[];
  /** What the KB needs for it. */
  readonly directives?: readonly string[];
}

export interface Offer extends Pick<Candidate, 'label' | 'kind' | 'detail'> {
  readonly text: string;
  /** 0 is best. */
  readonly rank: number;
  /** Elsewhere in the text. */
  readonly edits: readonly Edit[];
}

export interface Completion extends Span {
  readonly offers: readonly Offer[];
}

const words = (kind: Kind, labels: Iterable<string>): Candidate[] =>
  [...new Set(labels)].map((label) => ({ label, kind }));

const KEYWORDS = words('keyword', 'And Or Exists Forall Naf Neg External Aggregate Top'.split(' '));
const DIRECTIVES = words('keyword', 'RuleML Assert Base Prefix Import Query'.split(' '));
const SUMMARIES = words('keyword', ['count', 'sum', 'min', 'max', 'list']);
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

/** A query has no place for a directive. */
export function complete(
  outline: Outline,
  offset: number,
  candidates: readonly Candidate[],
  isQuery = false,
): Completion | undefined {
  const { source, items, prefixes } = outline;
  const [typed] = TYPED.exec(source.text.slice(Math.max(0, offset - 200), offset))!;
  const from = offset - typed.length;
  const item = items[lastFrom(items, offset - 1, (one) => one.from)] as Outline['items'][number] | undefined;
  const earlier = item?.tokens.filter((token) => token.offset < from) ?? [];
  const last = earlier.at(-1);
  const isInText = last && (endOf(last) > from || earlier.some(({ text }) => text === '"' || text === '<'));
  if (
    isInText ||
    isInComment(source, last ? last.offset : (items[items.indexOf(item!) - 1]?.to ?? 0), offset)
  )
    return undefined;
  const isGoingOn = openersIn(earlier).length > 0 && !/^(?:RuleML|Assert)$/.test(earlier[0].type);
  const before = isGoingOn || (last && !/^(?:constant|variable|[()}])$/.test(last.type)) ? earlier : [];
  const variables = (item?.tokens ?? []).filter(
    (one) => one.type === 'variable' && one.text !== '?' && one.offset !== from,
  );
  const declared = words(
    'prefix',
    [...prefixes.keys()].map((prefix) => `${prefix}:`),
  );
  const groups =
    typed[0] === '?'
      ? [
          words(
            'variable',
            variables.map(({ text }) => text),
          ),
        ]
      : fitting(before, [...candidates, ...declared]);
  const start = typed.slice(0, typed.indexOf(':') + 1);
  const hasArrow = /^[\p{L}\p{N}_]*\s*[+-]>/u.test(source.text.slice(offset, offset + 200));
  const additions = new Map<string, Edit[]>();
  const offer = ({ label, kind, detail, arrow = '', directives = [] }: Candidate, rank: number): Offer[] => {
    if (!label.startsWith(start)) return [];
    const key = directives.join();
    if (!additions.has(key)) additions.set(key, isQuery ? [] : addDirectives(outline, directives));
    if (isQuery && key.startsWith('Prefix')) return [];
    // A name that the user began with `_` keeps it.
    const name = typed[0] === '_' && kind !== 'keyword' && /^[^_<:]+$/.test(label) ? `_${label}` : label;
    const edits = additions.get(key)!;
    const text = name + (hasArrow ? '' : arrow);
    // One that would touch the word must be part of it.
    const touching = edits.find((edit) => edit.from === from);
    return [
      {
        label: name,
        kind,
        detail: detail ?? arrow,
        rank: rank + (edits.length ? groups.length : 0),
        text: (touching?.text ?? '') + text,
        edits: edits.filter((edit) => edit !== touching),
      },
    ];
  };
  return {
    from,
    to: offset,
    offers: groups.flatMap((group, rank) => group.flatMap((one) => offer(one, rank))),
  };
}
