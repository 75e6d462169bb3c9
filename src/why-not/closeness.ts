// How near two values are, to put the closest attempts and misses first.
import { distance } from 'fastest-levenshtein';
import { XSD } from '../syntax/namespaces.js';
import { bareText, typos } from '../syntax/likeness.js';
import { printTerm } from '../syntax/printer.js';
import { soleTuple, type Formula, type Term } from '../syntax/tree.js';

const LONGEST = 60;

function magnitude(term: Term): number {
  if (term.kind !== 'constant') return NaN;
  if (term.type === 'integer' || term.type === 'double') return Number(term.value);
  return term.datatype?.startsWith(`${XSD}date`) ? Date.parse(term.value) : NaN;
}

/** A number or a date. */
export function isMeasure(term: Term): boolean {
  return !Number.isNaN(magnitude(term));
}

function textOf(term: Term): string {
  return (term.kind === 'constant' ? bareText(term) : printTerm(term)).slice(0, LONGEST);
}

export function readAlike(a: Term, b: Term): boolean {
  return a.kind === 'constant' && b.kind === 'constant' && typos(bareText(a), bareText(b)) < Infinity;
}

/** 0 for values that read the same, and 1 for those that have nothing in common. */
export function gap(a: Term, b: Term): number {
  const difference = Math.abs(magnitude(a) - magnitude(b));
  if (difference < Infinity) return difference / (difference + 1);
  const [left, right] = [textOf(a), textOf(b)];
  return distance(left, right) / Math.max(left.length, right.length, 1);
}

/** By how much a comparison of two numbers or dates fails. Other formulas are all equally far. */
export function shortfall(formula: Formula): number {
  const sides =
    formula.kind === 'equal'
      ? [formula.left, formula.right]
      : formula.kind === 'external'
        ? formula.args
        : formula.kind === 'atom' && soleTuple(formula.descriptors);
  const difference = sides && sides.length === 2 ? Math.abs(magnitude(sides[0]) - magnitude(sides[1])) : NaN;
  return Number.isNaN(difference) ? Number.MAX_VALUE : difference;
}
