// RuleML alternates Nodes and lower-case edges. The normal form has every edge, the compact form skips all that it
// can, and the relaxed form is anywhere between. These functions read all three alike.
import { inputError, type InputError } from '../diagnostics.js';
import { USE_PROVE } from '../syntax-errors.js';
import type { Element } from './elements.js';

export function refuse({ name, at }: Element, where = ''): InputError {
  return inputError(`<${name}>${where} is outside the language that psoa2tptp reads`, at);
}

export function refuseBeyondHorn({ name, at }: Element, where = ''): InputError {
  return inputError(`<${name}>${where} is outside the language of queries, but ${USE_PROVE}`, at);
}

export function content({ children }: Element): Element[] {
  return children.filter(({ name }) => name !== 'meta');
}

/** The Node inside an edge, or the element itself if it is not one of these edges. */
export function skip(element: Element, ...edges: string[]): Element {
  if (!edges.includes(element.name)) return element;
  const inner = content(element);
  if (inner.length !== 1) throw inputError(`<${element.name}> must hold exactly one element`, element.at);
  return inner[0];
}

/** Each element at its `index`, and those without one in the places left. */
function byIndex(elements: readonly Element[], edge: string): readonly Element[] {
  const index = ({ attributes }: Element): number => Number(attributes.get('index'));
  const indexed = elements
    .filter(({ attributes }) => attributes.has('index'))
    .sort((a, b) => index(a) - index(b));
  if (!indexed.length) return elements;
  // A gap or a tie leaves open which argument is which. Among formulas it does no harm.
  const misplaced = indexed.find(
    (one, place) => index(one) > elements.length || (place > 0 && index(one) === index(indexed[place - 1])),
  );
  if (misplaced && edge === 'arg')
    throw inputError(
      `index="${index(misplaced)}" does not fit; each of 1 to ${elements.length} is one argument`,
      misplaced.at,
    );
  const bare = elements.filter(({ attributes }) => !attributes.has('index'));
  let [next, nextBare] = [0, 0];
  return elements.map((_, place) =>
    nextBare === bare.length || (next < indexed.length && index(indexed[next]) <= place + 1)
      ? indexed[next++]
      : bare[nextBare++],
  );
}

/** The Nodes of a sequence, in order. */
export function sequence(elements: readonly Element[], edge: string): Element[] {
  return byIndex(elements, edge).map((element) => skip(element, edge));
}

/** One Node for each role: by its edge if that is written, and otherwise by position. */
export function roles(element: Element, edges: readonly string[], children = content(element)): Element[] {
  const bare = children.filter(({ name }) => !edges.includes(name));
  const found = edges.map((edge) => children.find(({ name }) => name === edge) ?? bare.shift());
  if (children.length !== edges.length || found.includes(undefined)) {
    throw inputError(
      `<${element.name}> must hold ${edges.map((edge) => `<${edge}>`).join(' and ')}`,
      element.at,
    );
  }
  return found.map((child) => skip(child!, ...edges));
}
