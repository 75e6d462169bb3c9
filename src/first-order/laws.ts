// What section 5 of the paper requires of every structure, as far as the given statements can tell.
import { neighbours, swap } from '../logic/encoding.js';
import { compound, signature, isLiteral, type Compound, type Term } from '../logic/terms.js';
import { TOP_NAME } from '../logic/top.js';
import { isConstructor } from './library.js';
import {
  FALSE,
  and,
  equal,
  holds,
  iff,
  implies,
  junction,
  law,
  literal,
  literalsIn,
  not,
  termsOf,
  type Statement,
} from './sentences.js';

function atomsOf(statements: readonly Statement[]): Compound[] {
  return [...new Map(literalsIn(statements).map(({ atom }) => [signature(atom), atom])).values()];
}

function termsIn(statements: readonly Statement[]): Term[] {
  return literalsIn(statements).flatMap(({ atom }) => termsOf(atom));
}

export function functionTermsIn(statements: readonly Statement[]): Compound[] {
  return termsIn(statements).filter((term) => typeof term === 'object');
}

export function constantsIn(statements: readonly Statement[]): string[] {
  return [...new Set(termsIn(statements).filter((term) => typeof term === 'string'))];
}

/** `##` is transitive, and ends in `Top`. */
export function subclassLaws(statements: readonly Statement[]): Statement[] {
  if (!atomsOf(statements).some(({ symbol }) => symbol === 'subclass')) return [];
  const below = (a: Term, b: Term): ReturnType<typeof holds> => holds('subclass', a, b);
  return [
    law('subclass', 3, (a, b, c) => implies(and(below(a, b), below(b, c)), below(a, c))),
    law('top', 1, (a) => below(a, TOP_NAME)),
  ];
}

/** For atoms whose class is an argument: members pass to superclasses, and a descriptor of `Top` is independent. */
export function classLaws(statements: readonly Statement[]): Statement[] {
  const member = (object: Term, name: Term): ReturnType<typeof holds> => holds('memterm', object, name);
  return atomsOf(statements).flatMap(({ symbol, args }) => {
    if (symbol === 'memterm') return law('top', 1, (object) => member(object, TOP_NAME));
    if (symbol === 'subclass')
      return [
        law('subclass', 3, (object, a, b) =>
          implies(and(holds('subclass', a, b), member(object, a)), member(object, b)),
        ),
      ];
    if (!/^prd(?:slo|tup)term$/.test(symbol)) return [];
    return law('top', args.length - 1, (object, ...rest) =>
      iff(holds(symbol, object, TOP_NAME, ...rest), holds(symbol.slice(3), object, ...rest)),
    );
  });
}

/** Whether sorting has put the descriptors in the one order that an equal expression has, as long as names differ. */
function isSorted({ symbol, args }: Compound): boolean {
  return neighbours(symbol).every(
    ({ place, slots }) =>
      slots &&
      typeof args[place] === 'string' &&
      typeof args[place + 2] === 'string' &&
      args[place] < args[place + 2],
  );
}

/** The descriptors of an expression are a bag. */
export function bagLaws(statements: readonly Statement[], hasEquations: boolean): Statement[] {
  const bags = functionTermsIn(statements).filter(({ symbol }) => neighbours(symbol).length);
  if (!hasEquations && bags.every(isSorted)) return [];
  return [...new Map(bags.map(({ symbol, args }) => [symbol, args.length]))].flatMap(([symbol, arity]) =>
    neighbours(symbol).map((pair) =>
      law('bag', arity, (...args) => equal(compound(symbol, args), compound(symbol, swap(args, pair)))),
    ),
  );
}

/** No finite model has these laws, so they are only for proofs. */
export function constructorLaws(statements: readonly Statement[]): Statement[] {
  const terms = functionTermsIn(statements).filter(isConstructor);
  const kinds = new Map(
    terms.map((term) => [
      term.symbol.startsWith('apply') ? `${signature(term)} ${term.args[0] as string}` : term.symbol,
      term,
    ]),
  );
  const makers = Array.from(kinds.values(), ({ symbol, args }) => {
    const op = symbol.startsWith('apply') ? args.slice(0, 1) : [];
    return {
      count: args.length - op.length,
      make: (parts: readonly Term[]) => compound(symbol, [...op, ...parts]),
    };
  });
  return makers.flatMap((one, place) =>
    makers.slice(place).map((other) =>
      law('constructor', one.count + other.count, (...parts) => {
        const [left, right] = [parts.slice(0, one.count), parts.slice(one.count)];
        const alike = one === other ? and(...left.map((part, index) => equal(part, right[index]))) : FALSE;
        return implies(equal(one.make(left), other.make(right)), alike);
      }),
    ),
  );
}

const MOST_PAIRWISE = 30;

/** Different literals are different things. Many are told apart by the binary digits of their places in a list. */
export function literalLaws(statements: readonly Statement[]): Statement[] {
  const literals = constantsIn(statements).filter(isLiteral);
  const digits = Math.ceil(Math.log2(literals.length));
  return literals.flatMap((one, place) => {
    const parts =
      literals.length <= MOST_PAIRWISE
        ? literals.slice(0, place).map((other) => not(equal(one, other)))
        : Array.from({ length: digits }, (_, digit) =>
            literal(compound(`digit${digit}`, [one]), Boolean((place >> digit) & 1)),
          );
    return parts.length ? law('literals', 0, () => junction('and', parts)) : [];
  });
}
