// Mode analysis. A rule that passes a head variable to a built-in needs it from the caller, so calls of the rule
// wait as built-ins do. A rule may leave a head variable unground. And a rule whose Naf reads a head variable means
// different things for different bindings. All three spread to the callers, to a least fixed point.
import { addTo } from '../syntax/collections.js';
import { isCalling, type Call, type CallGraph } from './call-graph.js';
import { isTest, termsOf, type Goal, type Rule } from '../logic/clauses.js';
import { Flow } from './flow.js';
import { schedule, type GoalModes } from './schedule.js';
import { apart, resolve, unify, variablesOf, type Bindings } from '../logic/terms.js';

interface Mode {
  readonly inputs: Set<number>;
  readonly loose: Set<number>;
  placed: boolean;
}

const newMode = (): Mode => ({ inputs: new Set(), loose: new Set(), placed: false });
const size = ({ inputs, loose, placed }: Mode): number => inputs.size + loose.size + Number(placed);
const NONE: readonly number[] = [];

export class Modes implements GoalModes {
  private readonly ofCall = new Map<Call, Mode>();

  constructor(private readonly graph: CallGraph) {
    const callers = new Map<Call, Set<Rule>>();
    const callsOf = new Map<Rule, Set<Call>>();
    if (graph.isPlain) return;
    for (const rule of graph.rules)
      for (const goal of rule.body.filter(isCalling)) addTo(callers, graph.site(goal).call, rule);
    for (const call of callers.keys()) for (const rule of call.rules) addTo(callsOf, rule, call);
    // A set that is added to while it is read is the work list.
    const work = new Set(graph.rules);
    for (const rule of work) {
      work.delete(rule);
      const calls = callsOf.get(rule);
      const mode = calls && this.ofRule(rule);
      if (!mode || !size(mode)) continue;
      for (const call of calls)
        if (this.spread(mode, rule, call)) for (const caller of callers.get(call)!) work.add(caller);
    }
  }

  private ofRule({ head, body }: Rule): Mode {
    const mode = newMode();
    const flow = new Flow();
    const own = [...variablesOf(head.args)];
    const met = new Set(own);
    const force = (waiting: readonly Goal[]): Goal | undefined => {
      const fromHead = flow.variables(own);
      return waiting.find((goal) =>
        flow
          .variables(this.inputs(goal))
          .every((variable) => fromHead.includes(variable) || flow.isBound([variable])),
      );
    };
    const defer = (_: Goal, unseen: readonly number[]): void => {
      mode.placed ||= flow.variables(own).some((variable) => unseen.includes(variable));
    };
    for (const goal of schedule(body, flow, this, { force, defer })) {
      const open = (variables: readonly number[]): number[] =>
        flow.variables(variables).filter((variable) => !flow.isGround([variable]));
      const missing = open(this.inputs(goal));
      for (const variable of missing.length ? own : NONE) {
        if (flow.variables([variable]).some((part) => missing.includes(part))) mode.inputs.add(variable);
      }
      const variables = [...variablesOf(termsOf(goal))];
      if (this.isPlaced(goal))
        mode.placed ||= open(variables.filter((variable) => met.has(variable))).length > 0;
      for (const variable of variables) met.add(variable);
      flow.bind(missing);
    }
    for (const variable of own) if (!flow.isGround([variable])) mode.loose.add(variable);
    return mode;
  }

  /** Carries a rule's mode over to a call of it. True if the call's mode grew. */
  private spread(ofRule: Mode, rule: Rule, call: Call): boolean {
    const mode = this.ofCall.get(call) ?? newMode();
    this.ofCall.set(call, mode);
    const before = size(mode);
    const bindings: Bindings = new Map();
    unify(apart(call.variant), rule.head, bindings);
    const images = [...variablesOf(call.variant.args)].map((variable) => resolve(-1 - variable, bindings));
    const holders = (part: number): number[] =>
      images.flatMap((image, variable) => (variablesOf([image]).has(part) ? [variable] : []));
    const parts = (variables: Set<number>): Set<number> =>
      variablesOf([...variables].map((variable) => resolve(variable, bindings)));
    // An input that the call has as an argument of its own need not also come inside an OID.
    for (const part of parts(ofRule.inputs))
      for (const variable of images.includes(part) ? [images.indexOf(part)] : holders(part))
        mode.inputs.add(variable);
    for (const part of parts(ofRule.loose)) for (const variable of holders(part)) mode.loose.add(variable);
    mode.placed ||= ofRule.placed;
    return size(mode) > before;
  }

  private select(goal: Goal, which: 'inputs' | 'loose'): readonly number[] {
    if (!this.ofCall.size || !isCalling(goal) || goal.kind === 'aggregate') return NONE;
    const { call, variables } = this.graph.site(goal);
    const mode = this.ofCall.get(call);
    return mode ? [...mode[which]].map((variable) => variables[variable]) : NONE;
  }

  inputs(goal: Goal): readonly number[] {
    return 'inputs' in goal ? [...variablesOf(goal.inputs)] : this.select(goal, 'inputs');
  }

  loose(goal: Goal): readonly number[] {
    return this.select(goal, 'loose');
  }

  isPlaced(goal: Goal): boolean {
    return (
      isTest(goal) || (goal.kind === 'atom' && this.ofCall.get(this.graph.site(goal).call)?.placed === true)
    );
  }

  isStrict(goal: Goal): boolean {
    if (goal.kind !== 'atom') return 'inputs' in goal;
    const { rules } = this.graph.site(goal).call;
    return rules.length > 0 && rules.every(({ at }) => at.source.bundled);
  }

  /** Whether the goal must get every binding that its caller has. */
  isModed(goal: Goal): boolean {
    return goal.kind !== 'atom' || this.ofCall.has(this.graph.site(goal).call);
  }
}
