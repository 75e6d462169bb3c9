// Reads what a prover prints between `SZS output start` and `SZS output end`: a derivation, or a finite model.
import moo from 'moo';
import nearley from 'nearley';
import type { Interpretation } from '../models/structure.js';
import { runGrammar } from '../syntax/earley.js';
import compiled from './tptp-grammar.js';

interface Node {
  readonly head: string;
  readonly parts: readonly Node[];
}

const lexer = moo.compile({
  space: { match: /\s+|[%#][^\n]*|\/\*[^]*?\*\//, lineBreaks: true },
  word: /\${0,2}[A-Za-z_]\w*|[+-]?\d+(?:\/\d+|(?:\.\d+)?(?:[eE][+-]?\d+)?)|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/,
  connective: ['<=>', '<~>', '=>', '<=', '~|', '~&', '|', '&', '*', '>', '@'],
  equality: ['!=', '='],
  quantifier: ['!>', '!', '?', '^'],
  punctuation: /[()[\],.:~]/,
  stray: moo.error,
});

const grammar = nearley.Grammar.fromCompiled(compiled);

function parse(tokens: readonly moo.Token[]): Node | undefined {
  // A quoted word is the same as the bare one.
  const terminals = tokens
    .map(({ type, text }) => ({
      value: type === 'punctuation' ? text : type!,
      word: text.replace(/^'(.*)'$/, '$1'),
    }))
    .values();
  return runGrammar<Node>(grammar, () => terminals.next().value).results.at(0);
}

/** The annotated formulas, or `undefined` if the text is not TPTP. */
function statementsOf(text: string): Node[] | undefined {
  const statements: Node[] = [];
  let tokens: moo.Token[] = [];
  for (const token of lexer.reset(text)) {
    if (token.type !== 'space') tokens.push(token);
    if (token.text !== '.') continue;
    const statement = parse(tokens);
    if (!statement || statement.parts.length < 3) return undefined;
    statements.push(statement);
    tokens = [];
  }
  return tokens.length ? undefined : statements;
}

/** The names of the problem's formulas that a derivation rests on; `undefined` if it is no derivation of `$false`. */
export function premisesOf(derivation: string): Set<string> | undefined {
  const steps = new Map(
    statementsOf(derivation)?.map(({ parts: [name, , formula, source] }) => [name.head, { formula, source }]),
  );
  const last = [...steps].findLast(([, { formula }]) => formula.head === '$false');
  if (!last) return undefined;
  const premises = new Set<string>();
  const reached = new Set([last[0]]);
  const follow = ({ head, parts }: Node): void => {
    if (steps.has(head) && !parts.length) reached.add(head);
    for (const part of head === 'inference' ? parts.slice(2) : parts) follow(part);
  };
  for (const name of reached) {
    const { source } = steps.get(name)!;
    if (!source || source.head === 'file') premises.add(source?.parts[1]?.head ?? name);
    else follow(source);
  }
  return premises;
}

/** A finite model as Vampire prints it: an axiom that lists the domain, and then each symbol's table. */
export function readFiniteModel(text: string): Interpretation | undefined {
  const tables = new Map<string, string | boolean>();
  const things: string[] = [];
  const entry = ({ head, parts }: Node): string => `${head} ${parts.map((part) => part.head).join(' ')}`;
  const read = (formula: Node, isDomain: boolean): void => {
    const { head, parts } = formula;
    if (head === '&' || head === '|') for (const part of parts) read(part, isDomain);
    else if (head === '!') read(parts[1], true);
    else if (isDomain) things.push(parts[1]?.head);
    else if (head === '=') tables.set(entry(parts[0]), parts[1].head);
    else if (head !== '!=') tables.set(entry(head === '~' ? parts[0] : formula), head !== '~');
  };
  for (const { parts } of statementsOf(text) ?? []) if (parts[1].head !== 'type') read(parts[2], false);
  return things.length
    ? { things, lookUp: (name, args) => tables.get(`${name} ${args.join(' ')}`) }
    : undefined;
}
