// Comparisons as the order of a scale, with the axioms of an order for a prover without arithmetic. They are true of
// the finite numbers, and of dates and durations. They do not say all, so a model of them may be none of the built-ins.
import { compareNumbers } from '../builtins/arithmetic.js';
import { COMPARISONS } from '../builtins/rows.js';
import { valueOf } from '../builtins/values.js';
import { compound, signature, isLiteral, type Compound, type Term } from '../logic/terms.js';
import { IS_INTEGER, builtinOf } from './calls.js';
import { constantsIn } from './laws.js';
import { NUMBERS, SCALES, overlap, type Scale } from './scales.js';
import {
  TRUE,
  and,
  holds,
  implies,
  law,
  literal,
  literalsIn,
  not,
  or,
  rewritten,
  type Sentence,
  type Statement,
} from './sentences.js';

export const isOn = ({ name }: Scale, term: Term): Sentence => holds(`is:${name}`, term);
export const isInteger = (term: Term): Sentence => holds(IS_INTEGER, term);
const less = ({ name }: Scale, a: Term, b: Term): Sentence => holds(`less:${name}`, a, b);

/** ISO compares a decimal as a double, so it may miss a very small difference. */
export const ISO_LESS = 'call:isopl:less_than';

function comparison(scale: Scale, test: (order: number) => boolean, below: (a: Term, b: Term) => Sentence) {
  return ([a, b]: readonly Term[]): Sentence => {
    const sides = [below(a, b), below(b, a)];
    const [holding, failing] = [true, false].map((truth) =>
      sides.filter((_, side) => test(side ? 1 : -1) === truth),
    );
    return test(0) ? and(isOn(scale, a), isOn(scale, b), ...failing.map(not)) : or(...holding);
  };
}

type Lowering = (args: readonly Term[]) => Sentence;

const PREDICATES = new Map<string, Lowering>([
  ...COMPARISONS.flatMap(([name, iso, , test]): [string, Lowering][] => [
    ...SCALES.map((scale): [string, Lowering] => [
      `call:${scale.prefix}${name}`,
      comparison(scale, test, (a, b) => less(scale, a, b)),
    ]),
    [`call:isopl:${iso}`, comparison(NUMBERS, test, (a, b) => holds(ISO_LESS, a, b))],
  ]),
  ...SCALES.map((scale): [string, Lowering] => [
    `call:pred:is-literal-${scale === NUMBERS ? 'decimal' : scale.name}`,
    ([a]) => isOn(scale, a),
  ]),
  ['call:isopl:number', ([a]) => isOn(NUMBERS, a)],
  ...['isopl:integer', 'pred:is-literal-integer'].map((name): [string, Lowering] => [
    `call:${name}`,
    ([a]) => isInteger(a),
  ]),
]);

/** The functions that have a value for any arguments of their types. */
const TOTAL =
  /^defined:func:(?:numeric-(?:add|subtract|multiply)|round|add-|subtract-|(?:year|month|day)s?-from-)/;

function ofType(type: string | undefined, term: Term): Sentence | undefined {
  if (type === 'integer') return and(isOn(NUMBERS, term), isInteger(term));
  const scale = type === 'decimal' ? NUMBERS : SCALES.find(({ name }) => name === type);
  return scale && isOn(scale, term);
}

/** What the built-in's signature tells of each argument, and of the result. */
function typesOf({ symbol, args }: Compound): [(Sentence | undefined)[], Sentence | undefined] {
  const [, parameters, result] = /^\((.*)\)(?: → (.*))?$/.exec(builtinOf(symbol)!.signature)!;
  const types = parameters.replaceAll('?', '').split(' ');
  return [
    args.map((arg, place) => ofType(types[place], arg)),
    ofType(result, compound(symbol.replace('defined:', 'value:'), args)),
  ];
}

export function lowered(atom: Compound): Sentence {
  const { symbol, args } = atom;
  const known = PREDICATES.get(symbol)?.(args);
  if (known) return known;
  if (/^defined:func:numeric-(?:integer-)?(?:divide|mod)$/.test(symbol))
    return and(isOn(NUMBERS, args[0]), or(less(NUMBERS, '0', args[1]), less(NUMBERS, args[1], '0')));
  const types = TOTAL.test(symbol) ? typesOf(atom)[0] : [undefined];
  return types.every((type) => type !== undefined) ? and(...types) : literal(atom);
}

export function lowerComparisons(statements: readonly Statement[]): Statement[] {
  return rewritten(statements, lowered);
}

/** The scales that statements with lowered comparisons speak of. */
export function scalesIn(statements: readonly Statement[]): Scale[] {
  const symbols = new Set(literalsIn(statements).map(({ atom }) => atom.symbol));
  const isUsed = (scale: Scale): boolean =>
    [`is:${scale.name}`, `less:${scale.name}`, ...(scale === NUMBERS ? [IS_INTEGER, ISO_LESS] : [])].some(
      (symbol) => symbols.has(symbol),
    );
  return SCALES.filter(isUsed);
}

/** For each call in statements that are not yet lowered: what it takes and gives is of its types. */
export function typeLaws(statements: readonly Statement[]): Statement[] {
  const calls = new Map(
    literalsIn(statements).flatMap(({ atom }) =>
      builtinOf(atom.symbol) ? [[signature(atom), atom] as const] : [],
    ),
  );
  return [...calls.values()]
    .flatMap(({ symbol, args }) => {
      if (symbol.startsWith('call:isopl:') && PREDICATES.has(symbol) && args.length === 2) return ISO_LAWS;
      if (PREDICATES.has(symbol)) return [];
      return law('types', args.length, (...things) => {
        const call = compound(symbol, things);
        const [taken, given = TRUE] = typesOf(call);
        const domain = lowered(call);
        const isOpen = domain.kind === 'literal' && domain.atom === call;
        const integers = /^defined:isopl:(?:add|sub|mul)$/.test(symbol)
          ? implies(and(...things.map(isInteger)), domain)
          : TRUE;
        return and(
          integers,
          implies(domain, and(...(isOpen ? taken.filter((type) => type !== undefined) : []), given)),
        );
      });
    })
    .filter((one, place, all) => one.sentence !== TRUE && all.indexOf(one) === place);
}

const ISO_LAWS = [
  law('order', 2, (a, b) => implies(holds(ISO_LESS, a, b), less(NUMBERS, a, b))),
  law('order', 2, (a, b) =>
    implies(and(isInteger(a), isInteger(b), less(NUMBERS, a, b)), holds(ISO_LESS, a, b)),
  ),
];

/** Which literals are on which scale. Nothing is on two. */
export function kindLaws(statements: readonly Statement[]): Statement[] {
  const scales = scalesIn(statements);
  const hasNumbers = scales.includes(NUMBERS);
  const kinds = (one: string): Sentence[] => [
    ...scales.map((scale) => (scale.measure(valueOf(one)) ? isOn(scale, one) : not(isOn(scale, one)))),
    ...(hasNumbers ? [literal(compound(IS_INTEGER, [one]), typeof valueOf(one) === 'bigint')] : []),
  ];
  return [
    ...(scales.length ? constantsIn(statements).filter(isLiteral) : []).map((one) =>
      law('kinds', 0, () => and(...kinds(one))),
    ),
    ...(hasNumbers ? [law('kinds', 1, (a) => implies(isInteger(a), isOn(NUMBERS, a)))] : []),
    ...scales.flatMap((scale, place) =>
      scales
        .slice(0, place)
        .filter((other) => !overlap(scale, other))
        .map((other) => law('kinds', 1, (a) => not(and(isOn(scale, a), isOn(other, a))))),
    ),
  ];
}

/** A strict weak order, since `1` and `1.0` are two things of one size; and the literals in their order. */
export function orderLaws(statements: readonly Statement[]): Statement[] {
  const literals = constantsIn(statements).filter(isLiteral);
  return scalesIn(statements).flatMap((scale) => {
    const measured = literals
      .flatMap((one) => {
        const measure = scale.measure(valueOf(one));
        return measure ? { one, measure } : [];
      })
      .sort((a, b) => compareNumbers(a.measure, b.measure));
    const steps = measured.slice(1).map(({ one, measure }, place) => {
      const before = measured[place];
      const rises = less(scale, before.one, one);
      return law('order', 0, () =>
        compareNumbers(before.measure, measure) ? rises : not(or(rises, less(scale, one, before.one))),
      );
    });
    return [
      law('order', 2, (a, b) =>
        implies(less(scale, a, b), and(isOn(scale, a), isOn(scale, b), not(less(scale, b, a)))),
      ),
      law('order', 3, (a, b, c) => implies(and(less(scale, a, b), less(scale, b, c)), less(scale, a, c))),
      law('order', 3, (a, b, c) =>
        implies(and(less(scale, a, c), isOn(scale, b)), or(less(scale, a, b), less(scale, b, c))),
      ),
      ...steps,
    ];
  });
}
