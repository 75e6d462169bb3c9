// A call pattern is a goal with holes: bound ones for what the caller knows, free ones for what it asks. Classes and
// slot names stay in the pattern, which is how they are folded into predicate symbols.
import { NAME_PLACES } from '../logic/clauses.js';
import type { Flow } from '../analysis/flow.js';
import { compound, depth, isGround, key, size, type Compound, type Term } from '../logic/terms.js';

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

/** How a goal is called. */
export interface Passing {
  /** A template with at most this many parts is kept whole. A larger one is cut at `DEPTH`. */
  readonly room: number;
  /** The goal must get every binding, so what is cut off is passed as a value, variables and all. */
  readonly moded?: boolean;
  /**
   * Tells the bound terms that must not be passed on whole, because a recursion could build ever larger ones, as in
   * `p(?x) :- p(f(?x))`. Below `GROWING_DEPTH` they count as free.
   */
  readonly grows?: (term: Compound) => boolean;
}

/** Without these bounds there could be infinitely many patterns. */
const DEPTH = 4;
const GROWING_DEPTH = 2;

function isName({ symbol, args }: Compound, place: number): boolean {
  return (
    !!NAME_PLACES.get(symbol)?.includes(place) && isGround(args[place]) && depth(args[place]) <= GROWING_DEPTH
  );
}

export function abstract(goal: Compound, flow: Flow, passing: Passing): Abstraction {
  if (depth(goal) <= DEPTH + 1) return cutAt(DEPTH, goal, flow, passing);
  const whole = cutAt(Infinity, goal, flow, passing);
  return size(whole.template) <= passing.room ? whole : cutAt(DEPTH, goal, flow, passing);
}

function cutAt(levels: number, goal: Compound, flow: Flow, { moded = false, grows }: Passing): Abstraction {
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
    if (isBound && !grows?.(term)) return hole(term, true);
    if (level >= (isBound ? GROWING_DEPTH : levels)) return hole(term, moded);
    return compound(
      term.symbol,
      term.args.map((arg) => cut(arg, level + 1)),
    );
  };
  const template = compound(
    goal.symbol,
    goal.args.map((arg, place) => (isName(goal, place) ? arg : cut(arg, 0))),
  );
  const holes = [...bound, ...free];
  const loose = bound.filter((one) => !flow.isGround([contents[one]]));
  return { template, holes, boundCount: bound.length, loose, args: holes.map((one) => contents[one]) };
}

/** The pattern that lists all the answers for the goal's predicate, class and slot name. */
export function widest(goal: Compound): Abstraction {
  const args: Term[] = [];
  const template = compound(
    goal.symbol,
    goal.args.map((arg, place) => (isName(goal, place) ? arg : args.push(arg) - 1)),
  );
  return { template, holes: args.map((_, hole) => hole), boundCount: 0, loose: [], args };
}

export function patternKey({ template, holes, boundCount, loose }: Abstraction): string {
  return `${holes.slice(0, boundCount).join()} ${loose.join()} ${key(template)}`;
}
