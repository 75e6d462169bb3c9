// The plain clauses as a Prolog program. Every predicate with a rule is tabled, and goals run in their written order,
// so the answers owe nothing to the planner or to the passes that serve the provers.
import { CallGraph, isCalling } from '../analysis/call-graph.js';
import { Modes } from '../analysis/modes.js';
import { ANSWER, type Fact, type Rule } from '../logic/clauses.js';
import { Program } from '../logic/indexes.js';
import { compound, signature, type Compound } from '../logic/terms.js';
import { callWholeAtoms } from '../specialize/whole-atoms.js';
import { PrologFacts, type FactGroup } from './prolog-facts.js';
import { RuleWriter, type PrologProgram, type Style } from './prolog-rules.js';
import { indicator, writeTerm } from './prolog-terms.js';

/** SWI-Prolog 10 finds the index on a rule's class only in a dynamic predicate, and else scans every rule. */
const MANY_RULES = 100;

interface Predicate {
  readonly atom: Compound;
  readonly facts: Fact[];
  readonly rules: Rule[];
}

function predicatesOf(facts: readonly Fact[], rules: readonly Rule[]): Predicate[] {
  const predicates = new Map<string, Predicate>();
  const predicateOf = (atom: Compound): Predicate => {
    let predicate = predicates.get(signature(atom));
    if (!predicate) predicates.set(signature(atom), (predicate = { atom, facts: [], rules: [] }));
    return predicate;
  };
  for (const fact of facts) predicateOf(fact).facts.push(fact);
  for (const rule of rules) predicateOf(rule.head).rules.push(rule);
  for (const rule of rules) for (const goal of rule.body.filter(isCalling)) predicateOf(goal.atom);
  return [...predicates.values()];
}

function analysed(program: Program): [readonly Rule[], Required<Style>['waiting']] {
  const rules = callWholeAtoms(program.rules, { program, query: false, learnt: {} });
  const graph = new CallGraph(rules, new Program(program.facts).with(rules));
  return [rules, { graph, modes: new Modes(graph) }];
}

const tabling = ({ atom, rules }: Predicate): string =>
  rules.length && !atom.symbol.startsWith(ANSWER) ? `:- table ${indicator(atom)}.\n` : '';

/** For any SWI-Prolog to load, facts and all. */
export function writeProlog(program: Program): string {
  const [all, waiting] = analysed(program);
  const writer = new RuleWriter();
  const lines: string[] = [];
  for (const predicate of predicatesOf(program.facts.all, all)) {
    const { atom, facts, rules } = predicate;
    lines.push('\n');
    if (!(facts.length + rules.length) || rules.length > MANY_RULES)
      lines.push(`:- dynamic ${indicator(atom)}.\n`);
    lines.push(tabling(predicate));
    for (const fact of facts) lines.push(`${writeTerm(fact, String)}.\n`);
    for (const rule of rules) lines.push(writer.rule(rule, { waiting }));
  }
  return lines.join('');
}

/** For the driver. The last of the program's rules is the query's. */
export function writePlainQuery(program: Program): PrologProgram {
  const [all, waiting] = analysed(program);
  const { graph } = waiting;
  // A cut-off search cannot be trusted where negations wait for each other.
  const mayCut = !all.some(
    ({ head, body }) =>
      head.symbol === ANSWER && body.some((goal) => isCalling(goal) && graph.componentOf(goal).unstratified),
  );
  const [writer, needed] = [new RuleWriter(), new Set<FactGroup>()];
  const lines: string[] = [];
  for (const predicate of predicatesOf([], all)) {
    const head = compound(predicate.atom.symbol, [...predicate.atom.args.keys()]);
    const atom = PrologFacts.of(program.facts).goalFor(head, needed);
    lines.push(`:- dynamic ${indicator(head)}.\n`, tabling(predicate));
    if (atom) lines.push(writer.link(head, atom));
    for (const rule of predicate.rules)
      lines.push(writer.rule(rule, { waiting, counted: mayCut && graph.isGrowing(rule) }));
  }
  const { places, callables, authors } = writer;
  return { text: lines.join(''), facts: [...needed], places, callables, authors };
}
