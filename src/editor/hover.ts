// What to tell of the place under the pointer: a built-in's signature, or an atom's place in the metamodel.
import { findBuiltin } from '../builtins/table.js';
import { atomsOf, placeInMetamodel } from '../syntax/metamodel.js';
import { libraryOf } from '../syntax/namespaces.js';
import { printClause, printFormula, type Style } from '../syntax/printer.js';
import { counted } from '../syntax/collections.js';
import type { Atom, Constant } from '../syntax/tree.js';
import { itemAt, termAt, tokenIndexAt, wordAt, type Span } from './outline.js';
import type { Study } from './study.js';

export interface Hover extends Span {
  /** PSOA. */
  readonly code: string;
  /** Plain text, none of it the user's. */
  readonly note: string;
}

const shortened = (text: string): string => (text.length > 400 ? `${text.slice(0, 396)} ...` : text);

function ofBuiltin(name: Constant): Omit<Hover, keyof Span> | undefined {
  const found = (['formula', 'term'] as const).flatMap((use) => findBuiltin(name, use) ?? []);
  if (!found.length) return undefined;
  const kinds = found.map(({ kind }) => (kind === 'function' ? kind : 'predicate')).join(' and ');
  return {
    code: found.map((one) => one.name + one.signature).join('\n'),
    note: `A built-in ${kinds}, called inside External(...).`,
  };
}

function ofAtom(atom: Atom): string {
  const { d0, d1, d2, d3, subcube, name } = placeInMetamodel(atom);
  const title = name ? name[0].toUpperCase() + name.slice(1) : 'Atom';
  const dimensions = [d1, d2, d3].filter(Boolean).join(', ');
  return `${title}${subcube ? `, in subcube ${subcube}` : ''}: ${dimensions}; ${counted(d0.m, 'tuple')} and ${counted(d0.k, 'slot')}.`;
}

export function hoverAt(study: Study, offset: number): Hover | undefined {
  const outline = study.outline();
  const [item, word] = [itemAt(outline, offset), wordAt(outline, offset)];
  if (!item) return undefined;
  const style: Style = { prefixes: outline.prefixes, abridged: true };
  if (word?.kind === 'constant') {
    const { from, to, constant } = word;
    const builtin = item.tokens[word.index - 1]?.type === '^^' ? undefined : ofBuiltin(constant);
    if (builtin) return { from, to, ...builtin };
    const rule =
      libraryOf(constant.value) &&
      study.draft.loaded?.clauses.find(
        ({ at, conclusion }) =>
          at.source.bundled &&
          conclusion.kind === 'atom' &&
          conclusion.op.kind === 'constant' &&
          conclusion.op.value === constant.value,
      );
    if (rule)
      return {
        from,
        to,
        code: shortened(printClause({ ...rule, variables: [] }, style)),
        note: 'A predicate of a bundled library.',
      };
  }
  const [innermost] = study.clauses
    .filter(({ at }) => at.offset >= item.from && at.offset < item.to)
    .flatMap(atomsOf)
    .map((atom) => ({ atom, ...termAt(item.tokens, tokenIndexAt(item, atom.at.offset)) }))
    .filter(({ from, to }) => from <= offset && offset < to)
    .sort((a, b) => b.from - a.from);
  if (!innermost) return undefined;
  const { atom, from, to } = innermost;
  return { from, to, code: shortened(printFormula(atom, style)), note: ofAtom(atom) };
}
