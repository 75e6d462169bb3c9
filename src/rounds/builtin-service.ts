// Evaluates the built-in calls that the prover requests.
import { readClock } from '../builtins/table.js';
import { constantOf, valueOf, type Value } from '../builtins/values.js';
import { isGenerated } from '../logic/clauses.js';
import type { BuiltinSite } from '../specialize/problem.js';
import { compound, isGround, key, type Compound } from '../logic/terms.js';
import { spell } from '../syntax/constants.js';
import { unboundInput, type Findings } from '../results/outcome.js';

/** The reply, if the call is true. */
export async function evaluate(
  { goal: { builtin, aliased }, reply, at }: BuiltinSite,
  request: Compound,
  now: number,
  findings: Findings,
): Promise<Compound | undefined> {
  if (builtin.kind === 'clock') return compound(reply, readClock(builtin, now).map(String));
  if (!isGround(request)) throw unboundInput(at);
  const values = request.args.map((arg) =>
    typeof arg === 'string' && !isGenerated(arg) ? valueOf(arg) : { key: key(arg), literal: false },
  );
  const value = await builtin.evaluate(values);
  const result = value === undefined ? undefined : constantOf(value);
  const isName = (one: Value): boolean => typeof one === 'object' && !one.literal;
  if (!result && !(aliased && values.some(isName))) findings.outsideDomain(request, at);
  if (builtin.kind === 'predicate') return value ? compound(reply, request.args) : undefined;
  return result && compound(reply, [...request.args, spell(result)]);
}
