// The reasons for an answer or for a `No`, in words for people.
import { counted } from '../syntax/collections.js';
import type { Explanation, WhyNot } from './result.js';

export interface Step extends Pick<Explanation, 'file' | 'line'> {
  readonly mark?: '✓' | '✗' | '?' | 'but';
  readonly formula?: string;
  readonly note?: string;
  readonly because: readonly Step[];
}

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

function whyNotWords({ kind, formula = '', by, file, line, count, atLeast }: WhyNot): Omit<Step, 'because'> {
  const among = (words: Words): string | undefined => by && words[by];
  const noted = (mark: Step['mark'], note?: string): Omit<Step, 'because'> => ({
    mark,
    formula: shortened(formula),
    note,
  });
  const source = among(SOURCES) && `${among(SOURCES)} at ${file}:${line}`;
  switch (kind) {
    case 'attempt':
      return { note: source ?? among(TRIES) };
    case 'more':
      return { note: `${atLeast ? 'at least ' : ''}${count} more ${LEFT_OUT[by!]![Number(count !== 1)]}` };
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

export function whyNotStep(one: WhyNot): Step {
  return { ...whyNotWords(one), file: one.file, line: one.line, because: one.because.map(whyNotStep) };
}

function justification({ by, file, line, law, because }: Explanation): string {
  const place = `${file}:${line}`;
  return {
    rule: `by the rule at ${place}`,
    fact: `fact at ${place}`,
    subclass: `by the subclass fact at ${place}`,
    law: `since ${law}`,
    builtin: 'built-in',
    naf: 'this cannot be derived',
    aggregate: `over ${counted(because.length, 'row')}`,
    row: 'one row',
    above: 'as shown above',
    omitted: 'too deep to show further',
  }[by];
}

export function explanationStep(one: Explanation): Step {
  const { formula, file, line, because } = one;
  return { formula, note: justification(one), file, line, because: because.map(explanationStep) };
}
