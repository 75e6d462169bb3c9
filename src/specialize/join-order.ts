// Picks the next goal of a body: the one that starts the order with the fewest rows on the way. A goal that shares
// no variable with those before it would multiply the rows, and is taken only if no other goal does.
import type { Effect, Tally } from '../analysis/sizes.js';

export interface Step {
  readonly effect: Effect;
  readonly kind: 'facts' | 'rules' | 'builtin';
  /** The variables that it still waits for. */
  readonly inputs: readonly number[];
  /** It can run now. */
  readonly ready: boolean;
  /** It may run before the goals written before it. */
  readonly movable: boolean;
  /** If it reaches a built-in, the earlier steps that may keep it from values outside its domain. */
  readonly guards: readonly Step[];
}

/** The cost of asking a goal once, in rows. */
const ASKING = { facts: 1, rules: 4, builtin: 1 };
/** Estimates are rough, so the author's order stands unless another costs at most this share. */
const MARGIN = 0.75;
/** With more goals left than this, only the next is looked at. */
const FORESIGHT = 10;

const isKnown = (variables: readonly number[], tally: Tally): boolean =>
  variables.every((one) => tally.has(one));

/** The steps that may come next. The first of `steps` is the first one written. */
function candidates(steps: readonly Step[], tally: Tally, isReady: (step: Step) => boolean): Step[] {
  const ready = steps.filter(isReady).filter((step, place) => step.movable || !place);
  const isFree = ({ guards }: Step): boolean => !guards.some((guard) => steps.includes(guard));
  const atoms = ready.filter(({ kind }) => kind !== 'builtin');
  const sharing = atoms.filter(({ effect: { places } }) =>
    places.some(({ variables }) => variables.some((one) => tally.has(one))),
  );
  // A goal passes its guards only to avoid a cross product.
  const joined = sharing.some(isFree) ? sharing.filter(isFree) : sharing;
  const goals = atoms.filter((step) => isFree(step) || joined.includes(step));
  const single = (step: Step): boolean => step.effect.rows <= 1 && !step.inputs.length;
  if (joined.length)
    return goals.filter((step) => joined.includes(step) || (step.kind === 'facts' && single(step)));
  // A built-in keeps its place behind the goals that may guard it, unless only it can connect the rest.
  const link = ready.find(
    ({ kind, effect }) =>
      kind === 'builtin' &&
      atoms.some(({ effect: { places } }) =>
        places.some(({ variables }) => variables.some((one) => effect.places[0].variables.includes(one))),
      ),
  );
  if (link)
    return [
      link.guards.find((guard) => steps.includes(guard) && isReady(guard) && guard.kind === 'builtin') ??
        link,
    ];
  return goals.length ? goals : ready.slice(0, 1);
}

function costOf({ kind, effect }: Step, tally: Tally): [cost: number, after: Tally] {
  const after = tally.copy().join(effect);
  return [tally.rows * ASKING[kind] + after.rows, after];
}

/** The cost of a step and of the others after it, each time taking the one that leaves the fewest rows. */
function costFrom(first: Step, steps: readonly Step[], start: Tally): number {
  let [total, tally] = costOf(first, start);
  let left = steps.length > FORESIGHT ? [] : steps.filter((step) => step !== first);
  while (left.length) {
    const before = tally;
    const options = candidates(left, before, ({ inputs }) => isKnown(inputs, before));
    const [step, cost, after] = (options.length ? options : left.slice(0, 1))
      .map((one) => [one, ...costOf(one, before)] as const)
      .reduce((best, one) => (one[2].rows < best[2].rows ? one : best));
    [total, tally, left] = [total + cost, after, left.filter((one) => one !== step)];
  }
  return total;
}

/** The place of the step to take. The first is ready. */
export function cheapestFirst(steps: readonly Step[], tally: Tally): number {
  const options = candidates(steps, tally, ({ ready }) => ready);
  if (options.length === 1) return steps.indexOf(options[0]);
  const costs = options.map((step, place) => costFrom(step, steps, tally) * (place ? 1 : MARGIN));
  return steps.indexOf(options[costs.indexOf(Math.min(...costs))]);
}
