// The error for a clause that is written as in Prolog or with infix signs. It shows the clause in PSOA.
import { Builder } from '../build.js';
import { listed } from '../collections.js';
import { InputError, inputError, type Source } from '../diagnostics.js';
import { items } from '../items.js';
import { tokensOf, type Token } from '../lexer.js';
import { directivesFor, replacing, type Mend } from '../mends.js';
import { printQuantifier } from '../printer.js';
import { shapeParser } from '../shape.js';
import { COMMA, STOP } from '../syntax-errors.js';
import type { Prefixes } from '../tree.js';
import { freeVariables } from '../walk.js';
import { Unreadable, readForeign, wordsOf, type Node } from './reader.js';
import { CAPITALS, COMMAS, FULL_STOP, Respelling, type Habit } from './respelling.js';

interface Advice {
  readonly error: InputError;
  /** Where the clause ends. PSOA may have cut it into several items. */
  readonly end: number;
}

export type Reads = 'kb' | 'query';

/** Of a longer clause, only the formula at fault is shown. */
const LONGEST = 240;

/** `Ada` is a variable only in a clause that is Prolog throughout, and `vitamin(C)` has none. */
function variablesPattern(node: Node, isFact: boolean, isProlog: boolean): RegExp {
  if (wordsOf(node).some((word) => word[0] === '?')) return /(?!)/;
  if (isFact) return /^(?:[XYZ]\d*|_)$/;
  return isProlog ? /^[\p{Lu}_][^:]*$/u : /^(?:\p{Lu}\d*|_)$/u;
}

/** The free variables, if the real parser accepts the text. */
function variablesOf(text: string, prefixes: Prefixes, isQuery: boolean): string[] {
  const source = { name: '', text };
  const [tokens, more] = items(source);
  const shape = shapeParser()(tokens);
  if (more || shape.type === 'mismatch') throw new Unreadable();
  const builder = Object.assign(new Builder(source, { prefixes }), { tokens });
  if (isQuery) return freeVariables(builder.condition(shape));
  const { conclusion, condition } = builder.clause(shape);
  return [...new Set([...freeVariables(conclusion), ...freeVariables(condition)])].filter(Boolean);
}

function directivesIn(shown: string, missing: Prefixes): string[] {
  return [...missing].flatMap(([prefix, namespace]) =>
    shown.includes(`${prefix}:`) ? directivesFor(prefix, namespace) : [],
  );
}

/** Only a sign too many, which can go and leave the layout as it is. */
const isSurplus = ({ name, joins }: Habit): boolean => !joins && (name === COMMAS || name === FULL_STOP);

/** Of a fact. The `Ys` of `same(Ys, Ys).` may be a variable, while the `Ada` of `parent(Ada, Ben).` is a name. */
function mayHaveVariables(fact: string): boolean {
  const capitals = [...tokensOf(fact)].flatMap(({ type, text }) =>
    type === 'constant' && /^\p{Lu}/u.test(text) ? text : [],
  );
  return capitals.some((name, index) => /^.\d*$/u.test(name) || capitals.indexOf(name) < index);
}

function removal({ text }: Source, habits: readonly Habit[], start: number, end: number): Mend {
  const commas = [...tokensOf(text.slice(0, end), start)].filter((token) => token.text === ',');
  const swaps = [...commas, ...habits.filter(({ name }) => name === FULL_STOP)].map(({ offset }) => {
    const gap = text[offset] === ',' && /\S/.test(text[offset + 1]) ? ' ' : '';
    return { kind: 'span', from: offset, to: offset + 1, text: gap } as const;
  });
  return { title: `Remove the ${listed([...new Set(habits.map(({ name }) => name))])}`, swaps };
}

function message(habits: readonly Habit[], whole: string, missing: Prefixes): string {
  const [{ name, formula }] = habits;
  const isWhole = whole.length <= LONGEST || habits.some((habit) => habit.name === CAPITALS);
  const names = isWhole ? [...new Set(habits.map((habit) => habit.name))] : [name];
  const shown = isWhole ? whole : formula;
  const simple =
    names.length > 1 || habits.some(({ joins }) => joins)
      ? undefined
      : { [COMMAS]: COMMA, [FULL_STOP]: STOP }[name];
  if (simple) return shown && shown.length <= LONGEST ? `${simple}: ${shown}` : simple;
  const needed = directivesIn(shown!, missing).join(' ');
  return `PSOA has no ${listed(names, 'or')}; write ${shown}${needed && `, and start the KB with ${needed}`}`;
}

function advise(source: Source, start: number, prefixes: Prefixes, reads: Reads): Advice | undefined {
  const { node, end, stop } = readForeign(source.text, start);
  const isPrompted = node.text === '?-';
  const isWrapped = isPrompted || (node.kind === 'call' && node.text === 'Query' && node.parts.length === 2);
  const isQuery = isWrapped || reads === 'query';
  const inner = isWrapped || (!isQuery && node.text.startsWith('Forall ')) ? node.parts.at(-1)! : node;
  const isRule = inner.text === ':-';
  const isProlog = isPrompted || (stop !== undefined && inner === node);
  const pattern = variablesPattern(node, !isRule && !isQuery, isPrompted || (isProlog && isRule));
  const respelling = new Respelling(prefixes, pattern, isProlog);
  const text = respelling.formula(inner);
  const { habits, missing } = respelling;
  if (isPrompted) habits.push({ name: '"?-"', offset: node.offset, formula: text });
  if (stop !== undefined) habits.push({ name: FULL_STOP, offset: stop });
  // Capitals alone break no rule of the syntax, so the error is another.
  const faults = habits.filter(({ name }) => name !== CAPITALS).sort((a, b) => a.offset - b.offset);
  if (!faults.length) return undefined;
  // No fact has a comparison or a negation at its top.
  const isLoose = !isQuery && inner.kind === 'operator' && !/^(?::-|##?|[=,])$/.test(inner.text);
  const variables = variablesOf(text, new Map([...prefixes, ...missing]), isQuery || isLoose);
  let whole = text;
  if (isLoose) whole = `${text} within the And(...) of a rule's condition`;
  else if (isQuery && reads === 'kb') whole = `Query(${text})`;
  else if (!isQuery && variables.length) whole = `${printQuantifier('Forall', variables)} (${text})`;
  const all = [...faults, ...habits.filter(({ name }) => name === CAPITALS)];
  // The clause may go on with something that was not understood, such as `mod 2`.
  const isCutShort =
    stop === undefined && /^[^\S\n]*[\p{L}\d_]+(?![\p{L}\d_]|\s*[(#?])/u.test(source.text.substr(end, 80));
  const isGuess = isLoose || isCutShort || (stop !== undefined && !isRule && mayHaveVariables(whole));
  const mend = all.every(isSurplus)
    ? removal(source, all, start, end)
    : { ...replacing(start, end, whole), directives: directivesIn(whole, missing) };
  const at = { source, offset: faults[0].offset };
  return { error: inputError(message(all, whole, missing), at, isGuess ? undefined : mend), end };
}

const UNTRANSLATED =
  "this looks like Prolog, with a part that PSOA has no like of, such as a cut, [H|T], -> or one of Prolog's built-ins. " +
  'The rest is written as in Forall ?X (p(?X) :- And(q(?X a) Naf(r(?X))))';

/** A clause with a capital for an argument and a full stop, whose lines each ask for the next. */
function untranslated(source: Source, offset: number): Advice | undefined {
  const [text] =
    /^[a-z]\w*(?:[^\n?]|(?<=(?:[,;(]|:-|->)[^\S\n]*)\n)*?\.(?=\s|$)/.exec(source.text.substr(offset, 2000)) ??
    [];
  if (!text || !/[(,[|] ?[A-Z]\w*[,)|\]]/.test(text)) return undefined;
  return { error: inputError(UNTRANSLATED, { source, offset }), end: offset + text.length };
}

/** Follows the items of one text, since PSOA cuts a foreign clause into several. */
export class Adviser {
  /** The start of the last item, if it parsed. */
  private sound: number | undefined;
  private advised = 0;
  /** The last item was part of a clause that could not be read, so the next is no clause of its own. */
  private isMidClause = false;

  constructor(
    private readonly source: Source,
    private readonly prefixes: Prefixes,
    private readonly reads: Reads,
  ) {}

  /** Whether an error has been given for the item's clause. */
  covers([first]: readonly Token[]): boolean {
    return first.offset < this.advised;
  }

  pass([first]: readonly Token[]): void {
    this.sound = first.offset;
    this.isMidClause = false;
  }

  private from(start: number | undefined, offset: number): Advice | undefined {
    try {
      const advice = start === undefined ? undefined : advise(this.source, start, this.prefixes, this.reads);
      return advice && advice.end > offset ? advice : undefined;
    } catch (error) {
      if (error instanceof Unreadable || error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** The clause may start with the item before, as in `p(?y) :- ?y = ?x+1`. */
  errorFor(tokens: readonly Token[]): InputError | undefined {
    const [{ offset }] = tokens;
    const advice = this.isMidClause
      ? undefined
      : (this.from(this.sound, offset) ?? this.from(offset, offset) ?? untranslated(this.source, offset));
    this.sound = undefined;
    this.advised = advice?.end ?? 0;
    this.isMidClause = !advice && tokens.at(-1)!.text !== '.';
    return advice?.error;
  }
}
