// The text of each run of the request-and-reply loop. A run repeats only the part of the problem that the last replies
// can affect. Of the rest, the units that this part reads are carried over as the prover printed them.
import type { Problem } from '../specialize/problem.js';
import { NumberedNames } from '../targets/tptp-names.js';
import { writeCnf, writeUnit, type Axiom } from '../targets/tptp-specialized.js';
import { append } from '../syntax/collections.js';

interface WrittenClause {
  readonly head: string;
  readonly body: readonly string[];
  readonly text: string;
}

export class Workload {
  readonly names = new NumberedNames();
  /** The facts and true replies so far. With the problem's clauses they are the problem that decided the query. */
  readonly axioms = new Map<string, Axiom>();
  private clauses: readonly WrittenClause[];
  /** By predicate: the axioms, or for a finished predicate all its units. */
  private readonly units = new Map<string, string[]>();
  private derived = new Map<string, string[]>();
  /** Predicates with an axiom that no run has seen. */
  private readonly changed = new Set<string>();
  /** From a request or a demand to the predicates that the bridge states for it. */
  private readonly replies: ReadonlyMap<string, readonly string[]>;

  /** `served` are the demand predicates that fetch facts. */
  constructor({ clauses, patterns, sites }: Problem, served: ReadonlySet<string>) {
    // A demand matters only if it guards a rule or fetches facts.
    const idle = new Set(
      patterns.filter(({ rules, demand }) => !rules.size && !served.has(demand)).map(({ demand }) => demand),
    );
    this.clauses = clauses
      .filter(({ head }) => !idle.has(head.symbol))
      .map((clause) => ({
        head: clause.head.symbol,
        body: clause.body.map(({ symbol }) => symbol),
        text: writeCnf(clause, this.names),
      }));
    this.replies = new Map<string, readonly string[]>([
      ...sites.map(
        (site) =>
          [site.request, site.kind === 'naf' && site.gate ? [site.reply, site.gate] : [site.reply]] as const,
      ),
      ...patterns
        .filter(({ demand }) => served.has(demand))
        .map(({ demand, symbol }) => [demand, [symbol]] as const),
    ]);
  }

  /** True if any axiom is new. */
  assert(axioms: readonly Axiom[]): boolean {
    const before = this.axioms.size;
    for (const axiom of axioms) {
      const text = writeUnit(axiom.atom, this.names);
      if (this.axioms.has(text)) continue;
      this.axioms.set(text, axiom);
      append(this.units, axiom.atom.symbol, text);
      this.changed.add(axiom.atom.symbol);
    }
    return this.axioms.size > before;
  }

  /** Starts a run, and returns its text. */
  begin(): string {
    this.changed.clear();
    this.derived = new Map();
    // Of two literals of one size, E selects that of the later symbol. In this order that is the fact rather than the
    // recursive goal, which leaves far fewer partly resolved clauses.
    return this.clauses.map(({ text }) => text).join('') + [...this.units.values()].flat().join('');
  }

  record(predicate: string, atom: string): void {
    if (this.replies.size) append(this.derived, predicate, atom);
  }

  /** After a saturated run, drops what neither its replies nor the `undecided` requests can affect. */
  narrow(undecided: Iterable<string>): void {
    const readers = new Map([...this.replies].map(([request, stated]) => [request, [...stated]]));
    for (const { head, body } of this.clauses) for (const predicate of body) append(readers, predicate, head);
    const live = new Set([...this.changed, ...undecided]);
    for (const predicate of live) for (const reader of readers.get(predicate) ?? []) live.add(reader);
    this.clauses = this.clauses.filter(({ head }) => live.has(head));
    const read = new Set(this.clauses.flatMap(({ body }) => body));
    for (const predicate of this.units.keys()) if (!live.has(predicate)) this.units.delete(predicate);
    for (const predicate of read) {
      if (!live.has(predicate))
        this.units.set(
          predicate,
          (this.derived.get(predicate) ?? []).map((atom) => `cnf(a,axiom,${atom}).\n`),
        );
    }
  }
}
