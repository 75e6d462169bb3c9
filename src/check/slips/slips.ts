// Slips that leave a KB valid, and make a query `No`. Each is told only where the KB shows what was meant.
import { groupBy } from '../../syntax/collections.js';
import type { Position } from '../../syntax/diagnostics.js';
import type { Style } from '../../syntax/printer.js';
import { asClause, type Clause, type Query } from '../../syntax/tree.js';
import { eachAtomic, eachInClause, eachTerm } from '../../syntax/walk.js';
import { Concluded, atomsIn } from './concluded.js';
import { Habits } from './habits.js';
import { checkNames } from './names.js';
import { Reach } from './reach.js';
import { Scopes } from './scopes.js';
import { Shapes } from './shapes.js';
import type { Scene, Slip } from './slip.js';
import { Values } from './values.js';

/** For one query. `check` lists them all. */
const MOST = 10;
/** A longer clause was made by a program, and the checks take more than linear time in it. */
const MOST_TERMS = 1000;
/** For all the rules together. Past it, only a clause's own text is looked at. */
const MOST_STEPS = 1_000_000;

export class Slips {
  private readonly scene: Scene;
  private readonly habits: Habits;
  private readonly shapes: Shapes;
  private readonly values: Values;
  private reach: Reach | undefined;
  private readonly found = new WeakMap<Clause, Slip[]>();

  constructor(
    private readonly clauses: readonly Clause[],
    style: Style,
  ) {
    this.scene = { concluded: new Concluded(clauses), style, steps: 0 };
    this.habits = new Habits(this.scene);
    this.shapes = new Shapes(this.scene);
    this.values = new Values(this.scene);
  }

  private find(clause: Clause, inRule: boolean): Slip[] {
    const { condition } = clause;
    let terms = 0;
    eachInClause(clause, (atomic) => eachTerm(atomic, () => terms++));
    if (terms > MOST_TERMS) return [];
    const habits = this.habits.check(clause);
    // A clause that does not say what was meant would only bring more warnings of the same cause.
    if (habits.length || !condition || (inRule && this.scene.steps > MOST_STEPS)) return habits;
    // To ask for a `Naf` alone is to ask whether some shape is absent.
    const hasShapes = inRule || condition.kind !== 'naf';
    const scopes = new Scopes(condition);
    const found = [
      ...atomsIn(condition).flatMap((atom) => [
        ...checkNames(atom, this.scene),
        ...(hasShapes ? this.shapes.check(atom, inRule) : []),
      ]),
      ...this.values.check(condition, scopes),
    ];
    // An `Or` may accept both spellings on purpose.
    const faulty = new Set(found.map(({ at }) => at));
    const slips = found.filter(({ at }) => scopes.variantsOf(at).every((other) => faulty.has(other)));
    if (!slips.length) return [];
    // An embedded atom, or one link of `o#p#q`, cannot be rewritten by itself.
    const embedded = new Set<Position>();
    eachAtomic(condition, (atomic) =>
      eachTerm(atomic, (term) => term.kind === 'atom' && embedded.add(term.at)),
    );
    return [...groupBy(slips, ({ message }) => message).values()].map(([slip]) =>
      embedded.has(slip.at) && slip.mend?.swaps?.[0].kind === 'term' ? { ...slip, mend: undefined } : slip,
    );
  }

  inClause(clause: Clause): Slip[] {
    if (!this.found.has(clause)) this.found.set(clause, this.find(clause, true));
    return this.found.get(clause)!;
  }

  inQuery(query: Query): Slip[] {
    const { steps } = this.scene;
    const slips = this.find(asClause(query), false);
    this.scene.steps = steps;
    return slips.slice(0, MOST);
  }

  /** Those of the rules that the query depends on. */
  behind({ formula }: Query): Slip[] {
    const slips: Slip[] = [];
    for (const clause of (this.reach ??= new Reach(this.clauses)).from(formula))
      if (slips.length < MOST) slips.push(...this.inClause(clause));
    return slips.slice(0, MOST);
  }
}
