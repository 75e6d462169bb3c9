// One try at a list of conditions, with values: those that hold, and the first that fails. Each is shown only as the
// engine confirmed it, so a reader who asks any of them gets the same result.
import { printFormula } from '../syntax/printer.js';
import { and, type Formula } from '../syntax/tree.js';
import { freeVariables, substitute } from '../syntax/walk.js';
import { shortfall } from './closeness.js';
import { conjunctionOf, instanceOf, rejoined, type Condition } from './conditions.js';
import type { Oracle, Values } from './oracle.js';
import type { Progress } from './progress.js';

export interface Attempt {
  readonly held: readonly Formula[];
  readonly failed: Formula;
  /** The same, but without the class of an atom whose membership holds. */
  readonly goal: Formula;
  readonly isUnknown: boolean;
}

export interface Attempts {
  readonly some: readonly Attempt[];
  /** How many more fail at the same condition, with other values. */
  readonly others: number;
  readonly complete: boolean;
}

const NO_VALUES: Values = new Map();

/** A descriptor is shown under its atom's class, as it was written. */
function asWritten({ formula, whole }: Condition): Formula {
  return whole && formula.kind === 'atom' ? { ...formula, op: whole.op } : formula;
}

function under({ held, failed, isUnknown }: Progress, values: Values): Attempt {
  const all = [...held, failed];
  const instance = (condition: Condition): Formula => instanceOf(condition, values, all);
  // A membership that the failing part repeats says nothing more.
  const isRepeated = ({ whole, formula }: Condition): boolean =>
    whole !== undefined && whole === failed.whole && formula.kind === 'atom' && !formula.descriptors.length;
  return {
    held: rejoined(held)
      .filter((one) => !isRepeated(one))
      .map(instance),
    failed: instance({ ...failed, formula: asWritten(failed) }),
    goal: instance(failed),
    isUnknown,
  };
}

async function isConfirmed({ held, goal, isUnknown }: Attempt, oracle: Oracle): Promise<boolean> {
  if (!isUnknown && (await oracle.decide(goal)) !== 'no') return false;
  return !held.length || (await oracle.decide(and(held))) === 'yes';
}

/**
 * Up to `most` attempts that differ in what fails, the closest first. `isBare` tells a formula that no rule could
 * give. If that has no answer at all, many attempts are one. `undefined` if the engine confirms none.
 */
export async function attemptsOf(
  progress: Progress,
  most: number,
  oracle: Oracle,
  isBare: (formula: Formula) => boolean,
): Promise<Attempts | undefined> {
  const { held, failed } = progress;
  const start = conjunctionOf(held);
  const { rows, complete } = freeVariables(start).length
    ? await oracle.list(start)
    : { rows: [NO_VALUES], complete: true };
  const distinct = new Map<string, { row: Values; distance: number }>();
  for (const row of rows) {
    const instance = substitute(failed.formula, row);
    const text = printFormula(instance, { explicit: true });
    if (!distinct.has(text)) distinct.set(text, { row, distance: shortfall(instance) });
  }
  const general = under(progress, NO_VALUES);
  if (distinct.size > 3 && isBare(general.goal) && (await isConfirmed(general, oracle)))
    return { some: [general], others: 0, complete: true };
  const some: Attempt[] = [];
  for (const { row } of [...distinct.values()].sort((a, b) => a.distance - b.distance).slice(0, most)) {
    const attempt = under(progress, row);
    if (await isConfirmed(attempt, oracle)) some.push(attempt);
  }
  return some.length ? { some, others: distinct.size - some.length, complete } : undefined;
}

export function asOne({ held, failed, isUnknown }: Progress): Attempts {
  const whole = conjunctionOf([...held, failed]);
  return { some: [{ held: [], failed: whole, goal: whole, isUnknown }], others: 0, complete: true };
}
