// Ground terms for reference.js, and their names under a set of equations.
import { isVariable } from './random-kb.js';

/** The problem is beyond the reference: it makes too many objects or names, or compares what has no fixed identity. */
export class TooLarge extends Error {}

const texts = new WeakMap();
function text(term) {
  if (typeof term !== 'object') return JSON.stringify(term);
  if (!texts.has(term)) texts.set(term, JSON.stringify(term));
  return texts.get(term);
}

const sorted = (terms) => terms.toSorted((a, b) => (spell(a) < spell(b) ? -1 : 1));

/** A created object is `*`. */
export function spell(term) {
  if (typeof term !== 'object') return typeof term === 'number' ? String(term) : `_${term}`;
  if (term.bag) return `_k(${term.bag.map((filler) => `_e->${spell(filler)}`).join(' ')})`;
  return term.created ? '*' : `${spell(term.f)}(${term.args.map(spell).join(' ')})`;
}

export const holdsObject = (term) => text(term).includes('created');

export function value(term, scope) {
  if (isVariable(term)) return scope[term];
  if (term.next !== undefined) return term.next + 1;
  if (term.bag) {
    const fillers = term.bag.map((filler) => value(filler, scope));
    if (holdsObject(fillers)) throw new TooLarge();
    return { bag: sorted(fillers) };
  }
  return term.args ? { f: term.f, args: term.args.map((arg) => value(arg, scope)) } : term;
}

export class Names {
  known = new Map();
  matches = 0;

  constructor(equations) {
    this.equations = equations.flatMap(([left, right]) => [
      [text(left), right],
      [text(right), left],
    ]);
  }

  /** The terms that one equation makes of this one. */
  steps(term) {
    const inside = (parts, build) =>
      parts.flatMap((part, place) => this.steps(part).map((other) => build(parts.with(place, other))));
    const own = text(term);
    return [
      ...this.equations.filter(([from]) => from === own).map(([, to]) => to),
      ...(term.bag ? inside(term.bag, (fillers) => ({ bag: sorted(fillers) })) : []),
      ...(term.args ? inside([term.f, ...term.args], ([f, ...args]) => ({ f, args })) : []),
    ];
  }

  /** Sorted, so the first stands for them all. */
  of(term) {
    if (!this.equations.length) return [term];
    if (!this.known.has(text(term))) {
      const found = new Map([[text(term), term]]);
      for (const name of found.values()) {
        for (const other of this.steps(name)) found.set(text(other), other);
        if (found.size > 40) throw new TooLarge();
      }
      const all = [...found.keys()].sort().map((name) => found.get(name));
      if (all.filter((name) => typeof name === 'number').length > 1) throw new TooLarge();
      this.known.set(text(term), all);
    }
    return this.known.get(text(term));
  }

  same(a, b) {
    if (!this.equations.length && (typeof a !== 'object' || typeof b !== 'object')) return a === b;
    return text(this.of(a)[0]) === text(this.of(b)[0]);
  }

  number = (term) => this.of(term).find((name) => typeof name === 'number');

  /** The ways to extend the scope so that the patterns are names of the values. */
  match(patterns, values, scope) {
    if (++this.matches > 300_000) throw new TooLarge();
    if (patterns.length !== values.length) return [];
    return patterns.reduce(
      (scopes, pattern, place) => scopes.flatMap((one) => this.matchOne(pattern, values[place], one)),
      [scope],
    );
  }

  matchOne(pattern, ground, scope) {
    if (isVariable(pattern) && !(pattern in scope)) return [{ ...scope, [pattern]: ground }];
    if (!pattern.args && !pattern.bag) return this.same(value(pattern, scope), ground) ? [scope] : [];
    return this.of(ground).flatMap(({ f, args, bag }) => {
      if (pattern.bag)
        return bag ? [bag, bag.toReversed()].flatMap((order) => this.match(pattern.bag, order, scope)) : [];
      return args && f === pattern.f ? this.match(pattern.args, args, scope) : [];
    });
  }
}
