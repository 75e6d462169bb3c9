// Which attributes and text an element may have. The reader looks only for what it knows, so the rest is refused here.
import { inputError } from '../diagnostics.js';
import type { Element } from './elements.js';
import { content, refuse } from './stripes.js';

/** These name an element or point to a schema, and do not bear on the meaning. */
export const LABELS: ReadonlySet<string> = new Set([
  'node',
  'key',
  'xml:lang',
  'xsi:schemaLocation',
  'xsi:noNamespaceSchemaLocation',
]);

const LEAF = /^(?:Ind|Data|Rel|Fun|Skolem|Var)$/;
const CONSTANT = /^(?:Ind|Data|Rel|Fun)$/;
const CLOSURE = /^(?:universal|existential)$/;
const DIRECTION = /^(?:bidirectional|forward|backward)$/;
const YES_OR_NO = /^(?:yes|no)$/;
const ANY = /^/;

/** The elements that may have each attribute, and the values that are read. */
const READ = new Map<string, readonly [elements: RegExp, values: RegExp]>([
  ['iri', [CONSTANT, ANY]],
  ['type', [CONSTANT, ANY]],
  ['xsi:type', [CONSTANT, ANY]],
  ['index', [ANY, /^\+?0*[1-9]\d*$/]],
  ['per', [/^(?:Expr|Fun)$/, /^(?:copy|value|open)$/]],
  [
    'closure',
    [
      /^(?:Assert|Rulebase|Query|Atom|Equal|Subclass|And|Or|Naf|Neg|Implies|Equivalent|Forall|Exists)$/,
      CLOSURE,
    ],
  ],
  ['mapClosure', [/^(?:Assert|Rulebase|Query|And|Or|Naf|Neg|Implies|Equivalent|Forall|Exists)$/, CLOSURE]],
  // A direction advises an engine how to chain, and the same things follow either way.
  ['direction', [ANY, DIRECTION]],
  ['mapDirection', [ANY, DIRECTION]],
  // Without classical negation, a rule has the same answers whether or not it is a material implication.
  ['material', [ANY, YES_OR_NO]],
  ['mapMaterial', [ANY, YES_OR_NO]],
  // The reader refuses an oriented conclusion. In a condition, the direction does not matter.
  ['oriented', [ANY, YES_OR_NO]],
  ['val', [ANY, /^1$/]],
]);

const READ_ELEMENT =
  /^(?:[a-z]+|RuleML|Assert|Rulebase|Query|Atom|Expr|Tuple|Equal|Subclass|And|Or|Naf|Neg|Aggregate|Implies|Equivalent|Entails|Forall|Exists)$/;

function check(element: Element, firstOrder: boolean): void {
  const { name, attributes, children, text, at } = element;
  for (const [attribute, value] of attributes) {
    const [elements, values] = READ.get(attribute) ?? [];
    const isImmaterial = firstOrder && /aterial$/.test(attribute) && value.trim() === 'no';
    if (isImmaterial || (!LABELS.has(attribute) && !(elements?.test(name) && values?.test(value.trim()))))
      throw refuse(element, ` with ${attribute}="${value}"`);
  }
  if (LEAF.test(name)) {
    if (children.length) throw refuse(children[0], ` inside <${name}>`);
  } else if (/[^\s\u200b]/.test(text))
    throw inputError(`<${name}> holds only elements, but here is the text "${text.trim().slice(0, 40)}"`, at);
}

export function checkAttributes(root: Element, firstOrder = false): void {
  const work = [root];
  for (let element = work.pop(); element; element = work.pop()) {
    // Any other element is refused as a whole, by the reader.
    if (!LEAF.test(element.name) && !READ_ELEMENT.test(element.name)) continue;
    check(element, firstOrder);
    for (const child of content(element).reverse()) work.push(child);
  }
}
