// Picks among many lists of conditions, with one query that asks them all.
import { numeral } from '../syntax/constants.js';
import { NOWHERE } from '../syntax/diagnostics.js';
import { and, exists, variable, type Formula } from '../syntax/tree.js';
import { freeVariables } from '../syntax/walk.js';
import { asConditions, conjunctionOf, partsOf } from './conditions.js';
import { Namer } from './namer.js';
import type { Oracle } from './oracle.js';

interface Listed {
  readonly conditions: readonly Formula[];
}

/** Those that have an answer. If the engine tells of none, as when one lacks an input, all are left. */
export async function sift<T>(
  all: readonly T[],
  formulaOf: (one: T) => Formula,
  oracle: Oracle,
): Promise<T[]> {
  const asked = all.map(formulaOf);
  const tag = Namer.beside(...asked).fresh('way');
  const formulas = asked.map((formula, index) =>
    and([
      exists(freeVariables(formula), formula),
      { kind: 'equal', left: variable(tag), right: numeral(String(index)), at: NOWHERE },
    ]),
  );
  const { rows, complete } = await oracle.list({ kind: 'or', formulas });
  const passed = new Set(rows.map((row) => Number((row.get(tag) as { value: string }).value)));
  return all.filter((_, index) => passed.has(index) || (!rows.length && !complete));
}

/** The few that get furthest, of lists that all fail. Those that drop out last come first. */
export async function furthest<T extends Listed>(
  all: readonly T[],
  most: number,
  oracle: Oracle,
): Promise<T[]> {
  if (all.length <= most) return [...all];
  const namer = Namer.beside(...all.flatMap(({ conditions }) => conditions));
  let ranking = all.map((one) => {
    const own = namer.copy();
    return { one, parts: asConditions(one.conditions).flatMap((condition) => partsOf(condition, own)) };
  });
  for (let [depth, running] = [1, ranking]; running.length > most; depth++) {
    const longer = running.filter(({ parts }) => parts.length > depth);
    running = await sift(longer, ({ parts }) => conjunctionOf(parts.slice(0, depth)), oracle);
    ranking = [...new Set([...running, ...ranking])];
  }
  return ranking.slice(0, most).map(({ one }) => one);
}
