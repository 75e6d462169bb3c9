// XML text to elements with positions. The parser reads no DTD, so no entity but XML's own is ever resolved.
import { SaxesParser } from 'saxes';
import type { Spend } from '../build.js';
import { inputError, type Position, type Source } from '../diagnostics.js';
import { LIMITS } from '../limits.js';
import { RULEML } from './namespaces.js';

const ELEMENT_SIZE = 4;

export interface Element {
  /** Without a prefix, if it is in RuleML's namespace or in none. */
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: Element[];
  text: string;
  readonly at: Position;
}

export interface XmlFile {
  readonly root: Element;
  /** From `xmlns:` attributes, and from `<?psoa-prefix name: iri?>`, which can also declare the empty prefix. */
  readonly prefixes: Map<string, string>;
}

export function parseElements(source: Source, spend?: Spend): XmlFile {
  const parser = new SaxesParser({ xmlns: true });
  // XML allows nothing before its declaration, but editors leave blank lines there.
  const skipped = source.text.length - source.text.trimStart().length;
  const here = (): Position => ({ source, offset: Math.min(source.text.length, skipped + parser.position) });
  const prefixes = new Map<string, string>();
  const open: Element[] = [];
  let root: Element | undefined;
  let nodes = 0;
  const isNode = ({ name }: Element): number => Number(name !== 'Tuple' && /^[A-Z]/.test(name));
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
    if (declared) prefixes.set(declared[1], declared[2]);
  });
  parser.on('opentag', (tag) => {
    const at = { source, offset: source.text.lastIndexOf('<', here().offset - 1) };
    spend?.(ELEMENT_SIZE, at);
    const attributes = new Map(
      Object.values(tag.attributes)
        .filter(({ prefix }) => prefix !== 'xmlns')
        .map(({ local, value }) => [local, value]),
    );
    for (const [prefix, iri] of Object.entries(tag.ns))
      if (prefix && !/^(?:xsi|ruleml)$/.test(prefix)) prefixes.set(prefix, iri);
    const element = {
      name: !tag.uri || tag.uri === RULEML ? tag.local : `{${tag.uri}}${tag.local}`,
      attributes,
      children: [],
      text: '',
      at,
    };
    open.at(-1)?.children.push(element);
    root ??= element;
    if ((nodes += isNode(element)) > LIMITS.nesting || open.push(element) > 4 * LIMITS.nesting) {
      throw inputError(`nesting is deeper than the limit of ${LIMITS.nesting}`, at);
    }
  });
  parser.on('closetag', () => (nodes -= isNode(open.pop()!)));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(source.text.slice(skipped)).close();
  return { root: root!, prefixes };
}
