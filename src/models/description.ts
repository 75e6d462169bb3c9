// A counterexample in PSOA: the values for which the conjecture fails, and what is true beyond the KB's own facts.
import { isCall } from '../first-order/calls.js';
import { asPsoa, type Folding } from '../first-order/folding.js';
import { termsOf } from '../first-order/sentences.js';
import { EQUAL } from '../logic/clauses.js';
import { ANONYMOUS, decodeTerm, type Naming } from '../logic/encoding.js';
import { compound, key, type Compound, type Term } from '../logic/terms.js';
import { TOP_NAME } from '../logic/top.js';
import { local } from '../syntax/constants.js';
import { NOWHERE } from '../syntax/diagnostics.js';
import { printFormula, printTerm, type Style } from '../syntax/printer.js';
import { isTop, type Atom, type Clause, type Formula } from '../syntax/tree.js';
import { centralize } from '../transform/forms/centralization.js';
import type { Realization } from './realization.js';
import { renamed } from './tables.js';

export interface Counterexample {
  /** By the names of the conjecture's variables, without `?`. */
  readonly bindings: Readonly<Record<string, string>>;
  readonly facts: readonly string[];
}

export interface Spelling {
  readonly style: Style;
  /** Whether a local name is in use. */
  readonly isTaken: (name: string) => boolean;
}

/** What holds of everything, or repeats an independent descriptor. */
function isAboutTop({ symbol, args }: Compound): boolean {
  return /^(?:memterm|subclass|prd\w+)$/.test(symbol) && args[1] === TOP_NAME;
}

/** Centralization ends each object's atoms with that of `Top`, which reads better as part of the one before. */
function joined(clauses: readonly Clause[]): Formula[] {
  const formulas: Formula[] = [];
  for (const { conclusion } of centralize(clauses)) {
    const last = formulas.at(-1) as Atom | undefined;
    const follows =
      conclusion.kind === 'atom' &&
      isTop(conclusion.op) &&
      last?.oid &&
      printTerm(last.oid) === printTerm(conclusion.oid!);
    if (follows)
      formulas[formulas.length - 1] = {
        ...last,
        descriptors: [...last.descriptors, ...conclusion.descriptors],
      };
    else formulas.push(conclusion);
  }
  return formulas;
}

export function describe(
  { support, tables, rename }: Realization,
  folding: Folding | undefined,
  { style, isTaken }: Spelling,
): Counterexample {
  const labels = new Map<string, Term>();
  const labelled = (whole: Compound): Compound => {
    const named = compound(
      whole.symbol,
      whole.args.map((thing) => labels.get(thing as string) ?? thing),
    );
    return folding?.unfold(named) ?? named;
  };
  const witnesses = [...support.witnesses]
    .filter(([{ name }]) => name)
    .map(([{ name }, thing]) => [name, rename(thing)] as const);
  const equations = support.constants
    .filter((one) => rename(one) !== one)
    .map((one) => compound(EQUAL, [one, rename(one)]));
  const used = new Set<string>();
  for (const [term, value] of tables.functions.values()) {
    if (isCall(term.symbol)) continue;
    for (const arg of term.args) used.add(arg);
    if (value[0] === '!' && !labels.has(value) && !used.has(value)) labels.set(value, labelled(term));
    else equations.push(compound(EQUAL, [labelled(term), labels.get(value) ?? value]));
  }
  const numbers = new Map<Term, string>();
  let last = 0;
  const naming: Naming = {
    ...ANONYMOUS,
    created: (thing) => {
      while (!numbers.has(thing)) if (!isTaken(String(++last))) numbers.set(thing, String(last));
      return local(numbers.get(thing)!);
    },
  };
  const bindings = witnesses.map(
    ([name, thing]) => [name, printTerm(decodeTerm(labels.get(thing) ?? thing, naming), style)] as const,
  );
  const stated = new Set(support.stated.map((atom) => key(renamed(atom, rename))));
  const atoms = tables.atoms
    .filter((atom) => !stated.has(key(atom)))
    .map(labelled)
    .filter((atom) => !isAboutTop(atom));
  // What is about the new things is more telling than what the KB's own facts lead to.
  const isNew = (atom: Compound): number =>
    Number(termsOf(atom).some((term) => typeof term === 'string' && term[0] === '!'));
  const clauses = [...equations, ...atoms.sort((a, b) => isNew(b) - isNew(a))].map((atom) => ({
    variables: [],
    conclusion: asPsoa(atom, naming),
    condition: undefined,
    at: NOWHERE,
  }));
  return {
    bindings: Object.fromEntries(bindings),
    facts: joined(clauses).map((fact) => printFormula(fact, style)),
  };
}
