// Evaluates the built-in calls that the prover requests.
import { readClock } from '../builtins/table.js';
import { evaluateCall, type Setting } from '../logic/calls.js';
import type { BuiltinGoal } from '../logic/clauses.js';
import type { Findings } from '../results/findings.js';
import type { BuiltinSite } from '../specialize/problem.js';
import {
  apart,
  compound,
  isGround,
  resolve,
  unify,
  isLiteral,
  type Bindings,
  type Compound,
  type Term,
} from '../logic/terms.js';
import { unboundInput } from '../results/outcome.js';
import type { Pace } from './pacing.js';

export class BuiltinService {
  constructor(
    private readonly setting: Setting,
    private readonly now: number,
    private readonly findings: Findings,
    private readonly pace: Pace,
  ) {}

  /** The outputs of each way in which the call is true. */
  private async call(goal: BuiltinGoal, inputs: Compound): Promise<Term[][]> {
    const { builtin, aliased, at } = goal;
    if (builtin.kind === 'clock') return [readClock(builtin, this.now).map(String)];
    if (!isGround(inputs)) throw unboundInput(at);
    if (this.pace.isDue) await this.pace.pause();
    const ways = await evaluateCall(goal, inputs.args, this.setting);
    if (!ways && (!aliased || inputs.args.every(isLiteral))) this.findings.outsideDomain(inputs, at);
    return ways ?? [];
  }

  /** One for each way in which all the site's calls are true. */
  async replies({ goals, asked, told }: BuiltinSite, request: Compound): Promise<Compound[]> {
    let open: Bindings[] = [new Map<number, Term>()];
    unify(asked, apart(request), open[0]);
    for (const goal of goals) {
      const passed: Bindings[] = [];
      for (const before of open) {
        const ways = await this.call(goal, resolve(compound('', goal.inputs), before));
        for (const outputs of ways) {
          const bindings = ways.length > 1 ? new Map(before) : before;
          if (outputs.every((output, place) => unify(goal.outputs[place], output, bindings)))
            passed.push(bindings);
        }
      }
      open = passed;
    }
    return open.map((bindings) => resolve(told, bindings));
  }
}
