// Premise selection: the facts and the rules that could match a goal. Each place of each predicate is indexed
// when a goal first asks for it.
import type { Fact, Rule } from './clauses.js';
import { apart, isGround, key, match, signature, unify, type Compound, type Term } from './terms.js';

/** Stands for a place that matches anything. */
const ANY = '';
const NOTHING: readonly never[] = [];

interface Predicate<T> {
  readonly every: T[];
  /** A lone item is not in a list, since each row of a large table has a key of its own. */
  readonly byPlace: Map<string, T | T[]>[];
}

function asList<T>(items: T | T[] | undefined): readonly T[] {
  return items === undefined ? NOTHING : Array.isArray(items) ? items : [items];
}

class AtomIndex<T> {
  /** By symbol, and then by the number of arguments. */
  private byPredicate: Map<string, Predicate<T>[]> | undefined;

  constructor(
    readonly all: readonly T[],
    private readonly atomOf: (item: T) => Compound,
    private readonly keyOf: (term: Term) => string,
  ) {}

  private group(): Map<string, Predicate<T>[]> {
    const groups = new Map<string, Predicate<T>[]>();
    for (const item of this.all) {
      const { symbol, args } = this.atomOf(item);
      const byArity = groups.get(symbol) ?? groups.set(symbol, []).get(symbol)!;
      (byArity[args.length] ??= { every: [], byPlace: [] }).every.push(item);
    }
    return groups;
  }

  private byKey(items: readonly T[], place: number): Map<string, T | T[]> {
    const lists = new Map<string, T | T[]>();
    for (const item of items) {
      const own = this.keyOf(this.atomOf(item).args[place]);
      const earlier = lists.get(own);
      if (Array.isArray(earlier)) earlier.push(item);
      else lists.set(own, earlier === undefined ? item : [earlier, item]);
    }
    return lists;
  }

  /** The shortest list that holds every match. */
  candidates(goal: Compound): readonly T[] {
    const entry = (this.byPredicate ??= this.group()).get(goal.symbol)?.[goal.args.length];
    if (!entry) return NOTHING;
    const { every } = entry;
    let best: readonly T[] = every;
    let anyway: readonly T[] = NOTHING;
    for (let place = goal.args.length - 1; place >= 0 && best.length + anyway.length > 4; place--) {
      const wanted = this.keyOf(goal.args[place]);
      if (wanted === ANY) continue;
      const lists = (entry.byPlace[place] ??= this.byKey(every, place));
      const exact = asList(lists.get(wanted));
      const open = asList(lists.get(ANY));
      if (exact.length + open.length < best.length + anyway.length) {
        best = exact;
        anyway = open;
      }
    }
    return anyway.length ? best.concat(anyway) : best;
  }
}

export class FactIndex extends AtomIndex<Fact> {
  constructor(facts: readonly Fact[]) {
    super(
      facts,
      (fact) => fact,
      (term) => (isGround(term) ? key(term) : ANY),
    );
  }

  has(goal: Compound): boolean {
    return this.candidates(goal).some((fact) => match(goal, fact));
  }

  matching(goal: Compound): Fact[] {
    return this.candidates(goal).filter((fact) => match(goal, fact));
  }
}

class RuleIndex extends AtomIndex<Rule> {
  constructor(rules: readonly Rule[]) {
    super(
      rules,
      (rule) => rule.head,
      (term) => (typeof term === 'object' ? signature(term) : typeof term === 'string' ? term : ANY),
    );
  }
}

/** The KB's clauses with those of one query. */
export class Program {
  constructor(
    readonly facts: FactIndex,
    private readonly indexes: readonly RuleIndex[] = [],
  ) {}

  rulesFor(goal: Compound): Rule[] {
    const found: Rule[] = [];
    let renamed: Compound | undefined;
    for (const index of this.indexes)
      for (const rule of index.candidates(goal))
        if (unify((renamed ??= apart(goal)), rule.head, new Map())) found.push(rule);
    return found;
  }

  with(rules: readonly Rule[]): Program {
    return new Program(this.facts, [...this.indexes, new RuleIndex(rules)]);
  }

  get rules(): Rule[] {
    return this.indexes.flatMap((index) => index.all);
  }
}
