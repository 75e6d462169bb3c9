// Evaluates the built-in calls that the prover requests.
import { readClock } from '../builtins/table.js';
import { constantOf, valueOf, type Value } from '../builtins/values.js';
import { isGenerated, type BuiltinGoal } from '../logic/clauses.js';
import type { BuiltinSite } from '../specialize/problem.js';
import {
  apart,
  compound,
  isGround,
  key,
  resolve,
  unify,
  type Bindings,
  type Compound,
  type Term,
} from '../logic/terms.js';
import { spell } from '../syntax/constants.js';
import { unboundInput, type Findings } from '../results/outcome.js';

/** The outputs, if the call is true. */
async function call(
  { builtin, aliased, at }: BuiltinGoal,
  inputs: Compound,
  now: number,
  findings: Findings,
): Promise<Term[] | undefined> {
  if (builtin.kind === 'clock') return readClock(builtin, now).map(String);
  if (!isGround(inputs)) throw unboundInput(at);
  const values = inputs.args.map((arg) =>
    typeof arg === 'string' && !isGenerated(arg) ? valueOf(arg) : { key: key(arg), literal: false },
  );
  const value = await builtin.evaluate(values);
  const result = value === undefined ? undefined : constantOf(value);
  const isName = (one: Value): boolean => typeof one === 'object' && !one.literal;
  if (!result && !(aliased && values.some(isName))) findings.outsideDomain(inputs, at);
  if (builtin.kind === 'predicate') return value ? [] : undefined;
  return result && [spell(result)];
}

/** The reply, if all the site's calls are true. */
export async function evaluate(
  { goals, asked, told }: BuiltinSite,
  request: Compound,
  now: number,
  findings: Findings,
): Promise<Compound | undefined> {
  const bindings: Bindings = new Map();
  unify(asked, apart(request), bindings);
  for (const goal of goals) {
    const outputs = await call(goal, resolve(compound('', goal.inputs), bindings), now, findings);
    if (!outputs?.every((output, place) => unify(goal.outputs[place], output, bindings))) return undefined;
  }
  return resolve(told, bindings);
}
