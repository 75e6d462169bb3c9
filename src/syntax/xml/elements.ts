// XML text to elements with positions. The parser reads no DTD, so no entity but XML's own is ever resolved.
import { SaxesParser, type SaxesTagNS } from 'saxes';
import type { ParseOptions } from '../build.js';
import { inputError, type InputError, type Position, type Source } from '../diagnostics.js';
import { LIMITS } from '../limits.js';
import { RULEML, XSI } from './namespaces.js';
import { enter, namespaceOf, type Scope } from './scopes.js';

export const ELEMENT_SIZE = 4;

export interface Element {
  /** Without a prefix, if it is in RuleML's namespace or in none. */
  readonly name: string;
  /** RuleML's own, `xml:lang`, and those of `xsi:` with that prefix. Other namespaces hold only annotations. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: Element[];
  text: string;
  readonly scope: Scope;
  readonly at: Position;
}

export interface XmlFile {
  readonly root: Element;
  /** From `<?psoa-prefix name: iri?>`, which holds in the whole file and can also declare the empty prefix. */
  readonly instructed: Map<string, string>;
  /** Those and the `xmlns:` attributes, for queries. Of two with one name, the root's counts, or else the last. */
  readonly prefixes: Map<string, string>;
}

export function isNode({ name }: Element): boolean {
  return name !== 'Tuple' && /^[A-Z]/.test(name);
}

export function tooDeep(at: Position): InputError {
  return inputError(`nesting is deeper than the limit of ${LIMITS.nesting}`, at);
}

function attributesOf(tag: SaxesTagNS): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const { name, uri, local, value } of Object.values(tag.attributes))
    if (uri === XSI) attributes.set(`xsi:${local}`, value);
    else if (name === 'xml:lang') attributes.set(name, value);
    else if (!uri || uri === RULEML) attributes.set(local, value);
  return attributes;
}

export function parseElements(
  source: Source,
  { spend, base, address }: ParseOptions & { address: string },
): XmlFile {
  const parser = new SaxesParser({ xmlns: true });
  // XML allows nothing before its declaration, but editors leave blank lines there.
  const skipped = source.text.length - source.text.trimStart().length;
  const here = (): Position => ({ source, offset: Math.min(source.text.length, skipped + parser.position) });
  const prefixes = new Map<string, string>();
  const instructed = new Map<string, string>();
  const open: Element[] = [];
  let root: Element | undefined;
  let nodes = 0;
  const addText = (text: string): void => {
    if (open.length) open[open.length - 1].text += text;
  };
  parser.on('error', ({ message }) => {
    const cause = message
      .replace(/^\d+:\d+: |\.$/g, '')
      .replace(/^undefined entity/, 'entities from a DTD are never resolved');
    throw inputError(`this is not XML that can be read: ${cause}`, here());
  });
  parser.on('processinginstruction', ({ target, body }) => {
    const declared = target === 'psoa-prefix' ? /^([^\s:]*): (\S+)/.exec(body) : null;
    if (!declared) return;
    for (const map of [prefixes, instructed]) map.set(declared[1].normalize(), declared[2].normalize());
  });
  parser.on('doctype', (declarations) => {
    if (/<!ATTLIST[^<>"']*["']/.test(declarations.replace(/<!--[^]*?(?:-->|$)/g, '')))
      throw inputError('the default values of an <!ATTLIST> are never applied; write them as attributes', {
        source,
        offset: source.text.indexOf('<!ATTLIST'),
      });
  });
  parser.on('opentag', (tag) => {
    const at = { source, offset: source.text.lastIndexOf('<', here().offset - 1) };
    spend?.(ELEMENT_SIZE, at);
    for (const [prefix, iri] of Object.entries(tag.ns))
      if (
        prefix &&
        !/^(?:xsi|ruleml)$/.test(prefix) &&
        !(root && (root.scope.namespaces?.[prefix] || instructed.has(prefix)))
      )
        prefixes.set(prefix.normalize(), namespaceOf(iri));
    const element = {
      name: !tag.uri || tag.uri === RULEML ? tag.local : `{${tag.uri}}${tag.local}`,
      attributes: attributesOf(tag),
      children: [],
      text: '',
      scope: enter(open.at(-1)?.scope ?? { base }, tag, address),
      at,
    };
    open.at(-1)?.children.push(element);
    root ??= element;
    if ((nodes += Number(isNode(element))) > LIMITS.nesting || open.push(element) > 4 * LIMITS.nesting)
      throw tooDeep(at);
  });
  parser.on('closetag', () => (nodes -= Number(isNode(open.pop()!))));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(source.text.slice(skipped)).close();
  return { root: root!, instructed, prefixes };
}
