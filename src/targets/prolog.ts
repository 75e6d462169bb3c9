// The plain clauses as a Prolog program. Every predicate with a rule is tabled. Prolog does its own arithmetic,
// waiting and negation (provers/prolog), so the answers owe nothing to the passes that serve the provers.
import { CallGraph, isCalling } from '../analysis/call-graph.js';
import { ANSWER, isTest, termsOf, type Fact, type Goal, type Rule } from '../logic/clauses.js';
import { Flow } from '../analysis/flow.js';
import { Program } from '../logic/indexes.js';
import { Modes } from '../analysis/modes.js';
import { signature, type Compound, type Term } from '../logic/terms.js';
import { callWholeAtoms } from '../specialize/whole-atoms.js';
import { lineAndColumn, type Position } from '../syntax/diagnostics.js';
import { indicator, writeName, writeTerm } from './prolog-terms.js';

/** SWI-Prolog 10 finds the index on a rule's class only in a dynamic predicate, and else scans every rule. */
const MANY_RULES = 100;

export interface PrologProgram {
  readonly text: string;
  /** The source positions, by the names that the runtime reports them under. */
  readonly places: ReadonlyMap<string, Position>;
}

class RuleWriter {
  readonly places = new Map<string, Position>();
  private readonly graph: CallGraph;
  private readonly modes: Modes;
  private readonly counted: boolean;
  private counters = 0;

  constructor(rules: readonly Rule[], program: Program, countSteps: boolean) {
    this.graph = new CallGraph(rules, program);
    this.modes = new Modes(this.graph);
    // A cut-off search cannot be trusted where negations wait for each other.
    this.counted =
      countSteps &&
      !new CallGraph(
        rules.filter(({ head }) => head.symbol === ANSWER),
        program,
      ).rules.some((rule) =>
        rule.body.some((goal) => goal.kind === 'naf' && this.graph.isRecursive(rule, goal)),
      );
  }

  private place(at: Position): string {
    const { line, column } = lineAndColumn(at);
    const name = `${at.source.name}:${line}:${column}`;
    this.places.set(name, at);
    return writeName(name);
  }

  /** Whether a later goal could bind an input that an earlier one lacks, or fail so that it needs none. */
  private mayWait(body: readonly Goal[]): boolean {
    const flow = new Flow();
    const lacking: number[] = [];
    return body.some((goal) => {
      const inputs = flow.variables(this.modes.inputs(goal));
      const lacked = flow.variables(lacking);
      const needed = this.modes.isStrict(goal) ? inputs : [];
      if (
        !isTest(goal) &&
        flow.variables(termsOf(goal)).some((one) => lacked.includes(one) && !needed.includes(one))
      )
        return true;
      lacking.push(...inputs.filter((variable) => !flow.isGround([variable]) && !lacked.includes(variable)));
      const open = [...this.modes.loose(goal), ...inputs.filter((variable) => !flow.isGround([variable]))];
      return !flow.pass(goal, open) && lacking.length > 0;
    });
  }

  private goal(goal: Goal, write: (term: Term) => string): string {
    if (goal.kind === 'equal') return `${write(goal.left)} = ${write(goal.right)}`;
    if (goal.kind === 'given')
      return `psoa_given([${goal.options.map((terms) => `[${terms.map(write).join(', ')}]`).join(', ')}])`;
    if (goal.kind === 'naf') return `psoa_naf(${write(goal.atom)})`;
    if (goal.kind === 'builtin') {
      const place = goal.at.source.bundled ? 'caller' : this.place(goal.at);
      return `psoa_builtin(${goal.builtin.prolog}, [${goal.inputs.map(write).join(', ')}], [${goal.outputs.map(write).join(', ')}], ${place})`;
    }
    const entersLibrary =
      !goal.at.source.bundled && this.graph.site(goal).call.rules.some(({ at }) => at.source.bundled);
    return entersLibrary ? `psoa_library(${write(goal.atom)}, ${this.place(goal.at)})` : write(goal.atom);
  }

  /** How the goal waits, in control.pl. */
  private kind(goal: Goal): string {
    if (goal.kind === 'naf') return 'naf';
    return this.modes.isPlaced(goal) ? 'placed' : this.modes.isStrict(goal) ? 'builtin' : 'plain';
  }

  private text(rule: Rule, write: (term: Term) => string, waits: boolean, counter?: number): string {
    let goals = rule.body.map((goal) => {
      if (!waits) return this.goal(goal, write);
      const inputs = goal.kind === 'naf' ? [] : this.modes.inputs(goal);
      return `goal(${this.kind(goal)}, [${inputs.map(write).join(', ')}], ${this.goal(goal, write)})`;
    });
    if (waits) goals = [`psoa_when_ready([\n        ${goals.join(',\n        ')}\n    ])`];
    if (counter !== undefined) goals = [`psoa_enter(${counter}, Call)`, ...goals, 'psoa_leave(Call)'];
    return `${write(rule.head)}${goals.length ? ` :-\n    ${goals.join(',\n    ')}` : ''}.\n`;
  }

  rule(rule: Rule): string {
    const waits = this.mayWait(rule.body);
    const counter = this.counted && this.graph.isGrowing(rule) ? ++this.counters : undefined;
    // A first pass counts the variables, since Prolog warns of a named one that occurs once.
    const counts = new Map<number, number>();
    this.text(
      rule,
      (term) => writeTerm(term, (variable) => (counts.set(variable, (counts.get(variable) ?? 0) + 1), '')),
      waits,
      counter,
    );
    return this.text(
      rule,
      (term) => writeTerm(term, (variable) => (counts.get(variable) === 1 ? '_' : `X${variable}`)),
      waits,
      counter,
    );
  }
}

interface Predicate {
  readonly atom: Compound;
  readonly facts: Fact[];
  readonly rules: Rule[];
}

/** `countSteps` lets the driver cut off a recursion that never ends, and report the answers so far. */
export function writeProlog(program: Program, countSteps: boolean): PrologProgram {
  const rules = callWholeAtoms(program.rules, { program, query: false, learnt: {} });
  const writer = new RuleWriter(rules, new Program(program.facts, []).with(rules), countSteps);
  const predicates = new Map<string, Predicate>();
  const predicateOf = (atom: Compound): Predicate => {
    let predicate = predicates.get(signature(atom));
    if (!predicate) predicates.set(signature(atom), (predicate = { atom, facts: [], rules: [] }));
    return predicate;
  };
  for (const fact of program.facts.all) predicateOf(fact).facts.push(fact);
  for (const rule of rules) predicateOf(rule.head).rules.push(rule);
  for (const rule of rules) for (const goal of rule.body.filter(isCalling)) predicateOf(goal.atom);
  const lines: string[] = [];
  for (const { atom, facts, rules } of predicates.values()) {
    lines.push('\n');
    if (!(facts.length + rules.length) || rules.length > MANY_RULES)
      lines.push(`:- dynamic ${indicator(atom)}.\n`);
    if (rules.length && !atom.symbol.startsWith(ANSWER)) lines.push(`:- table ${indicator(atom)}.\n`);
    for (const fact of facts) lines.push(`${writeTerm(fact, String)}.\n`);
    for (const rule of rules) lines.push(writer.rule(rule));
  }
  return { text: lines.join(''), places: writer.places };
}
