// What can be computed before a prover runs: the calls whose arguments are all literals, and the calls on those literals
// that could reach them. The second is a guess, but each fact that it gives is true.
import { compound, signature, isLiteral, type Compound, type Term } from '../logic/terms.js';
import { isCall, isStored, type Calls } from './calls.js';
import {
  FALSE,
  TRUE,
  equal,
  law,
  literal,
  literalsOf,
  mapTerms,
  rewritten,
  termsOf,
  type Sentence,
  type Statement,
} from './sentences.js';

export function evaluateGround(statements: readonly Statement[], calls: Calls): Statement[] {
  const outcome = ({ symbol, args }: Compound): boolean | string | undefined =>
    isCall(symbol) && args.every(isLiteral) ? calls.evaluate(symbol, args) : undefined;
  return rewritten(statements, (written) => {
    const atom = mapTerms(written, (term) => {
      const value = typeof term === 'object' && outcome(term);
      return typeof value === 'string' ? value : term;
    });
    const truth = outcome(atom);
    return truth === undefined ? literal(atom) : truth ? TRUE : FALSE;
  });
}

const ROUNDS = 8;
const MOST_FACTS = 1000;
/** For one call in one round. */
const MOST_TUPLES = 200;

function tuples([first, ...rest]: readonly (readonly string[])[]): string[][] {
  if (!first) return [[]];
  const tails = tuples(rest);
  return first
    .slice(0, Math.ceil(MOST_TUPLES / tails.length))
    .flatMap((head) => tails.map((tail) => [head, ...tail]));
}

/** A literal reaches each argument place that shares a variable with its own; a result too, with `followsResults`. */
export function evaluatedFacts(
  statements: readonly Statement[],
  calls: Calls,
  isWanted: (symbol: string) => boolean,
  followsResults: boolean,
): Statement[] {
  const facts = new Map<string, Sentence>();
  const reached = new Map<string | number, Set<string>>();
  let size = 0;
  const at = (place: string | number): Set<string> =>
    reached.get(place) ?? reached.set(place, new Set()).get(place)!;
  const add = (place: string | number, values: Iterable<string>): void => {
    for (const value of values)
      if (at(place).size < MOST_TUPLES && !at(place).has(value)) size += at(place).add(value).size;
  };
  const call = ({ symbol, args }: Compound): string[] =>
    tuples(args.map(valuesOf)).flatMap((given) => {
      const outcome = calls.evaluate(symbol, given);
      const [whole, isValue] = [compound(symbol, given), symbol.startsWith('value:')];
      if (isWanted(symbol) && facts.size < MOST_FACTS && (isValue ? outcome : outcome !== undefined))
        facts.set(
          `${symbol} ${given.join(' ')}`,
          isValue ? equal(whole, outcome as string) : literal(whole, outcome as boolean),
        );
      return typeof outcome === 'string' ? outcome : [];
    });
  const valuesOf = (term: Term): string[] => {
    if (typeof term === 'object') return followsResults && isCall(term.symbol) ? call(term) : [];
    return typeof term === 'number' ? [...at(term)] : [term].filter(isLiteral);
  };
  const flow = (whole: Compound): void => {
    if (isCall(whole.symbol)) return void call(whole);
    whole.args.forEach((arg, index) => {
      const place = isStored(whole.symbol) ? `${index} ${signature(whole)}` : whole.args[1 - index];
      if (typeof place === 'object' || place === undefined) return;
      add(place, valuesOf(arg));
      if (typeof arg === 'number') add(arg, at(place));
    });
  };
  const wholes = statements.flatMap(({ sentence }) =>
    literalsOf(sentence).flatMap(({ atom }) => [
      atom,
      ...termsOf(atom).filter((term) => typeof term === 'object'),
    ]),
  );
  for (let round = 0, before = -1; round < ROUNDS && size > before; round++) {
    before = size;
    wholes.forEach(flow);
  }
  return [...facts.values()].map((fact) => law('evaluated', 0, () => fact));
}
