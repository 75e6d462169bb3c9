// Sort inference, which tells where a term can get to. Two places have one sort if a variable stands in both, and the
// arguments of a function have their own sorts for each sort that it stands in. So every value that a variable takes
// is built from the symbols that are written at the places of its sort.
import { CUSTOMARY } from '../syntax/namespaces.js';
import { EQUAL, NAME_PLACES, isTest, termsOf, type Fact, type Goal, type Rule } from '../logic/clauses.js';
import { neighbours } from '../logic/encoding.js';
import { rootOf, signature, type Compound, type Term } from '../logic/terms.js';
import { append, reachable } from '../syntax/collections.js';

/** Among a sort's symbols: any literal, since a built-in makes or tests its values. */
export const LITERAL = ' literal';

/** Among a sort's symbols, or in a range: any term at all. */
export const ANYTHING = ' anything';

export class Sort {
  private merged: Sort | undefined;
  readonly symbols = new Set<string>();
  /** By function. */
  readonly args = new Map<string, readonly Sort[]>();

  get own(): Sort {
    let sort: Sort = this.merged ?? this;
    while (sort.merged) sort = sort.merged;
    return sort;
  }

  get functions(): string[] {
    return [...this.args.keys()];
  }

  static merge(first: Sort, second: Sort): void {
    const weight = ({ symbols, args }: Sort): number => symbols.size + args.size;
    for (const pairs = [[first, second]]; pairs.length;) {
      const [kept, gone] = pairs
        .pop()!
        .map(({ own }) => own)
        .sort((a, b) => weight(b) - weight(a));
      if (kept === gone) continue;
      gone.merged = kept;
      for (const symbol of gone.symbols) kept.symbols.add(symbol);
      for (const [name, args] of gone.args) {
        const known = kept.args.get(name);
        if (known) known.forEach((sort, place) => pairs.push([sort, args[place]]));
        else kept.args.set(name, args);
      }
    }
  }
}

export function isInequality(goal: Goal): boolean {
  return goal.kind === 'builtin' && goal.builtin.iri === `${CUSTOMARY.isopl}generic_not_eq`;
}

/** Whether the goal compares terms as they are written, and can give any of their parts as its result. */
export function passesTerms(goal: Goal): boolean {
  return goal.kind === 'aggregate' || (goal.kind === 'builtin' && goal.builtin.structural === true);
}

export class Sorts {
  private readonly all: Sort[] = [];
  private readonly places = new Map<string, readonly Sort[]>();
  private readonly variables = new Map<Rule, Map<number, Sort>>();
  /** Predicates whose places cannot be told apart by class and slot name. */
  private readonly unnamed = new Set<string>();

  /** `mark` may give a written term one more symbol, for `holding` to look for. */
  constructor(
    facts: readonly Fact[],
    rules: readonly Rule[],
    private readonly isAliased: (root: string) => boolean,
    private readonly mark?: (term: Compound) => string | undefined,
  ) {
    const note = (atom: Compound): void => {
      const isName = (term: Term): boolean => typeof term === 'string' && !isAliased(term);
      if (NAME_PLACES.get(atom.symbol)?.some((place) => !isName(atom.args[place])))
        this.unnamed.add(signature(atom));
    };
    facts.forEach(note);
    for (const { head, body } of rules) {
      note(head);
      for (const goal of body) if ('atom' in goal) note(goal.atom);
    }
    const none = new Map<number, Sort>();
    for (const fact of facts) this.addAtom(fact, none);
    for (const rule of rules) this.addRule(rule);
  }

  private fresh(symbol?: string): Sort {
    const sort = this.all[this.all.push(new Sort()) - 1];
    if (symbol) sort.symbols.add(symbol);
    return sort;
  }

  private shared(name: string, { args }: Compound): readonly Sort[] {
    let sorts = this.places.get(name);
    if (!sorts) this.places.set(name, (sorts = args.map(() => this.fresh())));
    return sorts;
  }

  private addTerm(term: Term, { own: sort }: Sort, variables: Map<number, Sort>): void {
    if (typeof term === 'number') {
      if (variables.has(term)) Sort.merge(variables.get(term)!, sort);
      else variables.set(term, sort);
      return;
    }
    const root = rootOf(term);
    sort.symbols.add(root);
    if (typeof term === 'string') return;
    const mark = this.mark?.(term);
    if (mark) sort.symbols.add(mark);
    // A term that has other names can turn up wherever they stand, and bring its arguments.
    const args =
      sort.args.get(root) ??
      (this.isAliased(root) ? this.shared(`function ${root}`, term) : term.args.map(() => this.fresh()));
    sort.args.set(root, args);
    // Descriptors can change places, and take their values along.
    for (const { place, width } of neighbours(term.symbol))
      for (let part = place; part < place + width; part++) Sort.merge(args[part], args[part + width]);
    term.args.forEach((arg, place) => this.addTerm(arg, args[place], variables));
  }

  private addAtom(atom: Compound, variables: Map<number, Sort>): void {
    let name = signature(atom);
    if (!this.unnamed.has(name))
      for (const place of NAME_PLACES.get(atom.symbol) ?? []) name += ` ${atom.args[place] as string}`;
    const sorts = atom.symbol === EQUAL ? [this.fresh(), this.fresh()] : this.shared(name, atom);
    atom.args.forEach((arg, place) => this.addTerm(arg, sorts[place], variables));
  }

  private addRule(rule: Rule): void {
    const variables = new Map<number, Sort>();
    this.variables.set(rule, variables);
    this.addAtom(rule.head, variables);
    for (const goal of rule.body) {
      if ('atom' in goal) this.addAtom(goal.atom, variables);
      if ('outputs' in goal && passesTerms(goal)) {
        for (const term of termsOf(goal)) this.addTerm(term, this.fresh(), variables);
        for (const term of goal.outputs) this.addTerm(term, this.fresh(ANYTHING), variables);
      } else if (goal.kind === 'equal' || isInequality(goal)) {
        const sort = this.fresh();
        for (const term of termsOf(goal)) this.addTerm(term, sort, variables);
      } else if (!('atom' in goal)) {
        for (const term of termsOf(goal))
          this.addTerm(term, this.fresh(isTest(goal) ? undefined : LITERAL), variables);
      }
    }
  }

  get sorts(): Sort[] {
    return this.all.filter((sort) => sort.own === sort);
  }

  of(rule: Rule, variable: number): Sort {
    return this.variables.get(rule)!.get(variable)!.own;
  }

  /** The variables of a rule whose sort is one of these. */
  variablesIn(rule: Rule, sorts: ReadonlySet<Sort>): Set<number> {
    const found = [...this.variables.get(rule)!].filter(([, sort]) => sorts.has(sort.own));
    return new Set(found.map(([variable]) => variable));
  }

  /** The sorts with a term that has such a symbol, at any depth. */
  holding(wanted: (symbol: string) => boolean): Set<Sort> {
    const { sorts } = this;
    const outer = new Map<Sort, Sort[]>();
    for (const sort of sorts)
      for (const args of sort.args.values()) for (const { own } of args) append(outer, own, sort);
    return reachable(
      outer,
      sorts.filter(({ symbols }) => [...symbols].some(wanted)),
    );
  }
}
