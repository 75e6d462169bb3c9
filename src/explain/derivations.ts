// Reads the prover's proof of each answer. E and Vampire nest and simplify the steps of their own proof objects in
// different ways, so the clauses are made to leave a trace instead: `head :- body` becomes `wN(variables) :- body` and
// `head :- wN(variables)`. The `wN` units, in the order derived, are the steps of the proof.
import type { Budget } from '../engines/engine.js';
import type { Prover } from '../engines/prover.js';
import type { DefiniteClause, Problem, Axiom } from '../specialize/problem.js';
import {
  compound,
  isGround,
  key,
  mapVariables,
  match,
  variablesOf,
  type Term,
  type Compound,
} from '../logic/terms.js';
import { listUnits, namesFor } from '../rounds/listing.js';
import { writeCompound } from '../targets/tptp-names.js';

/** How an atom came to be: supplied, or by an instance of a clause. */
export type Derivation = Axiom | DefiniteClause;

function instance(clause: DefiniteClause, value: (variable: number) => Term): DefiniteClause {
  return {
    ...clause,
    head: mapVariables(clause.head, value),
    body: clause.body.map((atom) => mapVariables(atom, value)),
  };
}

export class Derivations {
  private count = 0;
  /** The last of the variables that only a step's premises have. They are negative, and apart from those of `fill`. */
  private unused = -(2 ** 24);
  private readonly ground = new Map<string, [number, Derivation]>();
  private readonly general: [number, Compound, Derivation][] = [];
  private readonly chosen = new Map<string, Derivation>();

  add(atom: Compound, derivation: Derivation): void {
    if (!isGround(atom)) this.general.push([this.count++, atom, derivation]);
    else if (!this.ground.has(key(atom))) this.ground.set(key(atom), [this.count++, derivation]);
  }

  /** The earliest, whose premises are all earlier still, so that following them ends. It has the atom's variables. */
  of(atom: Compound): Derivation {
    const name = key(atom);
    let derivation = this.chosen.get(name);
    if (derivation) return derivation;
    const [order = Infinity, exact] = this.ground.get(name) ?? [];
    derivation = this.general.find(([earlier, head]) => earlier < order && match(head, atom))?.[2] ?? exact!;
    if ('body' in derivation) {
      const values = match(derivation.head, atom)!;
      derivation = instance(derivation, (variable) => {
        if (!values.has(variable)) values.set(variable, --this.unused);
        return values.get(variable)!;
      });
    }
    this.chosen.set(name, derivation);
    return derivation;
  }
}

/** `undefined` if the prover did not derive all the answers again in time. */
export async function derive(
  problem: Problem,
  axioms: readonly Axiom[],
  answers: readonly Compound[],
  prover: Prover,
  budget: Budget,
): Promise<Derivations | undefined> {
  const names = namesFor(prover);
  const derivations = new Derivations();
  const traces = new Map<string, [Compound, DefiniteClause]>();
  for (const axiom of axioms) derivations.add(axiom.atom, axiom);
  // An aggregate's reply is given, but its rows must be derived again.
  const stated = new Set(axioms.flatMap(({ atom, request }) => [atom, request ?? []].flat()));
  const units = [Array.from(stated, (atom) => writeCompound(atom, names))];
  const wanted = [...answers, ...axioms.flatMap(({ rows = [] }) => rows)];
  const symbols = new Set(wanted.map(({ symbol }) => symbol));
  const clauses: DefiniteClause[] = [];
  for (const clause of problem.clauses) {
    const trace = compound(`w${traces.size}`, [...variablesOf([clause.head, ...clause.body])]);
    traces.set(trace.symbol, [trace, clause]);
    clauses.push({ head: trace, body: clause.body }, { head: clause.head, body: [trace] });
  }
  const missing = new Map(wanted.map((atom) => [key(atom), atom]));
  await listUnits(prover, { clauses, units }, names, budget, {
    wants: (symbol) => traces.has(symbol),
    onAtom: (atom) => {
      const [trace, clause] = traces.get(atom.symbol)!;
      const values = match(trace, atom)!;
      const step = instance(clause, (variable) => values.get(variable)!);
      derivations.add(step.head, step);
      if (!symbols.has(step.head.symbol)) return false;
      if (isGround(step.head)) missing.delete(key(step.head));
      else for (const [name, answer] of missing) if (match(step.head, answer)) missing.delete(name);
      return !missing.size;
    },
  });
  return missing.size ? undefined : derivations;
}
