// Normal PSOA to Horn clauses. Each `Or`, `Naf` and aggregate gets a helper relation, so the result is linear in size.
import { AGGREGATES, findBuiltin } from '../builtins/table.js';
import { tally } from '../syntax/collections.js';
import { CUSTOMARY } from '../syntax/namespaces.js';
import { aggregatesIn, boundBy, summaryOf } from '../syntax/aggregates.js';
import { iri } from '../syntax/constants.js';
import type { Position } from '../syntax/diagnostics.js';
import * as tree from '../syntax/tree.js';
import { eachAtomic, eachInClause, eachTerm, freeOccurrences, freeVariables } from '../syntax/walk.js';
import { ABSENT, ANSWER, type Callable, type Clauses, type Goal } from './clauses.js';
import { Encoder, type Encoding } from './encoding.js';
import { compound, isGround, type Compound, type Term } from './terms.js';

/** Numbers the variables of one clause. An `Exists` hides the variables of the same name outside it. */
export class Scope {
  private numbers: Map<string, number> | undefined;
  private count = 0;

  readonly variable = (name: string): number => {
    this.numbers ??= new Map();
    if (!this.numbers.has(name)) this.numbers.set(name, this.fresh());
    return this.numbers.get(name)!;
  };

  fresh(): number {
    return this.count++;
  }

  within<T>(names: readonly string[], read: (numbers: number[]) => T): T {
    const numbers = (this.numbers ??= new Map<string, number>());
    const outer = names.map((name) => numbers.get(name));
    for (const name of names) numbers.set(name, this.fresh());
    const result = read(names.map(this.variable));
    names.forEach((name, index) =>
      outer[index] === undefined ? numbers.delete(name) : numbers.set(name, outer[index]),
    );
    return result;
  }
}

/** An aggregate's own variables that its rows have values for. */
function counted({ variables, formula }: tree.Aggregate): string[] {
  return boundBy(formula).filter((name) => variables.includes(name));
}

export class Clausifier {
  readonly clauses: Clauses = { facts: [], rules: [] };
  private readonly encoder: Encoder;
  private helpers = 0;
  private clause!: tree.Clause;
  private scope!: Scope;
  private occurrences: Map<string, number> | undefined;

  /** `mark` keeps the helper relations of a query apart from those of the KB. */
  constructor(
    encoding: Encoding,
    private readonly mark = '',
  ) {
    this.encoder = new Encoder(encoding);
  }

  private begin(clause: tree.Clause): void {
    this.clause = clause;
    this.scope = new Scope();
    this.occurrences = undefined;
  }

  add(clause: tree.Clause): void {
    const { conclusion, condition, at, law } = clause;
    if (conclusion.kind !== 'atom' && conclusion.kind !== 'equal' && conclusion.kind !== 'subclass') return;
    this.begin(clause);
    const head = this.encoder.atom(conclusion, this.scope.variable);
    if (!condition && isGround(head)) this.clauses.facts.push({ symbol: head.symbol, args: head.args, at });
    else this.clauses.rules.push({ head, body: this.goals(condition ?? tree.TRUE), at, law });
  }

  /** Adds the rule `ans(answer variables) :- query`, and returns its head. */
  addQuery(goal: tree.Clause): Compound {
    this.begin(goal);
    const head = compound(ANSWER, goal.variables.map(this.scope.variable));
    this.clauses.rules.push({ head, body: this.goals(goal.condition ?? tree.TRUE), at: goal.at });
    return head;
  }

  /** The variables of a formula that the rest of the clause has too. */
  private sharedVariables(formula: tree.Formula): string[] {
    if (!this.occurrences) {
      const names = this.clause.conclusion === tree.TRUE ? [...this.clause.variables] : [];
      eachInClause(this.clause, (atomic) =>
        eachTerm(atomic, (term) => term.kind === 'variable' && names.push(term.name)),
      );
      names.push(...aggregatesIn(this.clause.condition).flatMap(counted));
      this.occurrences = tally(names);
    }
    const inside = tally(freeOccurrences(formula).map(({ name }) => name));
    return [...inside].filter(([name, count]) => count < this.occurrences!.get(name)!).map(([name]) => name);
  }

  private helper(
    kind: string,
    names: readonly string[],
    cases: readonly tree.Formula[],
    body: (formula: tree.Formula) => Goal[] = (formula) => this.goals(formula),
  ): Compound {
    const head = compound(`!${kind}${this.mark}${++this.helpers}`, names.map(this.scope.variable));
    for (const formula of cases) this.clauses.rules.push({ head, body: body(formula), at: this.clause.at });
    return head;
  }

  /** A row must have a value for each counted variable, also for one that only another branch has. */
  private disjunction(formula: tree.Junction, lone: readonly string[]): Compound {
    return this.helper('or', this.sharedVariables(formula), formula.formulas, (branch) => {
      const bound = lone.length ? boundBy(branch) : [];
      const padding = lone
        .filter((name) => !bound.includes(name))
        .map((name): Goal => ({ kind: 'equal', left: this.scope.variable(name), right: ABSENT }));
      return [
        ...this.goals(
          branch,
          lone.filter((name) => bound.includes(name)),
        ),
        ...padding,
      ];
    });
  }

  private conjunction({ formulas }: tree.Junction, lone: readonly string[]): Goal[] {
    if (!lone.length) return formulas.flatMap((part) => this.goals(part));
    const holders = tally(formulas.flatMap(freeVariables));
    const isLone = (name: string): boolean => holders.get(name) === 1 && lone.includes(name);
    return formulas.flatMap((part) => this.goals(part, freeVariables(part).filter(isLone)));
  }

  /** As if nothing of its group were given. analysis/grouping.ts finds what is. */
  private aggregate(written: tree.Aggregate): Goal {
    const { name, result, value } = summaryOf(written);
    const { variables, formula, at } = written;
    const group = freeVariables(formula).filter((one) => !variables.includes(one));
    const own = counted(written);
    const names = [...group, ...own];
    return this.scope.within(variables, () => {
      const lone = own.filter((one) => !freeVariables(written.equation).includes(one));
      const atom = this.helper('rows', names, [formula], () => this.goals(formula, lone));
      const keys = group.map(this.scope.variable);
      return {
        kind: 'aggregate',
        builtin: AGGREGATES[name],
        atom,
        inputs: [],
        keys,
        outputs: [...keys, ...this.terms([result])],
        value: value && this.terms([value])[0],
        allowsNone: name !== 'min' && name !== 'max',
        at,
        written,
        names,
      };
    });
  }

  private terms(terms: readonly tree.Term[]): Term[] {
    return this.encoder.terms(terms, this.scope.variable);
  }

  /** A clock gives six numbers. They fill the `datime(...)` that was written, whatever its namespace. */
  private clockGoals({ op, args: [written], at }: tree.External): Goal[] {
    const parts = ['Y', 'M', 'D', 'h', 'm', 's'].map((part) => `${part} ${at.offset}`);
    const isDatime =
      written.kind === 'expression' &&
      written.op.kind === 'constant' &&
      /(?:^|\W)datime(?:_+\d+)?$/.test(written.op.value);
    const reading = tree.apply(
      isDatime ? written.op : iri(`${CUSTOMARY.xsb}datime`),
      parts.map(tree.variable),
    );
    const [left, right] = this.terms([written, reading]);
    const outputs = parts.map(this.scope.variable);
    return [
      { kind: 'builtin', builtin: findBuiltin(op, 'formula')!, inputs: [], outputs, at },
      { kind: 'equal', left, right },
    ];
  }

  /** Of the ways to call a predicate, the one whose input the earliest goal binds. */
  private binding({ op, args }: tree.External): Callable['binding'] {
    const { binds } = findBuiltin(op, 'formula')!;
    if (!binds) return undefined;
    const met: string[] = [];
    eachAtomic(this.clause.condition, (atomic) => {
      const binder =
        atomic.kind === 'equal' && atomic.right.kind === 'external' ? { ...atomic, right: tree.TOP } : atomic;
      if (binder.kind !== 'external') met.push(...freeVariables(binder));
    });
    const wait = (from: number): number => {
      const names = freeVariables({ kind: 'equal', left: args[from], right: tree.TOP, at: this.clause.at });
      return Math.max(-1, ...names.map((name) => (met.includes(name) ? met.indexOf(name) : met.length)));
    };
    return binds.reduce((best, one) => (wait(one.from) < wait(best.from) ? one : best));
  }

  private call(external: tree.External, results: readonly tree.Term[]): Goal {
    const { op, args, at } = external;
    const builtin = findBuiltin(op, results.length ? 'term' : 'formula')!;
    const binding = results.length ? undefined : this.binding(external);
    if (binding) {
      const [input, output] = this.terms([args[binding.from], args[binding.to]]);
      return { kind: 'builtin', builtin, binding, inputs: [input], outputs: [output], at };
    }
    return { kind: 'builtin', builtin, inputs: this.terms(args), outputs: this.terms(results), at };
  }

  /** `lone` are the variables that an aggregate counts, and that no goal beside this formula has. All are free in it. */
  private goals(formula: tree.Formula, lone: readonly string[] = []): Goal[] {
    const at: Position = 'at' in formula ? formula.at : this.clause.at;
    switch (formula.kind) {
      case 'and':
        return this.conjunction(formula, lone);
      case 'exists':
        return this.scope.within(formula.variables, () => this.goals(formula.formula, lone));
      case 'or':
        return [{ kind: 'atom', atom: this.disjunction(formula, lone), at }];
      case 'aggregate':
        return [this.aggregate(formula)];
      case 'naf': {
        const names = this.sharedVariables(formula);
        return [
          {
            kind: 'naf',
            atom: this.helper('naf', names, [formula.formula]),
            written: formula.written,
            names,
            at,
          },
        ];
      }
      case 'external':
        return findBuiltin(formula.op, 'formula')?.kind === 'clock'
          ? this.clockGoals(formula)
          : [this.call(formula, [])];
      case 'equal': {
        if (formula.right.kind === 'external') return [this.call(formula.right, [formula.left])];
        const [left, right] = this.terms([formula.left, formula.right]);
        return [{ kind: 'equal', left, right }];
      }
      case 'atom':
      case 'subclass':
        return [{ kind: 'atom', atom: this.encoder.atom(formula, this.scope.variable), at }];
      default:
        throw new Error(`a ${formula.kind} formula survived normalization`);
    }
  }
}
