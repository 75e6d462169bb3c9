// A KB's facts for a Prolog that serves many queries. They have predicates of their own, which the rules of any query
// can call, and are sent in groups, by class and slot name, when a query first needs them.
import { NAME_PLACES, type Fact } from '../logic/clauses.js';
import type { FactIndex } from '../logic/indexes.js';
import { compound, isGround, key, signature, type Compound } from '../logic/terms.js';
import { groupBy } from '../syntax/collections.js';
import { writeTerm } from './prolog-terms.js';

export class FactGroup {
  private written: string | undefined;

  constructor(
    private readonly symbol: string,
    private readonly facts: readonly Fact[],
  ) {}

  get predicate(): string {
    return `${this.symbol}/${this.facts[0].args.length}`;
  }

  get size(): number {
    return this.facts.length;
  }

  /** Each fact once, since a repeat would double the work of all that follows it. */
  get text(): string {
    if (this.written !== undefined) return this.written;
    const rows = new Set<string>();
    for (const { args } of this.facts) rows.add(args.map((arg) => writeTerm(arg, String)).join());
    const [open, close] = this.facts[0].args.length ? [`${this.symbol}(`, ').\n'] : [this.symbol, '.\n'];
    return (this.written = open + [...rows].join(close + open) + close);
  }
}

const namesIn = ({ symbol, args }: Compound): Compound =>
  compound('', NAME_PLACES.get(symbol)?.map((place) => args[place]) ?? []);

interface Relation {
  readonly symbol: string;
  readonly groups: ReadonlyMap<string, FactGroup>;
}

export class PrologFacts {
  private static readonly all = new WeakMap<FactIndex, PrologFacts>();
  private readonly relations = new Map<string, Relation>();

  private constructor(private readonly facts: FactIndex) {}

  static of(facts: FactIndex): PrologFacts {
    if (!this.all.has(facts)) this.all.set(facts, new PrologFacts(facts));
    return this.all.get(facts)!;
  }

  private relation(goal: Compound): Relation | undefined {
    const known = this.relations.get(signature(goal));
    if (known) return known;
    const every = this.facts.candidates(compound(goal.symbol, [...goal.args.keys()]));
    if (!every.length) return undefined;
    const symbol = `facts${this.relations.size}`;
    const lists: ReadonlyMap<string, readonly Fact[]> = NAME_PLACES.has(goal.symbol)
      ? groupBy(every, (fact) => key(namesIn(fact)))
      : new Map([['()', every]]);
    const groups = new Map(Array.from(lists, ([names, facts]) => [names, new FactGroup(symbol, facts)]));
    return this.relations.set(signature(goal), { symbol, groups }).get(signature(goal));
  }

  /** The goal that finds the facts for an atom, if there may be any. It adds their groups to `needed`. */
  goalFor(atom: Compound, needed: Set<FactGroup>): Compound | undefined {
    const { symbol, groups } = this.relation(atom) ?? {};
    const names = namesIn(atom);
    const found = isGround(names) ? [groups?.get(key(names)) ?? []].flat() : [...(groups?.values() ?? [])];
    for (const group of found) needed.add(group);
    return found.length ? compound(symbol!, atom.args) : undefined;
  }
}
