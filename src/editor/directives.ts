// Where a new `Prefix` or `Import` goes.
import { indentAt } from '../syntax/half-typed.js';
import { joined, type Edit, type Outline } from './outline.js';

/** In the order of the paper's grammar. */
const HEAD = ['RuleML', 'Base', 'Prefix', 'Import'];

function insertion({ source: { text }, items }: Outline, directive: string): Edit {
  const earlier = HEAD.slice(0, HEAD.indexOf(directive.slice(0, directive.indexOf('('))) + 1);
  const count = items.findIndex(({ tokens }) => !earlier.includes(tokens[0].type));
  const last = count ? items.at(count < 0 ? -1 : count - 1) : undefined;
  if (!last) {
    const from = items[0]?.from ?? 0;
    return { from, to: from, text: `${directive}\n${indentAt(text, from)}` };
  }
  const [rest] = /^[^\S\n]*(?:%.*)?(?=\n|$)/.exec(text.slice(last.to)) ?? [];
  const from = last.to + (rest?.length ?? 0);
  const indent = indentAt(text, last.from) + (last.tokens[0].type === 'RuleML' ? '  ' : '');
  const inline = ` ${directive}${text[from] === ' ' ? '' : ' '}`;
  return { from, to: from, text: rest === undefined ? inline : `\n${indent}${directive}` };
}

/** Leaves out those that the text has. */
export function addDirectives(outline: Outline, directives: readonly string[]): Edit[] {
  const has = (directive: string): boolean =>
    outline.items.some(
      ({ tokens }) => tokens[0].type === 'Import' && `Import(${tokens[2]?.text})` === directive,
    );
  return joined(directives.filter((one) => !has(one)).map((one) => insertion(outline, one)));
}
