// Slips that leave a KB valid, and make a query `No`. Each is told only where the KB shows what was meant.
import { groupBy } from '../../syntax/collections.js';
import { asClause, type Clause, type Prefixes, type Query } from '../../syntax/tree.js';
import { Concluded, atomsIn } from './concluded.js';
import { Habits } from './habits.js';
import { checkNames } from './names.js';
import { Reach } from './reach.js';
import { Shapes } from './shapes.js';
import type { Scene, Slip } from './slip.js';
import { Values } from './values.js';

/** For one query. `check` lists them all. */
const MOST = 10;

export class Slips {
  private readonly scene: Scene;
  private readonly habits: Habits;
  private readonly shapes: Shapes;
  private readonly values: Values;
  private reach: Reach | undefined;
  private readonly found = new WeakMap<Clause, Slip[]>();

  constructor(
    private readonly clauses: readonly Clause[],
    prefixes: Prefixes,
  ) {
    this.scene = { concluded: new Concluded(clauses), style: { prefixes, abridged: true } };
    this.habits = new Habits(clauses, this.scene);
    this.shapes = new Shapes(this.scene);
    this.values = new Values(this.scene);
  }

  private find(clause: Clause): Slip[] {
    const habits = this.habits.check(clause);
    // A clause that does not say what was meant would only bring more warnings of the same cause.
    if (habits.length || !clause.condition) return habits;
    const slips = [
      ...atomsIn(clause.condition).flatMap((atom) => [
        ...checkNames(atom, this.scene),
        ...this.shapes.check(atom),
      ]),
      ...this.values.check(clause.condition),
    ];
    return [...groupBy(slips, ({ message }) => message).values()].map(([first]) => first);
  }

  inClause(clause: Clause): Slip[] {
    if (!this.found.has(clause)) this.found.set(clause, this.find(clause));
    return this.found.get(clause)!;
  }

  inQuery(query: Query): Slip[] {
    const clause = asClause(query);
    // To ask for a `Naf` alone is to ask whether something is absent.
    return (query.formula.kind === 'naf' ? this.habits.check(clause) : this.find(clause)).slice(0, MOST);
  }

  /** Those of the rules that the query depends on. */
  behind({ formula }: Query): Slip[] {
    const slips: Slip[] = [];
    for (const clause of (this.reach ??= new Reach(this.clauses)).from(formula))
      if (slips.length < MOST) slips.push(...this.inClause(clause));
    return slips.slice(0, MOST);
  }
}
