// What each run of the request-and-reply loop is given. A run derives only what follows from the units that are new:
// it gets the clauses that they can set off, and under other names, the old units that those clauses join them with.
import { compound, type Compound } from '../logic/terms.js';
import type { DefiniteClause, Problem, Axiom } from '../specialize/problem.js';
import { append, groupBy } from '../syntax/collections.js';
import type { Listing } from '../targets/tptp-listing.js';
import { writeCompound, type NumberedNames } from '../targets/tptp-names.js';
import { shareTables } from './same-tables.js';

/** Starts the name of a predicate's old units. */
const OLD = 'o';
const old = ({ symbol, args }: Compound): Compound => compound(OLD + symbol, args);
const hasVariable = (atom: string): boolean => /[XY]/.test(atom);

/** The tables of facts that a rule only copies, with the predicate of the copy. Their facts can be stated as that. */
function copiedFacts(
  { clauses, patterns }: Problem,
  isRead: (predicate: string) => boolean,
): Map<string, string> {
  const tables = new Set(
    patterns.filter(({ rules, symbol }) => !rules.size && !isRead(symbol)).map(({ symbol }) => symbol),
  );
  const readers = groupBy(
    clauses.flatMap((clause) =>
      clause.body.flatMap(({ symbol }) => (tables.has(symbol) ? [{ symbol, clause }] : [])),
    ),
    ({ symbol }) => symbol,
  );
  const isCopy = ({ head, body }: DefiniteClause): boolean =>
    body.length === 1 &&
    head.args.length === body[0].args.length &&
    new Set(head.args).size === head.args.length &&
    head.args.every((arg, place) => typeof arg === 'number' && arg === body[0].args[place]);
  return new Map(
    [...readers].flatMap(([table, [{ clause }, ...others]]) =>
      !others.length && isCopy(clause) ? [[table, clause.head.symbol] as const] : [],
    ),
  );
}

export class Workload {
  /** The facts and true replies so far. With the problem's clauses they are the problem that decided the query. */
  readonly axioms = new Map<string, Axiom>();
  private readonly clauses: readonly DefiniteClause[];
  private readonly copied: ReadonlyMap<string, string>;
  private readonly estimates: ReadonlyMap<string, number>;
  private readonly writers: ReadonlyMap<string, readonly DefiniteClause[]>;
  private readonly readers = new Map<string, DefiniteClause[]>();
  /** The predicates that can get units after the first run. */
  private readonly growing: Set<string>;
  /** Those that are joined with one of them, so that a later run may need their units. */
  private readonly joined = new Set<string>();
  /** By predicate: the units whose consequences no saturated run has listed. */
  private fresh = new Map<string, string[]>();
  /** The units of `joined` predicates whose consequences were listed. */
  private readonly known = new Map<string, Set<string>>();
  /** Those of any `growing` predicate that have variables. */
  private readonly general = new Map<string, Set<string>>();
  private derived: [predicate: string, atom: string][] = [];
  private started = false;

  /** `late` are the predicates that may get axioms after the first run. */
  constructor(
    problem: Problem,
    readonly names: NumberedNames,
    late: Iterable<string>,
    /** Tells the predicates that the loop reads. */
    private readonly isRead: (predicate: string) => boolean,
  ) {
    this.copied = copiedFacts(problem, isRead);
    this.clauses = problem.clauses.filter(({ body }) => !body.some(({ symbol }) => this.copied.has(symbol)));
    this.writers = groupBy(this.clauses, ({ head }) => head.symbol);
    this.estimates = new Map(problem.patterns.map(({ symbol, rows }) => [symbol, rows]));
    for (const clause of this.clauses)
      for (const { symbol } of clause.body) append(this.readers, symbol, clause);
    this.growing = new Set(Array.from(late, (predicate) => this.copied.get(predicate) ?? predicate));
    for (const predicate of this.growing) {
      for (const { head, body } of this.readers.get(predicate) ?? []) {
        this.growing.add(head.symbol);
        if (body.length === 2) this.joined.add(body[body[0].symbol === predicate ? 1 : 0].symbol);
      }
    }
  }

  private state(predicate: string, atom: string): void {
    const copy = this.copied.get(predicate);
    append(this.fresh, copy ?? predicate, copy ? copy + atom.slice(predicate.length) : atom);
  }

  /** True if any axiom is new. */
  assert(axioms: Iterable<Axiom>): boolean {
    const before = this.axioms.size;
    for (const axiom of axioms) {
      const text = writeCompound(axiom.atom, this.names);
      if (this.axioms.has(text)) continue;
      this.axioms.set(text, axiom);
      this.state(axiom.atom.symbol, text);
    }
    return this.axioms.size > before;
  }

  /** States atoms that only make the prover try a goal. */
  suppose(atoms: readonly Compound[]): void {
    for (const atom of atoms) append(this.fresh, atom.symbol, writeCompound(atom, this.names));
  }

  /** The predicates that can get a unit in a run that starts from these. */
  private reach(start: Iterable<string>): Set<string> {
    const live = new Set(start);
    const mayHold = ({ symbol }: Compound): boolean => live.has(symbol) || this.known.has(symbol);
    for (const predicate of live)
      for (const { head, body } of this.readers.get(predicate) ?? [])
        if (body.every(mayHold)) live.add(head.symbol);
    return live;
  }

  /** Without the clauses whose conclusions nothing reads, such as the demand for facts that were all given. */
  private useful(clauses: readonly DefiniteClause[]): DefiniteClause[] {
    const needed = new Set([...this.writers.keys()].filter(this.isRead));
    for (const predicate of needed)
      for (const { body } of this.writers.get(predicate) ?? [])
        for (const { symbol } of body) needed.add(symbol);
    return clauses.filter(({ head }) => needed.has(head.symbol));
  }

  /** Starts a run, for which the `assumed` atoms hold too. `undefined` if nothing new can follow. */
  begin(assumed: readonly Compound[]): Listing | undefined {
    this.derived = [];
    const given = new Map([...this.fresh].map(([predicate, atoms]) => [predicate, [...atoms]]));
    for (const atom of assumed) append(given, atom.symbol, writeCompound(atom, this.names));
    let clauses = this.started ? [] : this.clauses.filter(({ body }) => !body.length);
    const live = this.reach([...given.keys(), ...clauses.map(({ head }) => head.symbol)]);
    const [isLive, isKnown] = [live, this.known].map((some) => (atom: Compound) => some.has(atom.symbol));
    for (const clause of this.clauses) {
      const { head, body } = clause;
      if (body.length && body.every(isLive)) clauses.push(clause);
      if (body.length < 2) continue;
      const [first, second] = body;
      if (isLive(first) && isKnown(second)) clauses.push({ head, body: [first, old(second)] });
      if (isKnown(first) && isLive(second)) clauses.push({ head, body: [old(first), second] });
    }
    clauses = this.useful(clauses);
    if (this.started && !clauses.length && ![...given.keys()].some(this.isRead)) return undefined;
    const tables = new Map<string, string[]>();
    const read = clauses.flatMap(({ body }) => body.map(({ symbol }) => symbol));
    for (const predicate of new Set([...read, ...[...given.keys()].filter(this.isRead)])) {
      // A unit with variables must be there to subsume its instances, of which there may be no end.
      const units = live.has(predicate)
        ? [...(given.get(predicate) ?? []), ...(this.general.get(predicate) ?? [])]
        : Array.from(this.known.get(predicate.slice(OLD.length))!, (atom) => OLD + atom);
      tables.set(predicate, units);
    }
    const derived = new Set(clauses.map(({ head }) => head.symbol));
    const sizeOf = (predicate: string): number | undefined =>
      derived.has(predicate)
        ? this.estimates.get(predicate)
        : (given.get(predicate)?.length ?? this.known.get(predicate.slice(OLD.length))?.size);
    const isUnread = (predicate: string): boolean => predicate[0] === 'j' && !this.joined.has(predicate);
    const run = shareTables(
      { clauses, tables },
      (predicate) => derived.has(predicate) || this.isRead(predicate),
    );
    return { clauses: run.clauses, units: [...run.tables.values()], sizeOf, isUnread };
  }

  record(predicate: string, atom: string): void {
    if (this.joined.has(predicate) || (this.growing.has(predicate) && hasVariable(atom)))
      this.derived.push([predicate, atom]);
  }

  /** After a saturated run that assumed nothing, all its units are old. */
  commit(): void {
    const keep = (sets: Map<string, Set<string>>, predicate: string, atom: string): void =>
      void (sets.get(predicate)?.add(atom) ?? sets.set(predicate, new Set([atom])));
    for (const [predicate, atoms] of this.fresh) for (const atom of atoms) this.record(predicate, atom);
    for (const [predicate, atom] of this.derived) {
      if (this.joined.has(predicate)) keep(this.known, predicate, atom);
      if (hasVariable(atom)) keep(this.general, predicate, atom);
    }
    [this.fresh, this.derived, this.started] = [new Map<string, string[]>(), [], true];
  }

  /** Forgets what was supposed, and all that was derived. */
  restart(): void {
    for (const units of [this.fresh, this.known, this.general]) units.clear();
    for (const [text, { atom }] of this.axioms) this.state(atom.symbol, text);
    this.started = false;
  }
}
