// Definite clauses as unit equations, for E. A half-resolved Horn clause is checked for subsumption against all its
// kind, which is quadratic; a unit equation is indexed. So an atom is `atom = t`, and `head(X) :- first, second` is
//   k(second, X) = t | first != t      the rest of the rule waits as a unit, in which a fact rewrites `second` to `t`
//   k(t, X) = head(X)                  and then the rule concludes.
// Each left side has more symbols than its right, and no fewer of any variable, so any KBO with equal weights orients it.
import { compound, type Compound, type Term } from '../logic/terms.js';
import type { DefiniteClause } from '../specialize/problem.js';
import { fusedJoins } from './fusion.js';
import { Copies, isKeyFirst } from './key-first.js';
import { writeUnits, type Listing, type ListingEncoding } from './tptp-listing.js';
import { writeCompound, type Names } from './tptp-names.js';

/** Only the second goal is looked up, and each unit of the first leaves one that waits. */
function arrange(clause: DefiniteClause, copies: Copies, { sizeOf }: Listing): DefiniteClause {
  const { head, body } = clause;
  if (body.length < 2) return clause;
  const [first, second] = body;
  const sizes = body.map(({ symbol }) => sizeOf?.(symbol));
  const [ofFirst, ofSecond] = sizes.every(Boolean) ? (sizes as number[]) : [1, 1];
  const kept = ofFirst + (isKeyFirst(second, first) ? 0 : ofSecond);
  const swapped = ofSecond + (isKeyFirst(first, second) ? 0 : ofFirst);
  const [driver, other] = swapped < kept ? [second, first] : body;
  return { head, body: [driver, copies.keyFirst(other, driver)] };
}

/** A constant could be smaller than `t`, so an atom without arguments gets one. */
const padded = (atom: string): string => (atom.includes('(') ? atom : `${atom}(t)`);

/** A term to be equal to `t`, in terms of its arguments as text. */
interface Conclusion {
  readonly args: readonly Term[];
  /** How many symbols it has beside them. */
  readonly symbols: number;
  readonly write: (args: readonly string[]) => string;
}

class Writer {
  readonly lines: string[] = [];
  private count = 0;

  constructor(private readonly names: Names) {}

  private text({ args, write }: Conclusion): string {
    return write(args.map((arg) => writeCompound(compound('', [arg]), this.names).slice(1, -1)));
  }

  atom({ symbol, args }: Compound): Conclusion {
    return {
      args,
      symbols: args.length ? 1 : 2,
      write: (texts) => `${symbol}(${texts.length ? texts.join() : 't'})`,
    };
  }

  /** The unit that waits for `goal`. The name of its symbol ends in the predicate that it works for. */
  waiting(goal: Compound, then: Conclusion, owner: string): Conclusion {
    const symbol = `k${this.count++}_${owner}`;
    const variables = then.args.map((_, place) => `X${place}`);
    const padding = Array<string>(then.symbols - 1).fill('t');
    const apply = (first: string, rest: readonly string[]): string =>
      `${symbol}(${[first, ...rest, ...padding].join()})`;
    this.lines.push(`cnf(a,axiom,${apply('t', variables)}=${then.write(variables)}).\n`);
    const inner = this.atom(goal);
    const { length } = goal.args;
    return {
      args: [...goal.args, ...then.args],
      symbols: 1 + inner.symbols + padding.length,
      write: (texts) => apply(inner.write(texts.slice(0, length)), texts.slice(length)),
    };
  }

  clause(conclusion: Conclusion, first: Compound | undefined): void {
    const condition = first ? `|${this.text(this.atom(first))}!=t` : '';
    this.lines.push(`cnf(a,axiom,${this.text(conclusion)}=t${condition}).\n`);
  }
}

function writeRules(listing: Listing, names: Names): string {
  const copies = new Copies();
  const clauses = [...listing.clauses.map((clause) => arrange(clause, copies, listing)), ...copies.clauses];
  const fused = fusedJoins({ ...listing, clauses });
  const absorbed = new Set(fused.values());
  const writer = new Writer(names);
  const conclusionOf = (clause: DefiniteClause): Conclusion => {
    const { head, body } = clause;
    const next = fused.get(clause);
    const then = next ? conclusionOf(next) : writer.atom(head);
    return body.length < 2 ? then : writer.waiting(body[1], then, head.symbol);
  };
  for (const clause of clauses)
    if (!absorbed.has(clause)) writer.clause(conclusionOf(clause), clause.body[0]);
  return writer.lines.join('');
}

export const EQUATIONS: ListingEncoding = {
  fewSymbols: true,
  // E numbers symbols as it meets them, and an index node takes room for the span of its children's numbers. With the
  // units first, their constants are close to the variables, which have the least.
  write: (listing, names) =>
    writeUnits(listing, (atom) => `${padded(atom)}=t`) +
    writeRules(listing, names) +
    (listing.conjecture ? `fof(query,conjecture,${padded(listing.conjecture)}=t).\n` : ''),
};
