// Reads the prover's proof of each answer. E and Vampire nest and simplify the steps of their own proof objects in
// different ways, so the clauses are made to leave a trace instead: `head :- body` becomes `wN(variables) :- body` and
// `head :- wN(variables)`. The `wN` units, in the order derived, are the steps of the proof.
import type { Budget } from '../engines/engine.js';
import type { Prover } from '../engines/prover.js';
import type { DefiniteClause, Problem } from '../specialize/problem.js';
import {
  compound,
  instantiate,
  isGround,
  key,
  match,
  variablesOf,
  type Bindings,
  type Compound,
} from '../logic/terms.js';
import { NumberedNames } from '../targets/tptp-names.js';
import { writeCnf, writeUnit, type Axiom } from '../targets/tptp-specialized.js';
import { listUnits } from '../rounds/listing.js';

/** How an atom came to be: supplied, or by an instance of a clause. */
export type Derivation = Axiom | DefiniteClause;

function instance(clause: DefiniteClause, bindings: Bindings): DefiniteClause {
  return {
    ...clause,
    head: instantiate(clause.head, bindings),
    body: clause.body.map((atom) => instantiate(atom, bindings)),
  };
}

export class Derivations {
  private count = 0;
  private readonly ground = new Map<string, [number, Derivation]>();
  private readonly general: [number, Compound, Derivation][] = [];

  add(atom: Compound, derivation: Derivation): void {
    if (!isGround(atom)) this.general.push([this.count++, atom, derivation]);
    else if (!this.ground.has(key(atom))) this.ground.set(key(atom), [this.count++, derivation]);
  }

  /** The earliest, whose premises are all earlier still, so that following them ends. */
  of(atom: Compound): Derivation | undefined {
    const [order = Infinity, exact] = this.ground.get(key(atom)) ?? [];
    for (const [earlier, head, derivation] of this.general) {
      const bindings = earlier < order && match(head, atom);
      if (bindings) return 'body' in derivation ? instance(derivation, bindings) : derivation;
    }
    return exact;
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
  const names = new NumberedNames();
  const derivations = new Derivations();
  const traces = new Map<string, [Compound, DefiniteClause]>();
  const lines = axioms.map((axiom) => (derivations.add(axiom.atom, axiom), writeUnit(axiom.atom, names)));
  for (const clause of problem.clauses) {
    const trace = compound(`w${traces.size}`, [...variablesOf([clause.head, ...clause.body])]);
    traces.set(trace.symbol, [trace, clause]);
    lines.push(
      writeCnf({ head: trace, body: clause.body }, names),
      writeCnf({ head: clause.head, body: [trace] }, names),
    );
  }
  const missing = new Map(answers.map((answer) => [key(answer), answer]));
  await listUnits(prover, lines.join(''), names, budget, {
    wants: (symbol) => traces.has(symbol),
    onAtom: (atom) => {
      const [trace, clause] = traces.get(atom.symbol)!;
      const step = instance(clause, match(trace, atom) ?? new Map<number, never>());
      derivations.add(step.head, step);
      if (step.head.symbol !== problem.answer.symbol) return false;
      if (isGround(step.head)) missing.delete(key(step.head));
      else for (const [name, answer] of missing) if (match(step.head, answer)) missing.delete(name);
      return !missing.size;
    },
  });
  return missing.size ? undefined : derivations;
}
