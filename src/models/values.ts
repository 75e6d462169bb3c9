// Finds real values for the things that built-ins are applied to, such that each call has the truth that a model needs.
// It tries the prover's own guess, the problem's literals, and values near those. It may miss a solution.
import { constantOf, valueOf, type Value } from '../builtins/values.js';
import { isCall, type Calls } from '../first-order/calls.js';
import { NUMBERS, SCALES } from '../first-order/scales.js';
import {
  junction,
  law,
  literal,
  not,
  equal,
  type Sentence,
  type Statement,
} from '../first-order/sentences.js';
import { compound, isLiteral, type Term } from '../logic/terms.js';
import { append, linkedGroups } from '../syntax/collections.js';
import { spell } from '../syntax/constants.js';
import { negated, plus, scaled } from '../syntax/datatypes/decimals.js';
import type { Support } from './support.js';
import type { Entry } from './tables.js';

/** A call's truth, or the thing that is its value. */
type Requirement = readonly [call: Entry, outcome: boolean | string];

const MOST_TRIES = 30_000;

export const spelled = (value: Value): string => spell(constantOf(value)!);

function candidatesFor(literals: readonly string[]): string[] {
  const values = literals.map(valueOf);
  const near = SCALES.flatMap((scale) => {
    const measures = [...values.flatMap((value) => scale.measure(value) ?? []), scaled(0n)];
    const shifted = [scaled(0n), ...scale.steps].flatMap((step) =>
      measures.flatMap((one) => [plus(one, step), plus(one, negated(step))]),
    );
    return [...shifted.map((one) => scale.at(one)), ...(scale === NUMBERS ? measures : [])];
  });
  const texts = [...values.filter((value) => typeof value === 'string'), 'a'].flatMap((text) => [
    text,
    `${text}z`,
    `A${text}`,
  ]);
  return [...new Set([...literals, ...[...near, ...texts, '', true, false].map(spelled)])];
}

const thingsOf = ([{ args }, outcome]: Requirement): string[] =>
  [...args, outcome].filter((one): one is string => typeof one === 'string' && !isLiteral(one));

export class Values {
  /** Requirements that share no thing are solved apart. */
  private readonly groups: Requirement[][];
  private readonly candidates: readonly string[];

  constructor(
    private readonly support: Support,
    private readonly calls: Calls,
    private readonly guess: (thing: string) => string | undefined,
  ) {
    const all: Requirement[] = [
      ...support.required.values(),
      ...[...support.tables.functions.values()].filter(([term]) => isCall(term.symbol)),
    ];
    this.groups = linkedGroups(all, thingsOf);
    this.candidates = candidatesFor(support.constants.filter(isLiteral));
  }

  /** No value is one of `taken`, or that of another thing, if those are given. */
  private solve(group: readonly Requirement[], taken?: ReadonlySet<string>): Map<string, string> | undefined {
    const wanted = new Set(group.flatMap(thingsOf));
    const things = [...this.support.things].filter((thing) => wanted.has(thing));
    const values = new Map<string, string>();
    const given = (thing: string): string => values.get(thing) ?? thing;
    const outcomeOf = ({ symbol, args }: Entry): ReturnType<Calls['evaluate']> =>
      this.calls.evaluate(symbol, args.map(given));
    // A function without a value gives anything.
    const isMet = ([call, outcome]: Requirement): boolean =>
      (typeof outcome === 'string' ? [false, given(outcome)] : [outcome]).includes(outcomeOf(call)!);
    const due = new Map<number, Requirement[]>();
    for (const one of group)
      append(due, Math.max(-1, ...thingsOf(one).map((thing) => things.indexOf(thing))), one);
    let tries = 0;
    const extend = (place: number): boolean => {
      if (!(due.get(place - 1) ?? []).every(isMet)) return false;
      if (place === things.length) return true;
      const thing = things[place];
      const source = due
        .get(place)
        ?.find(([call, outcome]) => outcome === thing && !call.args.includes(thing));
      const computed = source && outcomeOf(source[0]);
      for (const value of typeof computed === 'string'
        ? [computed]
        : new Set([thing, this.guess(thing) ?? thing, ...this.candidates])) {
        if (++tries > MOST_TRIES) return false;
        if (taken && !source && (taken.has(value) || [...values.values()].includes(value))) continue;
        values.set(thing, value);
        if (extend(place + 1)) return true;
        values.delete(thing);
      }
      return false;
    };
    return extend(0) ? values : undefined;
  }

  /** With `apart`, things that may get any value get different ones. */
  assign(apart: boolean): Map<string, string> | undefined {
    const values = new Map<string, string>();
    for (const group of this.groups) {
      const own = this.solve(
        group,
        apart ? new Set([...this.support.constants.filter(isLiteral), ...values.values()]) : undefined,
      );
      if (!own) return undefined;
      for (const [thing, value] of own) values.set(thing, value);
    }
    return values;
  }

  /** Sentences that rule out each set of requirements that has no solution, for the prover's next model. */
  exclusions(): Statement[] {
    return this.groups
      .filter((group) => !this.solve(group))
      .map((group) => {
        let needed: readonly Requirement[] = group;
        for (const one of group.length > 30 ? [] : group) {
          const without = needed.filter((other) => other !== one);
          if (!this.solve(without)) needed = without;
        }
        const things = [...new Set(needed.flatMap(thingsOf))];
        return law('excluded', things.length, (...ids) => {
          const term = (thing: string): Term => (isLiteral(thing) ? thing : ids[things.indexOf(thing)]);
          const claims = needed.map(([{ symbol, args }, outcome]): Sentence => {
            const call = compound(symbol, args.map(term));
            return typeof outcome === 'string' ? equal(term(outcome), call) : literal(call, outcome);
          });
          return not(junction('and', claims));
        });
      });
  }
}
