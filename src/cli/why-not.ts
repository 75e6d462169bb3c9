// A step of why-not as one line for people.
import type { WhyNot } from '../results/result.js';

type Words = Partial<Record<NonNullable<WhyNot['by']>, string>>;

const SOURCES: Words = {
  fact: 'fact',
  rule: 'the rule',
  subclass: 'the subclass fact',
  default: 'the default fact',
};
const TRUTHS: Words = { builtin: 'built-in', naf: 'this cannot be derived' };
const TRIES: Words = { branch: 'one branch', parts: 'part by part', values: 'one attempt' };
const FAILURES: Words = {
  missing: 'no fact or rule gives it',
  builtin: 'false',
  equation: 'they differ',
  naf: 'its goal holds',
  aggregate: 'its rows do not give that',
  domain: 'not defined for values of these types',
  group: 'so its Aggregate has no row, and no result unless another condition binds its group',
  or: 'no branch holds',
  together: 'these do not hold together',
  cycle: 'it would need itself',
  above: 'as shown elsewhere in this tree',
  omitted: 'ask why not this, to go on',
};
const LEFT_OUT: Partial<Record<string, readonly [one: string, many: string]>> = {
  rules: ['rule', 'rules'],
  branches: ['branch', 'branches'],
  attempts: ['attempt that fails at the same condition', 'attempts that fail at the same condition'],
  conditions: ['condition that holds', 'conditions that hold'],
  misses: ['near miss', 'near misses'],
};

/** A list may have any length. The JSON has it whole. */
function shortened(formula: string): string {
  return formula.length > 400 ? `${formula.slice(0, 250)} ... ${formula.slice(-120)}` : formula;
}

export function whyNotLine({ kind, formula, by, file, line, count, atLeast }: WhyNot): string {
  const among = (words: Words): string | undefined => by && words[by];
  const noted = (mark: string, note?: string): string =>
    `${mark} ${shortened(formula!)}${note ? `  [${note}]` : ''}`;
  const source = among(SOURCES) && `${among(SOURCES)} at ${file}:${line}`;
  switch (kind) {
    case 'attempt':
      return source ?? among(TRIES)!;
    case 'more':
      return `${atLeast ? 'at least ' : ''}${count} more ${LEFT_OUT[by!]![Number(count !== 1)]}`;
    case 'fails':
      return noted('✗', among(FAILURES));
    case 'unknown':
      return noted('?', 'the engine did not decide this');
    default:
      return noted(
        kind === 'near' ? 'but' : '✓',
        source ? (by === 'fact' ? source : `by ${source}`) : among(TRUTHS),
      );
  }
}
