// Which constants and functions can stand at the root of a side of a true equation. Only a term that holds one of
// them has other names, so equality costs nothing anywhere else.
import { EQUAL, type Clauses } from '../logic/clauses.js';
import { rootOf } from '../logic/terms.js';
import type { Position } from '../syntax/diagnostics.js';
import { Ranges, isFunction } from './ranges.js';
import { ANYTHING, LITERAL, Sorts } from './sorts.js';

const isLiteralRoot = (root: string): boolean => /^(?:"|[\d.e-]+$)/.test(root);

export class Aliases {
  private readonly roots = new Set<string>();
  private someLiteral = false;

  /** `at` is the first conclusion that is an equation. */
  private constructor(readonly at: Position) {}

  /** `undefined` if no conclusion is an equation. What was found of an earlier translation of the KB is kept. */
  static of({ facts, rules }: Clauses, earlier?: Aliases): Aliases | undefined {
    const equations = [
      ...facts.filter(({ symbol }) => symbol === EQUAL),
      ...rules.filter(({ head }) => head.symbol === EQUAL).map(({ head, at }) => ({ ...head, at })),
    ];
    if (!equations.length) return undefined;
    const aliases = new Aliases(equations[0].at);
    const sides = equations.flatMap(({ args }) => args);
    aliases.add(earlier?.roots ?? []);
    aliases.add(sides.filter((side) => typeof side !== 'number').map(rootOf));
    if (!sides.some((side) => typeof side === 'number')) return aliases;
    for (let known = -1; known < aliases.roots.size && !aliases.everywhere;) {
      known = aliases.roots.size;
      const sorts = new Sorts(facts, rules, aliases.has);
      const ranges = new Ranges({ facts, rules }, sorts, aliases.has);
      for (const rule of rules.filter(({ head }) => head.symbol === EQUAL)) {
        for (const side of rule.head.args.filter((arg) => typeof arg === 'number')) {
          const range = ranges.of(rule).get(side);
          const { symbols } = sorts.of(rule, side);
          aliases.add(
            range ? [...symbols].filter((root) => !isFunction(root) || range.has(root)) : [ANYTHING],
          );
        }
      }
    }
    return aliases;
  }

  /** Any term may have other names. */
  get everywhere(): boolean {
    return this.roots.has(ANYTHING);
  }

  private add(roots: Iterable<string>): void {
    for (const root of roots) {
      this.roots.add(root);
      this.someLiteral ||= root === LITERAL || isLiteralRoot(root);
    }
  }

  /** `root` is a constant's spelling, a function's signature, or one of the symbols of a sort. */
  readonly has = (root: string): boolean => {
    const { roots } = this;
    if (roots.has(root) || this.everywhere) return true;
    return root === LITERAL ? this.someLiteral : roots.has(LITERAL) && isLiteralRoot(root);
  };
}
