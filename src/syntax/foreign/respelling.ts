// What reader.ts has read, as PSOA text, with each thing in it that PSOA does not have.
import { quoteString } from '../names.js';
import { CUSTOMARY, FUNC, MATH, PRED, XSD } from '../namespaces.js';
import type { Prefixes } from '../tree.js';
import { Unreadable, type Node } from './reader.js';

export interface Habit {
  readonly name: string;
  readonly offset: number;
  /** The smallest formula around it, in PSOA. */
  formula?: string;
  /** A comma that must become an `And`, not just go. */
  readonly joins?: boolean;
}

export const [COMMAS, FULL_STOP, CAPITALS] = ['commas', 'closing full stop', 'variables without ?'];

const table = (entries: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(Object.entries(entries).flatMap(([signs, name]) => signs.split(' ').map((sign) => [sign, name])));

const JUNCTIONS = table({ ', & && and': 'And', '; || or': 'Or' });
const NEGATIONS = new Set(['\\+', '!', '~', '¬', 'not']);
const EQUALITIES = table({ '== is': 'same', '!= \\= \\== /= <> ≠': 'different' });
const ORDERS = table({ '<': 'lessThan', '=< <= ≤': 'lessEq', '>': 'greaterThan', '>= ≥': 'greaterEq' });
const TESTS = table({
  lessThan: 'less-than',
  lessEq: 'less-than-or-equal',
  greaterThan: 'greater-than',
  greaterEq: 'greater-than-or-equal',
  '=:=': 'equal',
  '=\\=': 'not-equal',
});
const ARITHMETIC = table({
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  '//': 'integer-divide',
});
const USUAL_PREFIXES = new Map<string, string>(
  Object.entries(CUSTOMARY).map(([prefix, namespace]) => [namespace, prefix]),
);
/** As atoms, these would be valid PSOA that is never true. */
const PROLOG_ONLY =
  /^(?:findall|bagof|setof|forall|aggregate_all|write(?:ln)?|format|nl|assert[az]?|retract)$/;
const DATE = /^\d{4}-\d\d-\d\d$/;

const isOperator = (node: Node, ...signs: string[]): boolean =>
  node.kind === 'operator' && signs.includes(node.text);

/** For a date or a time, which `math:` does not compare. */
function temporalType(node: Node): string | undefined {
  if (DATE.test(node.text)) return 'date';
  return isOperator(node, '^^') ? /[:#](date|dateTime|time)>?$/.exec(node.parts[1].text)?.[1] : undefined;
}

export class Respelling {
  readonly habits: Habit[] = [];
  /** The prefixes that the text needs, and the KB lacks. */
  readonly missing = new Map<string, string>();

  constructor(
    private readonly prefixes: Prefixes,
    private readonly isVariable: RegExp,
    private readonly isProlog: boolean,
  ) {}

  private note(name: string, offset: number | undefined): void {
    if (offset !== undefined) this.habits.push({ name, offset });
  }

  private name(namespace: string, name: string): string {
    const declared = [...this.prefixes].find(([, one]) => one === namespace)?.[0];
    const prefix = declared ?? USUAL_PREFIXES.get(namespace)!;
    if (declared !== undefined) return `${prefix}:${name}`;
    if (this.prefixes.has(prefix)) return `<${namespace}${name}>`;
    this.missing.set(prefix, namespace);
    return `${prefix}:${name}`;
  }

  private word({ text, offset }: Node, isName = false): string {
    if (text[0] === "'") {
      this.note('single quotes', offset);
      // Prolog's 'ann' is ann.
      return /^'[a-z]\w*'$/.test(text) ? text.slice(1, -1) : quoteString(text.slice(1, -1));
    }
    if (/^\d+,/.test(text)) {
      this.note('commas in numbers', offset);
      return text.replaceAll(',', '');
    }
    if (DATE.test(text)) {
      this.note('bare dates', offset);
      return `"${text}"^^${this.name(XSD, 'date')}`;
    }
    if (isName || !this.isVariable.test(text)) return text;
    this.note(CAPITALS, offset);
    return text === '_' ? '?' : `?${text}`;
  }

  private terms(nodes: readonly Node[]): string {
    return nodes.map((node) => this.term(node)).join(' ');
  }

  private call({ parts: [head, ...args], comma }: Node): string {
    this.note(COMMAS, comma);
    // Beside a plain argument and a comma, brackets can only be Prolog's list.
    const isPlain = (arg: Node): boolean => arg.kind !== 'brackets' && !isOperator(arg, '->', '+>');
    const hasLists = this.isProlog || (comma !== undefined && args.some(isPlain));
    const texts = args.map((arg) =>
      arg.kind === 'brackets' && (!hasLists || arg.text !== '[') ? this.tuple(arg) : this.term(arg),
    );
    return `${this.word(head, true)}(${texts.join(' ')})`;
  }

  private tuple({ text, parts, comma }: Node): string {
    this.note(COMMAS, comma);
    return `${text}${this.terms(parts)}]`;
  }

  /** What stands inside `External`. Prolog's own functions have other names here, and are not guessed at. */
  private computed(node: Node): string {
    const operation = node.kind === 'operator' && ARITHMETIC.get(node.text);
    if (node.kind === 'call' && !/^External$|[:<]/.test(node.text)) throw new Unreadable();
    if (!operation) return this.term(node);
    if (node.parts.some(temporalType)) throw new Unreadable();
    this.note(`"${node.text}"`, node.offset);
    return `${this.name(FUNC, `numeric-${operation}`)}(${node.parts.map((part) => this.computed(part)).join(' ')})`;
  }

  private number(node: Node): string {
    if (/^["']/.test(node.text)) throw new Unreadable();
    const text = this.computed(node);
    const isCall = node.kind === 'call' ? node.text !== 'External' : ARITHMETIC.has(node.text);
    return isCall && node.kind !== 'word' ? `External(${text})` : text;
  }

  private term(node: Node): string {
    const { kind, text, parts } = node;
    if (kind === 'word') return this.word(node);
    if (kind === 'call') return this.call(node);
    if (kind === 'brackets') {
      this.note('lists in brackets', node.offset);
      return `List(${this.terms(parts)})`;
    }
    if (ARITHMETIC.has(text)) return this.number(node);
    const named = (part: Node): string => (part.kind === 'word' ? this.word(part, true) : this.term(part));
    if (isOperator(node, '->', '+>')) return named(parts[0]) + text + this.term(parts[1]);
    if (!isOperator(node, '#', '^^')) throw new Unreadable();
    return (parts.length > 1 ? this.term(parts[0]) : '') + text + named(parts.at(-1)!);
  }

  private comparison({ text, parts }: Node): string {
    // `Naf(?a = 0)` would hold for 0.0.
    const isNumeric =
      EQUALITIES.get(text) === 'different' && parts.some((part) => /^-?[\d.]+$/.test(part.text));
    const equality = isNumeric ? undefined : EQUALITIES.get(text);
    if (equality) {
      const equation = `${this.term(parts[0])} = ${text === 'is' ? this.number(parts[1]) : this.term(parts[1])}`;
      return equality === 'same' ? equation : `Naf(${equation})`;
    }
    const order = ORDERS.get(text);
    const test = TESTS.get(isNumeric ? '=\\=' : (order ?? text));
    if (!test) throw new Unreadable();
    const type = parts.map(temporalType).find(Boolean);
    const args = parts.map((part) => this.number(part)).join(' ');
    return order && !type
      ? `${this.name(MATH, order)}(${args})`
      : `External(${this.name(PRED, `${type ?? 'numeric'}-${test}`)}(${args}))`;
  }

  private operands(node: Node, junction: string): Node[] {
    if (node.kind !== 'operator' || JUNCTIONS.get(node.text) !== junction) return [node];
    this.habits.push({
      name: node.text === ',' ? COMMAS : `"${node.text}"`,
      offset: node.offset,
      joins: true,
    });
    return node.parts.flatMap((part) => this.operands(part, junction));
  }

  /** A `Naf` is read at its place, as Prolog's `\=` is. `!=` means the same anywhere, and so goes last. */
  private formulas(nodes: readonly Node[], junction: string): string {
    const isLast = (node: Node): number =>
      Number(junction === 'And' && isOperator(node, '!=', '/=', '<>', '≠'));
    return nodes
      .toSorted((a, b) => isLast(a) - isLast(b))
      .map((node) => this.formula(node))
      .join(' ');
  }

  private operator(node: Node): string {
    const { text, parts, offset } = node;
    const junction = JUNCTIONS.get(text);
    if (junction) return `${junction}(${this.formulas(this.operands(node, junction), junction)})`;
    if (text === '#') return this.term(node);
    if (text === ':-') return parts.map((part) => this.formula(part)).join(' :- ');
    if (text === '=') return parts.map((part) => this.term(part)).join(' = ');
    if (text === '##')
      return parts.map((part) => (part.kind === 'word' ? part.text : this.term(part))).join('##');
    const spelled = NEGATIONS.has(text) ? `Naf(${this.formula(parts[0])})` : this.comparison(node);
    this.note(`"${text}"`, offset);
    return spelled;
  }

  private connective({ text, parts: [, ...args], comma }: Node): string {
    const formulas = this.formulas(args, text);
    this.note(COMMAS, comma);
    return text === 'Naf' && args.length > 1 ? `Naf(And(${formulas}))` : `${text}(${formulas})`;
  }

  private spelled(node: Node): string {
    const { kind, text, parts } = node;
    if (kind === 'operator') return this.operator(node);
    if (this.isProlog && PROLOG_ONLY.test(text)) throw new Unreadable();
    if (kind === 'quantifier') return `${text.trim().replace(/\s+/g, ' ')} (${this.formula(parts[0])})`;
    if (kind === 'call')
      return /^(?:And|Or|Naf|Aggregate)$/.test(text) ? this.connective(node) : this.call(node);
    if (kind !== 'word' || !/^\p{Ll}/u.test(text)) throw new Unreadable();
    return text === 'true' ? 'And()' : text === 'fail' || text === 'false' ? 'Or()' : `${text}()`;
  }

  formula(node: Node): string {
    const earlier = this.habits.length;
    const text = this.spelled(node);
    for (const habit of this.habits.slice(earlier)) habit.formula ??= text;
    return text;
  }
}
