// No rule may depend on itself through an aggregate. Describution makes many seem to: a rule that gives a Home the sum
// of its Persons' `income` as its own `income` matches its own goal. So where there is such a recursion, a goal about a
// member of a class is kept from the rules about objects that cannot be members.
import { NAME_PLACES, isSharedCondition, type Goal, type Rule, type Subjects } from '../logic/clauses.js';
import { Program, type FactIndex } from '../logic/indexes.js';
import { compound, rootOf, type Term } from '../logic/terms.js';
import { inputError, lineAndColumn } from '../syntax/diagnostics.js';
import { CallGraph, isCalling, mayMeet, type CallingGoal } from './call-graph.js';

/** The class in a goal among these that makes the variable a member. */
function classOf(variable: Term, goals: readonly Goal[]): string | undefined {
  for (const goal of goals) {
    if (goal.kind !== 'atom' || goal.atom.symbol !== 'memterm') continue;
    const [oid, name] = goal.atom.args;
    if (oid === variable && typeof name === 'string') return name;
  }
  return undefined;
}

class Members {
  private readonly known = new Map<string, Subjects | undefined>();

  constructor(private readonly program: Program) {}

  /** Adds what can stand at a place of the rule's head, as roots or as classes. False if anything can. */
  private collect({ head, body }: Rule, place: number, roots: Set<string>, classes: Set<string>): boolean {
    const term = head.args[place];
    if (typeof term !== 'number') return !!roots.add(rootOf(term));
    const name = classOf(term, body);
    if (name !== undefined) return !!classes.add(name);
    const [first] = body;
    if (first?.kind !== 'atom' || !isSharedCondition(first.atom) || !first.atom.args.includes(term))
      return false;
    const at = first.atom.args.indexOf(term);
    return this.program.rulesFor(first.atom).every((rule) => this.collect(rule, at, roots, classes));
  }

  private close(name: string, roots: Set<string>, classes: Set<string>): Subjects | undefined {
    for (const one of classes) {
      const goal = compound('memterm', [0, one]);
      for (const { args } of this.program.facts.matching(goal)) roots.add(rootOf(args[0] as string));
      if (!this.program.rulesFor(goal).every((rule) => this.collect(rule, 0, roots, classes)))
        return undefined;
    }
    return { name, roots };
  }

  ofClass(name: string): Subjects | undefined {
    if (!this.known.has(name)) this.known.set(name, this.close(name, new Set(), new Set([name])));
    return this.known.get(name);
  }

  ofRule(rule: Rule): Subjects | undefined {
    const [roots, classes] = [new Set<string>(), new Set<string>()];
    if (!this.collect(rule, 0, roots, classes)) return undefined;
    return !roots.size && classes.size === 1 ? this.ofClass([...classes][0]) : this.close('', roots, classes);
  }
}

const isDescriptor = (symbol: string): boolean => NAME_PLACES.has(symbol) && symbol !== 'memterm';

function narrowed(rules: readonly Rule[], facts: FactIndex): Rule[] {
  const members = new Members(new Program(facts).with(rules));
  const marked = rules.map((rule) =>
    isDescriptor(rule.head.symbol) ? { ...rule, subjects: members.ofRule(rule) } : rule,
  );
  const program = new Program(facts).with(marked);
  const narrow = (goal: Goal, place: number, body: readonly Goal[]): Goal => {
    if (goal.kind !== 'atom' || !isDescriptor(goal.atom.symbol)) return goal;
    const name = classOf(goal.atom.args[0], body.slice(0, place));
    const subjects = name === undefined ? undefined : members.ofClass(name);
    return program.rulesFor(goal.atom).every((rule) => mayMeet(subjects, rule.subjects))
      ? goal
      : { ...goal, subjects };
  };
  return marked.map((rule) => ({ ...rule, body: rule.body.map(narrow) }));
}

/** The rules on a shortest way from the goal down to the rule that holds it. */
function cycle(graph: CallGraph, rule: Rule, goal: CallingGoal): Rule[] {
  const callers = new Map<Rule, Rule | undefined>();
  const visit = (one: CallingGoal, caller?: Rule): void => {
    for (const called of graph.site(one).call.rules) if (!callers.has(called)) callers.set(called, caller);
  };
  visit(goal);
  for (const caller of callers.keys()) for (const one of caller.body.filter(isCalling)) visit(one, caller);
  const way: Rule[] = [];
  for (let step: Rule | undefined = rule; step; step = callers.get(step)) way.push(step);
  return way.reverse();
}

function recursion(rules: readonly Rule[], facts: FactIndex): [CallingGoal, Rule[]] | undefined {
  const aggregating = rules.filter(({ body }) => body.some(({ kind }) => kind === 'aggregate'));
  if (!aggregating.length) return undefined;
  const graph = new CallGraph(aggregating, new Program(facts).with(rules));
  for (const rule of aggregating)
    for (const goal of rule.body)
      if (goal.kind === 'aggregate' && graph.isRecursive(rule, goal)) return [goal, cycle(graph, rule, goal)];
  return undefined;
}

/** The rules, with no recursion through an aggregate. With equations, any two classes may share a member. */
export function stratify(rules: readonly Rule[], facts: FactIndex, hasEquations: boolean): readonly Rule[] {
  if (!recursion(rules, facts)) return rules;
  const narrow = hasEquations ? rules : narrowed(rules, facts);
  const [goal, way] = recursion(narrow, facts) ?? [];
  if (!goal || !way) return narrow;
  const lineOf = ({ at }: Rule): string =>
    `${at.source === goal.at.source ? 'line ' : `${at.source.name}:`}${lineAndColumn(at).line}`;
  const own = lineOf(way.at(-1)!);
  const others = [...new Set(way.map(lineOf))].filter((line) => line !== own);
  const through = others.length
    ? `, by way of ${others.slice(0, 5).join(', ')}${others[5] ? ' and more' : ''}`
    : '';
  throw inputError(
    `recursion through an Aggregate: its formula depends on what the rule at ${own} concludes${through}; let it range over a class, slot or predicate that this rule does not add to`,
    goal.at,
  );
}
