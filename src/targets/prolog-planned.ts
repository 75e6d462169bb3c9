// A plan as a Prolog program: one predicate for each call pattern, with its goals in join order. Prolog's own calls
// pass the demand on. Patterns that have none are derived bottom-up (provers/prolog/bottom-up.pl), and the others are
// tabled unless that could save nothing.
import { CallGraph } from '../analysis/call-graph.js';
import { components } from '../analysis/graph.js';
import { ANSWER, variableCount, type AtomGoal, type Goal, type Rule } from '../logic/clauses.js';
import { FactIndex, Program } from '../logic/indexes.js';
import { compound, isGround, variablesOf, type Compound, type Term } from '../logic/terms.js';
import { fill, type Pattern, type Problem } from '../specialize/problem.js';
import { groupBy } from '../syntax/collections.js';
import { PrologFacts, type FactGroup } from './prolog-facts.js';
import { Fingerprints } from './prolog-fingerprints.js';
import { RuleWriter, type PrologProgram, type Style } from './prolog-rules.js';
import { stepFor } from './prolog-steps.js';
import { indicator } from './prolog-terms.js';

const headOf = ({ symbol, holes }: Pattern): Compound => compound(symbol, [...holes.keys()]);
const bySymbol = (patterns: readonly Pattern[]): ReadonlyMap<string, Pattern> =>
  new Map(patterns.map((pattern) => [pattern.symbol, pattern]));

/** A recursive goal passes on no term that its pattern leaves free, as ever larger terms would each get a table. */
function withinPatterns(rule: Rule, members: ReadonlyMap<string, Pattern>): Rule {
  let fresh: number | undefined;
  const body = rule.body.flatMap((goal): Goal[] => {
    const pattern = goal.kind === 'atom' && members.get(goal.atom.symbol);
    const grows = (arg: Term, place: number): boolean =>
      !!pattern && place >= pattern.boundCount && typeof arg === 'object' && !isGround(arg);
    if (goal.kind !== 'atom' || !goal.atom.args.some(grows)) return [goal];
    fresh ??= variableCount(rule);
    const atom = compound(
      goal.atom.symbol,
      goal.atom.args.map((arg, place) => (grows(arg, place) ? fresh!++ : arg)),
    );
    return [
      { ...goal, atom },
      { kind: 'equal', left: atom, right: goal.atom },
    ];
  });
  return { ...rule, body };
}

class Writer {
  readonly lines: string[] = [];
  readonly clauses = new RuleWriter();
  readonly needed = new Set<FactGroup>();
  private readonly patterns: ReadonlyMap<string, Pattern>;
  private readonly rules: ReadonlyMap<string, readonly Rule[]>;
  private readonly facts: PrologFacts;
  private readonly fingerprints: Fingerprints;
  /** Not all their answers can be found at once, or some may be undefined. */
  private readonly indefinite = new Set<Pattern>();
  /** Absent if no rule needs a budget, or if negations wait for each other, when a cut-off search cannot be trusted. */
  readonly graph: CallGraph | undefined;

  constructor({ patterns }: Problem, adorned: readonly Rule[], facts: FactIndex) {
    this.patterns = bySymbol(patterns);
    this.rules = groupBy(adorned, ({ head }) => head.symbol);
    this.facts = PrologFacts.of(facts);
    this.fingerprints = new Fingerprints(this.rules);
    if (patterns.some(({ endless }) => endless) && !patterns.some(({ unstratified }) => unstratified))
      this.graph = new CallGraph(adorned, new Program(new FactIndex([])).with(adorned));
  }

  private factsFor(atom: Compound): Compound | undefined {
    const pattern = this.patterns.get(atom.symbol)!;
    return pattern.goals.size ? this.facts.goalFor(fill(pattern, atom.args), this.needed) : undefined;
  }

  /** Later queries find the answers under the same name. */
  private readonly stored = (atom: Compound): Compound => compound(this.fingerprints.of(atom), atom.args);

  /** The goals for `inside` patterns read what is stored so far. */
  private style(counted: boolean, inside: readonly Pattern[] = []): Style {
    const direct: Style['direct'] = (goal, write) => {
      if (goal.kind !== 'atom' && goal.kind !== 'naf') return undefined;
      const pattern = this.patterns.get(goal.atom.symbol)!;
      const atom = this.rules.has(pattern.symbol) ? goal.atom : this.factsFor(goal.atom);
      const text = atom ? write(inside.includes(pattern) ? this.stored(atom) : atom) : 'fail';
      return goal.kind === 'atom' ? text : !this.indefinite.has(pattern) || !atom ? `\\+ ${text}` : undefined;
    };
    const isDefinite: Style['isDefinite'] = ({ atom }) =>
      !this.indefinite.has(this.patterns.get(atom.symbol)!);
    return { direct, isDefinite, counted };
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

  /** It is tabled if it is among the `members` of a component. */
  private topDown(pattern: Pattern, members: ReadonlyMap<string, Pattern> = new Map()): void {
    const tabled = members.has(pattern.symbol);
    const [head, facts] = [headOf(pattern), this.factsFor(headOf(pattern))];
    this.lines.push(`:- dynamic ${indicator(head)}.\n`, tabled ? `:- table ${indicator(head)}.\n` : '');
    if (facts) this.lines.push(this.clauses.link(head, facts));
    for (const rule of this.rules.get(pattern.symbol) ?? [])
      this.lines.push(
        this.clauses.rule(
          withinPatterns(rule, members),
          this.style(pattern.endless && this.graph?.isGrowing(rule) === true),
        ),
      );
  }

  private bottomUp(members: readonly Pattern[], stratum: string): void {
    const { lines, clauses, stored } = this;
    const [start, step] = ['start', 'step'].map((role) => `${role}_${members[0].symbol}`);
    const style = this.style(false, members);
    const symbols = bySymbol(members);
    const derive = compound('psoa_derive', [compound(stratum, [compound(start, []), compound(step, [])])]);
    lines.push(`:- dynamic ${start}/1.\n:- dynamic ${step}/2.\n`);
    for (const pattern of members) {
      const [head, facts] = [headOf(pattern), this.factsFor(headOf(pattern))];
      lines.push(`:- dynamic ${indicator(head)}.\n:- psoa_store(${indicator(stored(head))}).\n`);
      lines.push(clauses.link(head, derive, stored(head)));
      if (facts) lines.push(clauses.link(compound(start, [stored(head)]), facts));
      for (const rule of this.rules.get(pattern.symbol) ?? []) {
        const concluded = stored(rule.head);
        const drivers = rule.body.filter(
          (goal): goal is AtomGoal => goal.kind === 'atom' && symbols.has(goal.atom.symbol),
        );
        if (!drivers.length) lines.push(clauses.rule({ ...rule, head: compound(start, [concluded]) }, style));
        for (const driver of drivers) {
          const [used, body] = stepFor(driver, rule, this.patterns);
          lines.push(clauses.rule({ ...rule, head: compound(step, [stored(used), concluded]), body }, style));
        }
      }
    }
  }

  /** Calls share patterns, so these can wait for their own negation or aggregate where no goal of the KB does. */
  waitsForItself(members: readonly Pattern[], kind: 'naf' | 'aggregate'): boolean {
    const symbols = bySymbol(members);
    return members.some(({ symbol }) =>
      this.rules
        .get(symbol)
        ?.some(({ body }) => body.some((goal) => goal.kind === kind && symbols.has(goal.atom.symbol))),
    );
  }

  /** `members` all call each other, and what else they call is written. */
  write(members: readonly Pattern[]): void {
    const [first] = members;
    const stratum = this.fingerprints.add(members);
    const isIndefinite = ({ endless, unstratified, callees }: Pattern): boolean =>
      endless || unstratified || [...callees].some((callee) => this.indefinite.has(callee));
    if (members.some(isIndefinite) || this.waitsForItself(members, 'naf'))
      for (const pattern of members) this.indefinite.add(pattern);
    if (members.length === 1 && (!this.rules.has(first.symbol) || this.isView(first))) this.topDown(first);
    else if (members.every((pattern) => !pattern.boundCount && !this.indefinite.has(pattern)))
      this.bottomUp(members, stratum);
    else {
      const tabled = bySymbol(members);
      for (const pattern of members) this.topDown(pattern, tabled);
    }
  }

  query(answer: Pattern): void {
    const head = headOf(answer);
    this.lines.push(
      `:- dynamic ${ANSWER}/${head.args.length}.\n`,
      this.clauses.link(compound(ANSWER, head.args), head),
    );
    this.topDown(answer);
  }
}

/** `undefined` if the plan would take the budget from a search that needs it, or sum up a table that still grows. */
export function writePlannedQuery(
  problem: Problem,
  adorned: readonly Rule[],
  facts: FactIndex,
): PrologProgram | undefined {
  const writer = new Writer(problem, adorned, facts);
  for (const members of components(problem.answer.callees, ({ callees }) => [...callees])) {
    if (writer.graph && writer.waitsForItself(members, 'naf')) return undefined;
    if (writer.waitsForItself(members, 'aggregate')) return undefined;
    writer.write(members);
  }
  writer.query(problem.answer);
  const { places, callables, authors } = writer.clauses;
  return { text: writer.lines.join(''), facts: [...writer.needed], places, callables, authors };
}
