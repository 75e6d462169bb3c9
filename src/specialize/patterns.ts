// A call pattern is a goal with holes: bound ones for what the caller knows, free ones for what it asks. Classes and
// slot names stay in the pattern, which is how they are folded into predicate symbols.
import { NAME_PLACES } from '../logic/clauses.js';
import type { Flow } from '../analysis/flow.js';
import { compound, depth, isGround, key, type Compound, type Term } from '../logic/terms.js';

export interface Abstraction {
  /** Its variables are the holes. */
  readonly template: Compound;
  /** The holes in the order of the pattern's arguments. The bound ones come first, where E indexes. */
  readonly holes: readonly number[];
  readonly boundCount: number;
  /** The bound holes whose value may hold variables, so that a built-in must still wait for them. */
  readonly loose: readonly number[];
  /** What the goal has in each hole. */
  readonly args: readonly Term[];
}

/** How many levels of a term a pattern keeps. Without a bound there could be infinitely many patterns. */
const DEPTH = 4;
const GROWING_DEPTH = 2;

/**
 * `grows` tells the bound terms that must not be passed on whole, because a recursion could build ever larger ones,
 * as in `p(?x) :- p(f(?x))`. Below a few levels they count as free.
 */
export function abstract(goal: Compound, flow: Flow, grows: (term: Compound) => boolean): Abstraction {
  const contents: Term[] = [];
  const bound: number[] = [];
  const free: number[] = [];
  const ofVariable = new Map<number, number>();
  const hole = (term: Term, isBound: boolean): number => {
    (isBound ? bound : free).push(contents.length);
    return contents.push(term) - 1;
  };
  const cut = (term: Term, level: number): Term => {
    if (typeof term === 'number') {
      if (!ofVariable.has(term)) ofVariable.set(term, hole(term, flow.isBound([term])));
      return ofVariable.get(term)!;
    }
    if (typeof term === 'string' || isGround(term)) return hole(term, true);
    const isBound = flow.isBound([term]);
    if (isBound && !grows(term)) return hole(term, true);
    if (level >= (isBound ? GROWING_DEPTH : DEPTH)) return hole(term, false);
    return compound(
      term.symbol,
      term.args.map((arg) => cut(arg, level + 1)),
    );
  };
  const names = NAME_PLACES.get(goal.symbol);
  const isName = (term: Term, place: number): boolean =>
    !!names?.includes(place) && isGround(term) && depth(term) <= GROWING_DEPTH;
  const template = compound(
    goal.symbol,
    goal.args.map((arg, place) => (isName(arg, place) ? arg : cut(arg, 0))),
  );
  const holes = [...bound, ...free];
  const loose = bound.filter((one) => !flow.isGround([contents[one]]));
  return { template, holes, boundCount: bound.length, loose, args: holes.map((one) => contents[one]) };
}

export function patternKey({ template, holes, boundCount, loose }: Abstraction): string {
  return `${holes.slice(0, boundCount).join()} ${loose.join()} ${key(template)}`;
}
