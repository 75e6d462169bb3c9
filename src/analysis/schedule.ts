// The order in which the goals of a body run. It is the written order, but a goal waits for its inputs, and a
// `choose` function may bring a cheaper goal forward. Nothing is brought forward across a Naf, or a goal that
// leads to one, because Naf is read at its place. provers/prolog/control.pl waits in the same way at run time.
import { termsOf, type Goal } from '../logic/clauses.js';
import type { Flow } from './flow.js';

export interface GoalModes {
  /** Terms that must be ground before the goal runs. */
  inputs(goal: Goal): readonly number[];
  /** Variables that the goal may leave unground. */
  loose(goal: Goal): readonly number[];
  /** Whether the goal's truth depends on which of its variables are bound. */
  isPlaced(goal: Goal): boolean;
}

/** Looking further ahead than this would make long conjunctions quadratic. */
const LOOKAHEAD = 32;

export interface Policy {
  /** Picks among goals that are ready. The first is the one written first. */
  choose?(ready: readonly Goal[]): Goal;
  /** Picks among the goals left when all of them wait. */
  force?(waiting: readonly Goal[]): Goal | undefined;
}

/** Yields each goal before it has bound anything. Ends early, returning false, at an equation that cannot hold. */
export function* schedule(
  body: readonly Goal[],
  flow: Flow,
  modes: GoalModes,
  policy: Policy = {},
): Generator<Goal, boolean> {
  const isReady = (goal: Goal): boolean => goal.kind === 'naf' || flow.isGround(modes.inputs(goal));
  const window: Goal[] = [];
  let read = 0;

  /** A waiting goal that could run after all: it may well have its inputs, or not need them all. */
  const runnable = (waiting: readonly Goal[]): Goal | undefined =>
    waiting.find((goal) => flow.isBound(modes.inputs(goal))) ??
    policy.force?.(waiting) ??
    waiting.find((goal) => goal.kind === 'atom');

  const pick = (): Goal => {
    let first = window.findIndex(isReady);
    while (read < body.length && (first < 0 || window.length < first + LOOKAHEAD)) {
      window.push(body[read++]);
      if (first < 0 && isReady(body[read - 1])) first = window.length - 1;
    }
    if (first < 0) return runnable(window) ?? window[0];
    if (modes.isPlaced(window[first])) {
      const waiting = window.slice(0, first);
      const open = flow.variables(termsOf(window[first])).filter((variable) => !flow.isGround([variable]));
      const shares = waiting.some((goal) =>
        flow.variables(termsOf(goal)).some((variable) => open.includes(variable)),
      );
      return (shares && runnable(waiting)) || window[first];
    }
    // A placed goal that still waits must not see bindings from further ahead than the written order gives it.
    if (!policy.choose || window.slice(0, first).some((goal) => modes.isPlaced(goal))) return window[first];
    const barrier = window.findIndex((goal) => modes.isPlaced(goal));
    return policy.choose(window.slice(first, barrier < 0 ? undefined : barrier).filter(isReady));
  };

  while (window.length || read < body.length) {
    const goal = pick();
    window.splice(window.indexOf(goal), 1);
    yield goal;
    if (!flow.pass(goal, modes.loose(goal))) return false;
  }
  return true;
}
