// The truth of a sentence in a structure, with a third value for what cannot be told.
import { isStored } from '../first-order/calls.js';
import { partsOf, type Literal, type Quantified, type Sentence } from '../first-order/sentences.js';
import { EQUAL } from '../logic/clauses.js';
import { variablesOf, type Compound, type Term } from '../logic/terms.js';
import type { Decimal } from '../syntax/datatypes/decimals.js';

/** A finite model as a prover prints it, with its symbols named as in the problem's text. */
export interface Interpretation {
  readonly things: readonly string[];
  lookUp(name: string, args: readonly string[]): string | boolean | Decimal | undefined;
}

/** Stands for any one thing that is not among a structure's `things`. */
export const OUTSIDE = '*';

export interface Structure {
  readonly things: ReadonlySet<string>;
  /** There are endless other things, of which no stored atom holds. */
  readonly isOpen?: boolean;
  /** What a constant is, or a function's value for `args`. */
  valueOf(term: string | Compound, args: readonly string[]): string | undefined;
  holds(atom: Compound, args: readonly string[]): boolean | undefined;
  /** The arguments of all the true atoms of a stored predicate. */
  rows?(atom: Compound): Iterable<readonly string[]>;
}

export type Assignment = ReadonlyMap<number, string>;

/** A model is too large to be worked through. */
export class Exhausted extends Error {}

const MOST_STEPS = 3_000_000;

export class Evaluator {
  private steps = 0;

  constructor(private readonly structure: Structure) {}

  private values(terms: readonly Term[], assignment: Assignment): string[] | undefined {
    const values = terms.map((term) => this.value(term, assignment));
    return values.every((value) => value !== undefined) ? values : undefined;
  }

  value(term: Term, assignment: Assignment): string | undefined {
    if (typeof term === 'number') return assignment.get(term);
    const args = typeof term === 'string' ? [] : this.values(term.args, assignment);
    return args && this.structure.valueOf(term, args);
  }

  private atom(atom: Compound, assignment: Assignment): boolean | undefined {
    if (++this.steps > MOST_STEPS) throw new Exhausted();
    const args = this.values(atom.args, assignment);
    if (!args)
      return this.structure.isOpen && isStored(atom.symbol) && ![...this.structure.rows!(atom)].length
        ? false
        : undefined;
    if (atom.symbol !== EQUAL) return this.structure.holds(atom, args);
    if (!args.includes(OUTSIDE)) return args[0] === args[1];
    return args.some((arg) => this.structure.things.has(arg)) ? false : undefined;
  }

  /** `deciding` is the truth with which one case decides the whole. */
  private anyCase<T>(
    cases: Iterable<T>,
    deciding: boolean,
    truthOf: (one: T) => boolean | undefined,
  ): boolean | undefined {
    let truth: boolean | undefined = !deciding;
    for (const one of cases) {
      const own = truthOf(one);
      if (own === deciding) return deciding;
      if (own === undefined) truth = undefined;
    }
    return truth;
  }

  truth(sentence: Sentence, assignment: Assignment = new Map()): boolean | undefined {
    if (sentence.kind === 'literal') {
      const truth = this.atom(sentence.atom, assignment);
      return truth === undefined ? undefined : truth === sentence.positive;
    }
    return 'parts' in sentence
      ? this.anyCase(sentence.parts, sentence.kind === 'or', (part) => this.truth(part, assignment))
      : this.anyCase(this.instances(sentence, assignment), sentence.kind === 'exists', (inner) =>
          this.truth(sentence.body, inner),
        );
  }

  /** The values of the variables that could make an `exists` true, or a `forall` false. */
  instances({ kind, variables, body }: Quantified, outer: Assignment): Iterable<Assignment> {
    const wanted = kind === 'exists';
    const literals = partsOf(body, wanted ? 'and' : 'or').filter((part) => part.kind === 'literal');
    return this.extend(
      variables.map(({ id }) => id),
      literals,
      wanted,
      outer,
    );
  }

  private *extend(
    unbound: readonly number[],
    literals: readonly Literal[],
    wanted: boolean,
    assignment: Assignment,
  ): Generator<Assignment> {
    if (++this.steps > MOST_STEPS) throw new Exhausted();
    const open: Literal[] = [];
    for (const one of literals) {
      if (unbound.some((id) => variablesOf(one.atom.args).has(id))) open.push(one);
      else if (this.truth(one, assignment) === !wanted) return;
    }
    if (!unbound.length) return void (yield assignment);
    const { structure } = this;
    const table =
      structure.rows &&
      open.find(
        ({ atom, positive }) =>
          positive === wanted && isStored(atom.symbol) && unbound.some((id) => atom.args.includes(id)),
      )?.atom;
    const id = table
      ? unbound.find((one) => table.args.includes(one))!
      : (open.flatMap(({ atom }) => [...variablesOf(atom.args)]).find((one) => unbound.includes(one)) ??
        unbound[0]);
    const choices = table
      ? this.column(table, id, assignment)
      : [...structure.things, ...(structure.isOpen ? [OUTSIDE] : [])];
    const rest = unbound.filter((one) => one !== id);
    for (const thing of choices) yield* this.extend(rest, open, wanted, new Map(assignment).set(id, thing));
  }

  /** The values of a variable in the rows that agree with what is known of the atom. */
  private column(atom: Compound, id: number, assignment: Assignment): Set<string> {
    const known = atom.args.map((arg) => this.value(arg, assignment));
    const found = new Set<string>();
    for (const row of this.structure.rows!(atom)) {
      this.steps++;
      if (known.every((value, place) => value === undefined || value === row[place]))
        found.add(row[atom.args.indexOf(id)]);
    }
    return found;
  }
}
