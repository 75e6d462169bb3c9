// A plan as a Prolog program: one predicate for each call pattern, with its goals in join order. Prolog's own calls
// pass the demand on. Patterns that have none are derived bottom-up (provers/prolog/bottom-up.pl), and the others are
// tabled unless that could save nothing.
import { CallGraph } from '../analysis/call-graph.js';
import { components } from '../analysis/graph.js';
import { ANSWER, termsOf, type AtomGoal, type Goal, type Rule } from '../logic/clauses.js';
import { FactIndex, Program } from '../logic/indexes.js';
import { compound, variablesOf, type Compound } from '../logic/terms.js';
import { fill, type Pattern, type Problem } from '../specialize/problem.js';
import { groupBy } from '../syntax/collections.js';
import { PrologFacts, type FactGroup } from './prolog-facts.js';
import { RuleWriter, type PrologProgram, type Style } from './prolog-rules.js';
import { indicator } from './prolog-terms.js';

const headOf = ({ symbol, holes }: Pattern): Compound => compound(symbol, [...holes.keys()]);
const stored = ({ symbol, args }: Compound): Compound => compound(`stored_${symbol}`, args);

/** All its answers can be found, and none is undefined. */
const isDefinite = ({ endless, unstratified }: Pattern): boolean => !endless && !unstratified;

/** The other goals of a body, for when `driver` comes first. One that nothing is known of gives way to the next. */
function after(driver: AtomGoal, body: readonly Goal[]): Goal[] {
  const known = variablesOf(driver.atom.args);
  const left = body.filter((goal) => goal !== driver);
  return [...left].map(() => {
    // Only atoms change places, and only with each other, so every other goal sees what it saw.
    const end = left.findIndex(({ kind }) => kind !== 'atom');
    const atoms = end < 0 ? left : left.slice(0, end);
    const joined = atoms.findIndex((goal) => [...variablesOf(termsOf(goal))].some((one) => known.has(one)));
    const [goal] = left.splice(Math.max(0, joined), 1);
    variablesOf(termsOf(goal), known);
    return goal;
  });
}

class Writer {
  readonly lines: string[] = [];
  readonly clauses = new RuleWriter();
  readonly needed = new Set<FactGroup>();
  private readonly patterns: ReadonlyMap<string, Pattern>;
  private readonly rules: ReadonlyMap<string, readonly Rule[]>;
  private readonly facts: PrologFacts;
  /** Absent if no rule needs a budget, or if negations wait for each other, when a cut-off search cannot be trusted. */
  private readonly graph: CallGraph | undefined;

  constructor({ patterns }: Problem, adorned: readonly Rule[], facts: FactIndex) {
    this.patterns = new Map(patterns.map((pattern) => [pattern.symbol, pattern]));
    this.rules = groupBy(adorned, ({ head }) => head.symbol);
    this.facts = PrologFacts.of(facts);
    if (patterns.some(({ endless }) => endless) && !patterns.some(({ unstratified }) => unstratified))
      this.graph = new CallGraph(adorned, new Program(new FactIndex([]), []).with(adorned));
  }

  private factsFor(atom: Compound): Compound | undefined {
    const pattern = this.patterns.get(atom.symbol)!;
    return pattern.goals.size ? this.facts.goalFor(fill(pattern, atom.args), this.needed) : undefined;
  }

  /** The goals for `inside` patterns read what is stored so far. */
  private style(counted: boolean, inside: readonly Pattern[] = []): Style {
    const direct: Style['direct'] = (goal, write) => {
      if (goal.kind !== 'atom' && goal.kind !== 'naf') return undefined;
      const pattern = this.patterns.get(goal.atom.symbol)!;
      const atom = this.rules.has(pattern.symbol) ? goal.atom : this.factsFor(goal.atom);
      const text = atom ? write(inside.includes(pattern) ? stored(atom) : atom) : 'fail';
      return goal.kind === 'atom' ? text : isDefinite(pattern) || !atom ? `\\+ ${text}` : undefined;
    };
    return { direct, counted };
  }

  /** Whether each call finds its answers once each, and without a join of anything but facts. */
  private isView(pattern: Pattern): boolean {
    const [{ head, body }, ...others] = this.rules.get(pattern.symbol)!;
    if (others.length || pattern.callees.has(pattern) || this.factsFor(headOf(pattern))) return false;
    const atoms = body.filter((goal) => goal.kind === 'atom').map(({ atom }) => atom);
    const shown = variablesOf([head]);
    if (![...variablesOf(atoms)].every((variable) => shown.has(variable))) return false;
    // Calls that a pattern without demand covers would find its goals in the wrong order.
    const isFacts = (goal: Goal): boolean => !('atom' in goal) || !this.rules.has(goal.atom.symbol);
    return body.length === 1 || (pattern.boundCount > 0 && body.every(isFacts));
  }

  private topDown(pattern: Pattern, tabled: boolean): void {
    const [head, facts] = [headOf(pattern), this.factsFor(headOf(pattern))];
    this.lines.push(`:- dynamic ${indicator(head)}.\n`, tabled ? `:- table ${indicator(head)}.\n` : '');
    if (facts) this.lines.push(this.clauses.link(head, facts));
    for (const rule of this.rules.get(pattern.symbol) ?? [])
      this.lines.push(
        this.clauses.rule(rule, this.style(pattern.endless && this.graph?.isGrowing(rule) === true)),
      );
  }

  private bottomUp(members: readonly Pattern[]): void {
    const { lines, clauses } = this;
    const [start, step] = ['start', 'step'].map((role) => `${role}_${members[0].symbol}`);
    const style = this.style(false, members);
    const symbols = new Set(members.map(({ symbol }) => symbol));
    const derive = compound('psoa_derive', [compound('stratum', [compound(start, []), compound(step, [])])]);
    lines.push(`:- dynamic ${start}/1.\n:- dynamic ${step}/2.\n`);
    for (const pattern of members) {
      const [head, facts] = [headOf(pattern), this.factsFor(headOf(pattern))];
      lines.push(`:- dynamic ${indicator(head)}.\n:- dynamic ${indicator(stored(head))}.\n`);
      lines.push(clauses.link(head, derive, stored(head)));
      if (facts) lines.push(clauses.link(compound(start, [stored(head)]), facts));
      for (const rule of this.rules.get(pattern.symbol) ?? []) {
        const concluded = stored(rule.head);
        const drivers = rule.body.filter(
          (goal): goal is AtomGoal => goal.kind === 'atom' && symbols.has(goal.atom.symbol),
        );
        if (!drivers.length) lines.push(clauses.rule({ ...rule, head: compound(start, [concluded]) }, style));
        for (const driver of drivers) {
          const head = compound(step, [stored(driver.atom), concluded]);
          lines.push(clauses.rule({ ...rule, head, body: after(driver, rule.body) }, style));
        }
      }
    }
  }

  /** `members` all call each other. */
  write(members: readonly Pattern[]): void {
    const [first] = members;
    if (members.length === 1 && (!this.rules.has(first.symbol) || this.isView(first)))
      this.topDown(first, false);
    else if (members.every((pattern) => !pattern.boundCount && isDefinite(pattern))) this.bottomUp(members);
    else for (const pattern of members) this.topDown(pattern, true);
  }

  query(answer: Pattern): void {
    const head = headOf(answer);
    this.lines.push(
      `:- dynamic ${ANSWER}/${head.args.length}.\n`,
      this.clauses.link(compound(ANSWER, head.args), head),
    );
    this.topDown(answer, false);
  }
}

export function writePlannedQuery(
  problem: Problem,
  adorned: readonly Rule[],
  facts: FactIndex,
): PrologProgram {
  const writer = new Writer(problem, adorned, facts);
  for (const members of components(problem.answer.callees, ({ callees }) => [...callees]))
    writer.write(members);
  writer.query(problem.answer);
  const { places, authors } = writer.clauses;
  return { text: writer.lines.join(''), facts: [...writer.needed], places, authors };
}
