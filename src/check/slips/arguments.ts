// The local names that stand where a variable most often does: not as a predicate, a function or a slot's name.
import type { Atomic, Constant, Formula, Term } from '../../syntax/tree.js';
import { eachAtomic, mapChildren } from '../../syntax/walk.js';

export function mapArguments<T extends Term | Atomic>(node: T, rewrite: (name: Constant) => Term): T {
  const argument = (term: Term): Term =>
    term.kind === 'constant' && term.type === 'local' ? rewrite(term) : mapArguments(term, rewrite);
  if (node.kind === 'equal') return mapChildren(node, argument);
  if (node.kind === 'external') return { ...node, args: node.args.map(argument) };
  if (!('descriptors' in node)) return node;
  const descriptors = node.descriptors.map((one) =>
    one.kind === 'tuple'
      ? { ...one, terms: one.terms.map(argument) }
      : { ...one, filler: argument(one.filler) },
  );
  return { ...node, descriptors, ...(node.kind === 'atom' && node.oid && { oid: argument(node.oid) }) };
}

export function argumentsIn(formula: Formula | undefined): Constant[] {
  const found: Constant[] = [];
  eachAtomic(formula, (atomic) => mapArguments(atomic, (name) => (found.push(name), name)));
  return found;
}
