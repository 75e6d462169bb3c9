// A problem specialized for one query: definite clauses, and what each of their predicates stands for.
import type { Position } from '../syntax/diagnostics.js';
import { LIMITS, LimitReached } from '../syntax/limits.js';
import type { AggregateGoal, AtomGoal, BuiltinGoal, NafGoal, Rule } from '../logic/clauses.js';
import type { Abstraction } from './patterns.js';
import { compound, instantiate, match, type Compound, type Term } from '../logic/terms.js';

export interface DefiniteClause {
  readonly head: Compound;
  readonly body: readonly Compound[];
  /** The rule that it was made from. */
  readonly rule?: Rule;
  /** If it concludes that rule: for each goal that its joins lead back to, the written place. */
  readonly places?: readonly number[];
}

/** One way in which a predicate is called. `symbol` holds its answers, and `demand` its calls. */
export interface Pattern extends Omit<Abstraction, 'args'> {
  readonly symbol: string;
  readonly demand: string;
  /** The goals that call it, which select its facts. */
  readonly goals: Map<string, Compound>;
  readonly rules: Set<Rule>;
  readonly callees: Set<Pattern>;
  /** Where the user's own text calls it. */
  readonly at: Position;
  /** It has no bound hole and is demanded whatever happens, so its clauses need no guard. */
  unconditional: boolean;
  /** Some call of it may have endless answers. */
  endless: boolean;
  /** Some call of it reaches a recursion through Naf. */
  unstratified: boolean;
  /** Some call of it reaches a built-in. */
  computes: boolean;
  /** Each call of it has the same finite, ground answers whatever is bound. */
  table: boolean;
  /** It has only the single steps of a transitive predicate. */
  partial: boolean;
  /** It is a table with more answers to one call than it has calls from outside. */
  worthFactoring: boolean;
  /** It has no facts, and is asked just what that pattern is asked. */
  sharesDemandOf?: Pattern;
  /** Estimates: its different calls, the answers to them, and the widest join that it starts. */
  calls: number;
  rows: number;
  widest: number;
}

export function newPattern(
  number: number,
  { template, holes, boundCount, loose }: Omit<Abstraction, 'args'>,
  at: Position,
): Pattern {
  return {
    template,
    holes,
    boundCount,
    loose,
    symbol: `p${number}`,
    demand: `d${number}`,
    at,
    goals: new Map(),
    rules: new Set(),
    callees: new Set(),
    unconditional: false,
    endless: false,
    unstratified: false,
    computes: false,
    table: false,
    partial: false,
    worthFactoring: false,
    calls: 0,
    rows: 0,
    widest: 0,
  };
}

interface Call {
  /** The prover derives `request` atoms, and the loop adds `reply` atoms for those that are true. */
  readonly request: string;
  readonly reply: string;
  /** The pattern whose clauses make the request. */
  readonly owner: Pattern;
  readonly at: Position;
}

export interface BuiltinSite extends Call {
  readonly kind: 'builtin';
  /** Neighbours in a body, which one request calls in turn. */
  readonly goals: readonly BuiltinGoal[];
  /** The arguments of the request and of the reply, in terms of the goals' variables. */
  readonly asked: Compound;
  readonly told: Compound;
}

export interface NafSite extends Call {
  readonly kind: 'naf';
  readonly goal: NafGoal;
  /** The requests for which the negated goal has been derived. */
  readonly refutation: string;
  readonly negated: Pattern;
  /** Where the goal may have endless answers: the requests for which to try it, which the loop can take back. */
  readonly gate?: string;
  /** The goal's atom, in terms of the request's arguments, which are the variables 0, 1, ... Free ones are negative. */
  readonly atom: Compound;
}

export interface AggregateSite extends Call {
  readonly kind: 'aggregate';
  readonly goal: AggregateGoal;
  /** The pattern of its formula. */
  readonly counted: Pattern;
  /** The request, and a row for it, in terms of the goal's variables. A row starts with the request's arguments. */
  readonly asked: Compound;
  readonly row: Compound;
}

export type Site = BuiltinSite | NafSite | AggregateSite;

export interface Problem {
  readonly clauses: readonly DefiniteClause[];
  /** The pattern of the query. */
  readonly answer: Pattern;
  readonly patterns: readonly Pattern[];
  readonly sites: readonly Site[];
  /** Its join order could run for ever where the written one ends. */
  readonly risky: boolean;
}

export function checkSize(clauses: number): void {
  if (clauses <= LIMITS.problemClauses) return;
  throw new LimitReached(
    `the specialized problem has more than the limit of ${LIMITS.problemClauses} clauses`,
  );
}

/** `rules` have atoms for their only goals. */
export function toProblem(
  rules: readonly Rule[],
  { patterns, sites, risky }: Pick<Problem, 'sites' | 'risky'> & { patterns: ReadonlyMap<string, Pattern> },
): Problem {
  const clauses = rules.map(({ head, body, origin, places }) => ({
    head,
    body: body.map((goal) => (goal as AtomGoal).atom),
    rule: origin,
    places,
  }));
  const all = [...patterns.values()];
  return { clauses, answer: all[0], patterns: all, sites, risky };
}

/** The atom that a pattern's arguments stand for. Holes without an argument stay variables. */
export function fill({ template, holes }: Pattern, args: readonly Term[]): Compound {
  return instantiate(template, new Map(holes.map((hole, place) => [hole, args[place] ?? -1 - hole])));
}

/** The inverse of `fill`, if the atom fits the pattern. */
export function fold({ symbol, template, holes }: Pattern, atom: Compound): Compound | undefined {
  const values = match(template, atom);
  return (
    values &&
    compound(
      symbol,
      holes.map((hole) => values.get(hole)!),
    )
  );
}

/** The predicate whose units are the answers, and the place in it of each answer variable. */
export interface AnswerSource {
  readonly symbol: string;
  readonly places: readonly number[];
}

/** A query that only renames the arguments of one goal is read from that goal, which spares the prover a copy. */
export function answerSource({ answer, clauses, patterns }: Problem): AnswerSource {
  const [{ head, body } = { head: undefined, body: [] }, ...others] = clauses.filter(
    (clause) => clause.head.symbol === answer.symbol,
  );
  const goal = body.length === 1 && !others.length ? body[0] : undefined;
  const pattern = goal && patterns.find(({ symbol }) => symbol === goal.symbol);
  if (pattern?.table && answer.holes.length && goal!.args.length === answer.holes.length) {
    const places = head!.args.map((arg) => (typeof arg === 'number' ? goal!.args.indexOf(arg) : -1));
    if (!places.includes(-1) && new Set(places).size === places.length)
      return { symbol: goal!.symbol, places };
  }
  return { symbol: answer.symbol, places: answer.holes.map((_, place) => place) };
}

/** A unit that the loop supplies: a selected fact, or the reply to a request. */
export interface Axiom {
  readonly atom: Compound;
  readonly kind: 'fact' | 'builtin' | 'naf' | 'aggregate';
  readonly at: Position;
  /** For an aggregate: the answers to its formula that it sums up, and the request that led to them. */
  readonly rows?: readonly Compound[];
  readonly request?: Compound;
}
