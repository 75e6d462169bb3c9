// An empty element with a `keyref` stands for the element that has this `key`.
import type { Spend } from '../build.js';
import { inputError } from '../diagnostics.js';
import { LIMITS } from '../limits.js';
import { LABELS } from './attributes.js';
import { ELEMENT_SIZE, isNode, tooDeep, type Element } from './elements.js';
import { content, refuse } from './stripes.js';

type Expand = (key: string, element: Element) => string;

/** The elements that have an attribute, in the order of the file. */
function having(attribute: string, root: Element): Element[] {
  const [found, work]: Element[][] = [[], [root]];
  for (let element = work.pop(); element; element = work.pop()) {
    if (element.attributes.has(attribute)) found.push(element);
    for (let index = element.children.length; index--;) work.push(element.children[index]);
  }
  return found;
}

class Keys {
  private readonly keyed = new Map<string, Element[]>();

  constructor(
    root: Element,
    private readonly expand: Expand,
  ) {
    for (const element of having('key', root)) {
      const key = expand(element.attributes.get('key')!, element).normalize();
      this.keyed.set(key, [...(this.keyed.get(key) ?? []).slice(0, 1), element]);
    }
  }

  /** The element that a reference names. */
  target(reference: Element): Element {
    const { name, attributes, text, at } = reference;
    const key = attributes.get('keyref')!;
    const fault = (what: string): Error => inputError(`keyref="${key}" ${what}`, at);
    const [target, second] = this.keyed.get(this.expand(key, reference).normalize()) ?? [];
    if (!target) throw fault('names no key of this file');
    if (second) throw fault('names a key that several elements have');
    if (target.name !== name) throw fault(`stands on <${name}>, but names <${target.name}>`);
    if (content(reference).length || text.trim()) throw refuse(reference, ' with both a keyref and content');
    for (const [attribute, value] of attributes)
      if (
        !LABELS.has(attribute) &&
        !/^(?:keyref|index)$/.test(attribute) &&
        target.attributes.get(attribute) !== value
      )
        throw refuse(reference, ` with both a keyref and ${attribute}="${value}"`);
    if (isAnonymous(target)) throw fault(`names an anonymous <${name}>`);
    return target;
  }
}

/** Each copy of such a term would be a new thing. */
function isAnonymous({ name, attributes, text }: Element): boolean {
  const named = attributes.has('iri') || attributes.has('keyref') || !/^_?$/.test(text.trim());
  return /^(?:Var|Skolem|Ind)$/.test(name) && !named;
}

/** Replaces each reference, in place. The copies share their children, but count in full against the limits. */
export function resolveKeys(root: Element, expand: Expand, spend?: Spend): void {
  if (!having('keyref', root).length) return;
  const keys = new Keys(root, expand);
  const open = new Set<Element>();

  const copy = (reference: Element): Element => {
    const passed = new Set<Element>();
    let target = reference;
    while (target.attributes.has('keyref')) {
      passed.add(target);
      spend?.(1, reference.at);
      target = keys.target(target);
      if (passed.has(target) || open.has(target))
        throw inputError(`keyref="${reference.attributes.get('keyref')}" leads back to itself`, reference.at);
    }
    // An index belongs to the place, not to the element.
    const attributes = new Map([...target.attributes].filter(([name]) => name !== 'index'));
    if (reference.attributes.has('index')) attributes.set('index', reference.attributes.get('index')!);
    return { ...target, attributes, at: reference.at };
  };

  const visit = (element: Element, nodes: number, copied: boolean): void => {
    if (nodes > LIMITS.nesting || open.size > 4 * LIMITS.nesting) throw tooDeep(element.at);
    if (copied) spend?.(ELEMENT_SIZE, element.at);
    // An anonymous variable is a new one in each formula anyway.
    if (copied && element.name !== 'Var' && isAnonymous(element))
      throw inputError(`a keyref copies this anonymous <${element.name}>; give it a name`, element.at);
    open.add(element);
    const { children } = element;
    for (let index = 0; index < children.length; index++) {
      if (children[index].name === 'meta') continue;
      const refers = children[index].attributes.has('keyref');
      if (refers) children[index] = copy(children[index]);
      visit(children[index], nodes + Number(isNode(children[index])), copied || refers);
    }
    open.delete(element);
  };
  visit(root, 1, false);
}
