// Sentences as SMT-LIB, and its models back. Later releases of cvc5 read no TPTP.
import { ratio } from '../builtins/arithmetic.js';
import type { Sentence } from '../first-order/sentences.js';
import { EQUAL } from '../logic/clauses.js';
import type { Term } from '../logic/terms.js';
import type { Interpretation } from '../models/structure.js';
import { readDecimal, negated, type Decimal } from '../syntax/datatypes/decimals.js';
import { declarationsOf, numeralOf, predicateName, termName, type Named } from './tptp-sentences.js';

const OPERATORS: Readonly<Record<string, string | undefined>> = {
  [EQUAL]: '=',
  $equal: '=',
  $less: '<',
  $lesseq: '<=',
  $is_int: 'is_int',
  $sum: '+',
  $difference: '-',
  $product: '*',
};

function applied(name: string, args: readonly Term[]): string {
  return args.length ? `(${name} ${args.map(writeTerm).join(' ')})` : name;
}

function writeTerm(term: Term): string {
  if (typeof term !== 'object') return typeof term === 'number' ? `?x${term}` : `|${termName(term)}|`;
  return (
    numeralOf(term)?.replace(/^-(.*)/, '(- $1)') ??
    applied(OPERATORS[term.symbol] ?? `|${termName(term)}|`, term.args)
  );
}

function write(sentence: Sentence): string {
  if ('body' in sentence)
    return `(${sentence.kind} (${sentence.variables.map(({ id }) => `(${writeTerm(id)} Thing)`).join(' ')}) ${write(sentence.body)})`;
  if ('parts' in sentence)
    return sentence.parts.length
      ? `(${sentence.kind} ${sentence.parts.map(write).join(' ')})`
      : String(sentence.kind === 'and');
  const { atom, positive } = sentence;
  const text = applied(OPERATORS[atom.symbol] ?? `|${predicateName(atom)}|`, atom.args);
  return positive ? text : `(not ${text})`;
}

export function writeSmt(problem: Named): string {
  const declarations = [...declarationsOf(problem)].map(
    ([name, { arity, result }]) =>
      `(declare-fun |${name}| (${Array(arity).fill('Thing').join(' ')}) ${{ thing: 'Thing', real: 'Real', truth: 'Bool' }[result]})`,
  );
  const assertions = [...problem].map(
    ([name, { sentence }]) => `(assert (! ${write(sentence)} :named ${name}))`,
  );
  return [
    '(set-logic ALL)',
    '(declare-sort Thing 0)',
    ...declarations,
    ...assertions,
    '(check-sat)',
    '',
  ].join('\n');
}

type Expression = string | Expression[];

export function readExpressions(text: string): Expression[] {
  const open: Expression[][] = [[]];
  for (const [token] of text.matchAll(/;.*|\|[^|]*\||"[^"]*"|[()]|[^\s()|";]+/g)) {
    if (token === '(') open.push([]);
    else if (token === ')' && open.length > 1) open.at(-2)!.push(open.pop()!);
    else if (token[0] !== ';') open.at(-1)!.push(token.replace(/^\|(.*)\|$/, '$1'));
  }
  return open[0];
}

type Value = string | boolean | Decimal | undefined;

/** cvc5 defines each symbol by cases on the things of the domain. */
function evaluate(expression: Expression, values: ReadonlyMap<Expression, Value>): Value {
  // The cases are a chain, as long as the table.
  while (expression[0] === 'ite') expression = expression[evaluate(expression[1], values) ? 2 : 3];
  if (typeof expression === 'string') {
    if (values.has(expression)) return values.get(expression);
    return /^\d/.test(expression)
      ? readDecimal(expression)
      : /^(?:true|false)$/.test(expression)
        ? expression === 'true'
        : expression;
  }
  const [head, ...rest] = expression;
  if (head === 'as') return rest[0] as string;
  if (head === 'let') {
    const bound = (rest[0] as Expression[][]).map(
      ([name, value]) => [name, evaluate(value, values)] as const,
    );
    return evaluate(rest[1], new Map([...values, ...bound]));
  }
  if (head === 'and' || head === 'or')
    return rest[head === 'and' ? 'every' : 'some']((part) => evaluate(part, values));
  const [a, b] = rest.map((part) => evaluate(part, values));
  if (head === 'not' || head === '=') return head === 'not' ? !a : a === b;
  if (typeof a !== 'object') return undefined;
  if (head === '-' && !b) return negated(a);
  return head === '/' && typeof b === 'object' ? ratio(a, b) : undefined;
}

export function readSmtModel(text: string): Interpretation | undefined {
  const things = [...new Set(text.match(/@Thing_\d+/g))];
  const definitions = new Map(
    readExpressions(text)
      .flat()
      .flatMap((one) =>
        one[0] === 'define-fun'
          ? [[one[1], { parameters: one[2] as Expression[][], body: one[4] }] as const]
          : [],
      ),
  );
  if (!definitions.size) return undefined;
  return {
    things: things.length ? things : ['@Thing_0'],
    lookUp: (name, args) => {
      const { parameters, body } = definitions.get(name) ?? {};
      return (
        body && evaluate(body, new Map(parameters!.map(([parameter], place) => [parameter, args[place]])))
      );
    },
  };
}
