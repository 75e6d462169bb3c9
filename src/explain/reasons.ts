// A proof over specialized clauses, as steps over the KB's own. Demand, joins and helper relations are left out.
import {
  isGenerated,
  isPart,
  isSharedCondition,
  termsOf,
  type AggregateGoal,
  type BuiltinGoal,
  type Rule,
} from '../logic/clauses.js';
import { compound, instantiate, key, match, type Compound, type Term } from '../logic/terms.js';
import { conditionOf, statedBy } from '../specialize/moded-objects.js';
import {
  fill,
  type AggregateSite,
  type DefiniteClause,
  type NafSite,
  type Pattern,
  type Problem,
  type Site,
  type Axiom,
} from '../specialize/problem.js';
import { groupBy, sortedBy } from '../syntax/collections.js';
import type { Position } from '../syntax/diagnostics.js';
import type { Derivations } from './derivations.js';

/** One use of a rule. All that it concludes has the same `identity`. */
export interface Use {
  readonly identity: string;
  readonly rule: Rule;
  /** Atoms of the specialized problem. */
  readonly premises: readonly Compound[];
}

/** The values of an aggregate's formula in one row, and the atom of the specialized problem that has them. */
export interface CountedRow {
  readonly values: readonly Term[];
  readonly atom: Compound;
}

export interface Summed {
  readonly by: 'aggregate';
  readonly goal: AggregateGoal;
  /** As in a row, but with variables for all but the group. */
  readonly group: readonly Term[];
  readonly result: Term;
  readonly rows: readonly CountedRow[];
}

export type Reason =
  | Summed
  | { readonly by: 'fact' | 'library'; readonly atom: Compound; readonly at: Position }
  | { readonly by: 'rule'; readonly atom: Compound; readonly use: Use }
  | { readonly by: 'naf'; readonly atom: Compound; readonly site: NafSite }
  | { readonly by: 'builtin'; readonly atom: Compound; readonly goal: BuiltinGoal };

function replied(site: Exclude<Site, AggregateSite>, reply: Compound): Reason[] {
  if (site.kind === 'naf') return [{ by: 'naf', atom: reply, site }];
  const values = match(site.told, reply)!;
  return site.goals.map((goal, place) => ({
    by: 'builtin',
    atom: instantiate(compound(`${site.reply} ${place}`, termsOf(goal)), values),
    goal,
  }));
}

export class Reasons {
  private readonly patterns: ReadonlyMap<string, Pattern>;
  private readonly sites: ReadonlyMap<string, Site>;
  private readonly answer: string;
  /** By shared condition, the parts that follow from it alone. A part that computes a value has a step of its own. */
  private readonly parts: ReadonlyMap<string, readonly Rule[]>;

  constructor(
    problem: Problem,
    rules: readonly Rule[],
    private readonly derivations: Derivations,
  ) {
    this.answer = problem.answer.symbol;
    this.patterns = new Map(problem.patterns.map((pattern) => [pattern.symbol, pattern]));
    this.sites = new Map(problem.sites.map((site) => [site.reply, site]));
    const parts = rules.filter((rule) => isPart(rule) && rule.body.length === 1);
    this.parts = groupBy(parts, (part) => conditionOf(part).atom.symbol);
  }

  /** The atoms for the goals of the rule that gave an atom, in their written order, with the joins undone. */
  private premises(derived: Compound): Compound[] {
    const bodyOf = (atom: Compound): readonly Compound[] =>
      (this.derivations.of(atom) as DefiniteClause).body;
    const reversed: Compound[] = [];
    for (const open = [...bodyOf(derived)]; open.length;) {
      const atom = open.pop()!;
      if (this.patterns.has(atom.symbol) || this.sites.has(atom.symbol)) reversed.push(atom);
      else if (atom.symbol[0] === 'j') open.push(...bodyOf(atom));
    }
    const { places = [] } = this.derivations.of(derived) as DefiniteClause;
    return reversed
      .reverse()
      .map((atom, index) => ({ atom, place: places[index] }))
      .sort((a, b) => a.place - b.place)
      .map(({ atom }) => atom);
  }

  private stated(atom: Compound): Compound {
    return statedBy(fill(this.patterns.get(atom.symbol)!, atom.args));
  }

  private use(derived: Compound, rule: Rule): Use {
    const premises = this.premises(derived);
    // One part of a split conclusion has the premises of the whole, and the calls that compute its own values.
    const isShared = (atom: Compound): boolean =>
      this.patterns.has(atom.symbol) && isSharedCondition(this.stated(atom));
    const shared = isPart(rule) ? premises.find(isShared) : undefined;
    return {
      identity: key(this.stated(shared ?? derived)),
      rule,
      premises: premises.flatMap((atom) => (atom === shared ? this.premises(atom) : [atom])),
    };
  }

  private summed({ goal, asked }: AggregateSite, reply: Compound): Summed {
    const known = match(compound('', [...asked.args, ...goal.keys]), compound('', reply.args.slice(0, -1)))!;
    const { rows = [] } = this.derivations.of(reply) as Axiom;
    return {
      by: 'aggregate',
      goal,
      group: this.stated(instantiate(goal.atom, known)).args,
      result: reply.args.at(-1)!,
      rows: sortedBy(rows, key).map((atom) => ({ atom, values: this.stated(atom).args })),
    };
  }

  /** Why atoms of the specialized problem hold, in order. */
  of(atoms: readonly Compound[]): Reason[] {
    const reasons: Reason[] = [];
    // A chain of helper relations, such as one of equations, can be longer than the call stack is deep.
    for (const open = atoms.toReversed(); open.length;) {
      const derived = open.pop()!;
      const site = this.sites.get(derived.symbol);
      if (site) {
        reasons.push(...(site.kind === 'aggregate' ? [this.summed(site, derived)] : replied(site, derived)));
        continue;
      }
      const atom = this.stated(derived);
      const step = this.derivations.of(derived);
      if (!('body' in step)) reasons.push({ by: 'fact', atom, at: step.at });
      else if (derived.symbol === this.answer || (isGenerated(atom.symbol) && !isSharedCondition(atom)))
        for (const premise of this.premises(derived).reverse()) open.push(premise);
      else reasons.push(...this.concluded(derived, atom, step.rule!));
    }
    return reasons;
  }

  private concluded(derived: Compound, stated: Compound, rule: Rule): Reason[] {
    const atoms = isSharedCondition(stated)
      ? (this.parts.get(stated.symbol) ?? []).map((part) =>
          instantiate(part.head, match(conditionOf(part).atom, stated)!),
        )
      : [stated];
    if (rule.at.source.bundled) return atoms.map((atom) => ({ by: 'library', atom, at: rule.at }));
    if (!rule.body.length && !isSharedCondition(stated)) return [{ by: 'fact', atom: stated, at: rule.at }];
    const use = this.use(derived, rule);
    return atoms.map((atom) => ({ by: 'rule', atom, use }));
  }
}
