// The steps remove `Top` where it is written. Where an equation gives it another name, its meaning must be stated.
import { EQUAL, NAME_PLACES, type Clauses, type Rule } from './clauses.js';
import { compound, type Compound } from './terms.js';
import { spell } from '../syntax/constants.js';
import type { Position } from '../syntax/diagnostics.js';
import { TOP } from '../syntax/tree.js';

export const TOP_NAME = spell(TOP);

/** Where `Top` is first written as a side of a concluded equation. */
export function aliasesTop({ facts, rules }: Clauses): Position | undefined {
  const namesTop = ({ symbol, args }: Compound): boolean => symbol === EQUAL && args.includes(TOP_NAME);
  return (facts.find(namesTop) ?? rules.find(({ head }) => namesTop(head)))?.at;
}

/** None, unless `Top` has another name. */
export function lawsOfTop({ facts, rules }: Clauses): Rule[] {
  const at = aliasesTop({ facts, rules });
  if (!at) return [];
  const atoms = [...facts, ...rules.map(({ head }) => head)];
  const law = (head: Compound, ...body: Compound[]): Rule => ({
    head,
    body: body.map((atom) => ({ kind: 'atom', atom, at })),
    at,
    law: 'a descriptor of Top is independent',
  });
  const kinds = new Map<string, Compound>();
  for (const { symbol, args } of atoms.filter(
    (one) => NAME_PLACES.has(one.symbol) && one.symbol !== 'memterm',
  )) {
    const places = args.slice(Number(symbol.startsWith('prd'))).map((_, place) => place);
    const independent = compound(symbol.replace(/^prd/, ''), places);
    kinds.set(`${independent.symbol} ${places.length}`, independent);
  }
  return [
    { head: compound('memterm', [0, TOP_NAME]), body: [], at },
    { head: compound('subclass', [0, TOP_NAME]), body: [], at },
    ...[...kinds.values()].flatMap((independent) => {
      const dependent = compound(`prd${independent.symbol}`, independent.args.toSpliced(1, 0, TOP_NAME));
      return [law(independent, dependent), law(dependent, independent)];
    }),
  ];
}
