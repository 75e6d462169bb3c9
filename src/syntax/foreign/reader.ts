// Reads one clause in any mix of PSOA, Prolog and infix notation, to say what it is in PSOA. Nothing read here is run.
// It works on the text, since PSOA's lexer takes `X\=Y` for one name and `<Y,Y>` for an IRI.

export interface Node {
  /** A `call` has its head first. An `operator` has one operand or two. */
  readonly kind: 'word' | 'call' | 'brackets' | 'operator' | 'quantifier';
  readonly text: string;
  readonly offset: number;
  readonly parts: readonly Node[];
  /** The offset of the first comma between the parts. */
  readonly comma?: number;
}

export interface Reading {
  readonly node: Node;
  readonly end: number;
  /** The offset of a closing full stop. */
  readonly stop?: number;
}

/** The text is no clause in any notation that is known here. */
export class Unreadable extends Error {}

const MOST_OPERANDS = 400;
const LONGEST = 5000;

const LETTERS = String.raw`[\p{L}\p{M}\p{N}_]`;
const NAME = String.raw`${LETTERS}+(?:[-.]${LETTERS}+)*`;
const NUMBER = String.raw`\d{4}-\d\d-\d\d|\d{1,3}(?:,\d{3})*,0\d\d(?:,\d{3})*(?:\.\d+)?(?!\d)|[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?(?!${LETTERS})`;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"(?:@[\w-]+)?|'[^'\\\n]*'|<[^\s<>",]*>`;

const sticky = (pattern: string): RegExp => new RegExp(pattern, 'uy');
const WORD = sticky(String.raw`${NUMBER}|${QUOTED}|(?:${NAME})?:${NAME}|\??${NAME}|\?`);
const SPACE = sticky(String.raw`(?:[\s\u200b]+|%[^\n]*|/\*[^]*?\*/|<!--[^]*?-->){0,1000}`);
const QUANTIFIER = sticky(String.raw`(?:Forall|Exists)(?:\s+\?${NAME})+\s*(?=\()`);
const NEGATION = sticky(String.raw`\\\+|[!~¬](?!=)|not(?=[\s(])`);
const [OPEN, CLOSE, COMMA] = ['\\(', '\\)', ','].map(sticky);
const [BRACKET, END_BRACKET, STOP, EMBED] = ['[+-]?\\[', '\\]', '\\.(?!\\d)', '#'].map(sticky);

/** From the loosest to the tightest. */
const LEVELS = [
  ':-',
  String.raw`;|\|\||or(?=\s)`,
  String.raw`,|&&?|and(?=\s)`,
  '[-+]>',
  String.raw`=:=|=\\=|\\==?|[!/]=|<>|=<|<=|>=|==?|##|[≠≤≥>]|<(?![^\s<>",]*>)|is(?=\s)`,
  String.raw`[-+](?![>[])`,
  String.raw`\*|//?`,
  String.raw`(?<=\S)#(?!#)`,
  String.raw`\^\^`,
].map(sticky);
const NEGATED = 3;

const CONNECTIVES: ReadonlySet<string> = new Set(['And', 'Or', 'Naf', 'Query', 'Aggregate']);

/** In a list, a comma only separates. Between an atom's parentheses, a word such as `is` or `not` is a name. */
type Context = 'clause' | 'formulas' | 'arguments';

class Reader {
  private operands = 0;
  stop: number | undefined;

  constructor(
    private readonly text: string,
    public offset: number,
    private readonly variables: ReadonlySet<string>,
  ) {}

  private match(pattern: RegExp, from: number): string | undefined {
    pattern.lastIndex = from;
    return pattern.exec(this.text)?.[0];
  }

  take(pattern: RegExp, accepts?: (text: string, offset: number) => boolean): Node | undefined {
    const offset = this.offset + this.match(SPACE, this.offset)!.length;
    const text = this.match(pattern, offset);
    if (text === undefined || accepts?.(text, offset) === false) return undefined;
    this.offset = offset + text.length;
    return { kind: 'word', text, offset, parts: [] };
  }

  private need(pattern: RegExp): Node {
    const node = this.take(pattern);
    if (!node) throw new Unreadable();
    return node;
  }

  private sign(pattern: RegExp, context: Context): Node | undefined {
    return this.take(pattern, (text, offset) => {
      if (text === ',') return context === 'clause';
      // As in PSOA, `p(a -1)` has two arguments.
      return (
        context !== 'arguments' || !/^\s[-+][\d.]|^[^][a-z]/.test(this.text.slice(offset - 1, offset + 2))
      );
    });
  }

  private word(): Node {
    const word = this.need(WORD);
    const [, left] = /^([^-]+)-[\d\p{Lu}]/u.exec(word.text) ?? [];
    if (!this.variables.has(left)) return word;
    this.offset = word.offset + left.length;
    return { ...word, text: left };
  }

  private list(closer: RegExp, context: Context): Pick<Node, 'parts' | 'comma'> {
    const parts: Node[] = [];
    let comma: number | undefined;
    while (!this.take(closer)) {
      parts.push(this.expression(context));
      const separator = this.take(COMMA);
      comma ??= separator?.offset;
    }
    return { parts, comma };
  }

  private group(): Node {
    const inner = this.clause();
    this.need(CLOSE);
    return inner;
  }

  private operand(context: Context): Node {
    if (++this.operands > MOST_OPERANDS) throw new Unreadable();
    const negation = this.sign(NEGATION, context);
    if (negation) return { ...negation, kind: 'operator', parts: [this.expression(context, NEGATED)] };
    const quantifier = this.take(QUANTIFIER);
    if (quantifier && this.need(OPEN)) return { ...quantifier, kind: 'quantifier', parts: [this.group()] };
    if (this.take(OPEN)) return this.group();
    const bracket = this.take(BRACKET);
    if (bracket) return { ...bracket, kind: 'brackets', ...this.list(END_BRACKET, 'arguments') };
    const embed = this.take(EMBED);
    if (embed) return { ...embed, kind: 'operator', parts: [this.operand(context)] };
    const head = this.word();
    const isConnective = CONNECTIVES.has(head.text);
    if (!this.take(OPEN, (_, offset) => isConnective || offset === this.offset)) return head;
    const { parts, comma } = this.list(CLOSE, isConnective ? 'formulas' : 'arguments');
    return { ...head, kind: 'call', parts: [head, ...parts], comma };
  }

  private expression(context: Context, least = 0): Node {
    let left = this.operand(context);
    for (let level = LEVELS.length - 1; level >= least; level--)
      for (let sign; (sign = this.sign(LEVELS[level], context));)
        left = { ...sign, kind: 'operator', parts: [left, this.expression(context, level + 1)] };
    return left;
  }

  clause(): Node {
    const node = this.expression('clause');
    const stop = this.take(STOP);
    this.stop ??= stop?.offset;
    return node;
  }
}

const PROMPT = sticky(String.raw`\?-`);

function readWith(text: string, start: number, variables: ReadonlySet<string>): Reading {
  const reader = new Reader(text, start, variables);
  const prompt = reader.take(PROMPT);
  const clause = reader.clause();
  const node: Node = prompt ? { ...prompt, kind: 'operator', parts: [clause] } : clause;
  return { node, end: reader.offset, stop: reader.stop };
}

export function wordsOf({ kind, text, parts }: Node): string[] {
  return kind === 'word' ? [text] : parts.flatMap(wordsOf);
}

/** A first reading finds the variables, so that the second can tell `N-1` from `Covid-19`. */
export function readForeign(whole: string, start: number): Reading {
  const text = whole.slice(0, start + 2 * LONGEST);
  const words = wordsOf(readWith(text, start, new Set()).node);
  const reading = readWith(text, start, new Set(words.filter((word) => /^[?\p{Lu}]/u.test(word))));
  if (reading.end > start + LONGEST) throw new Unreadable();
  return reading;
}
