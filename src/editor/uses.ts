// Every use of a name in a text and its KB. An IRI is one name in all files, while an import's local names are its own.
import { asIri } from '../load/addresses.js';
import { iriLinker, type Part } from '../load/linking.js';
import type { Source } from '../syntax/diagnostics.js';
import { ownName } from '../syntax/likeness.js';
import type { Clause, Constant } from '../syntax/tree.js';
import { eachMention, isNamed } from './mentions.js';
import { outlineOf, wordAt, type Outline, type Span, type Word } from './outline.js';
import { isPsoa, type Study } from './study.js';

/** Equal for two words that name the same thing. */
export interface Name {
  readonly kind: 'local' | 'iri' | 'variable' | 'prefix';
  readonly value: string;
  /** The address of the file that it belongs to, or a variable's scope. */
  readonly home: string | number;
}

export interface Use extends Span {
  readonly source: Source;
  /** `undefined` in the studied text. */
  readonly part?: Part;
  /** Without one, the span is the start of the formula in a file that is not PSOA. */
  readonly word?: Word;
  /** A conclusion that is about it, a quantifier, or a `Prefix`. */
  readonly defines: boolean;
}

const isSame = (a: Name | undefined, b: Name): boolean =>
  a?.kind === b.kind && a.value === b.value && a.home === b.home;

/** The address of the file that a part's local names belong to. */
function homeOf({ draft: { loaded } }: Study, part: Part | undefined): string {
  return (part?.role === 'import' ? part : loaded?.contents.parts[0])?.address ?? '';
}

/** Names as they are meant in one file of the KB: by default its own, whose names a query shares. */
function namer(study: Study, part = study.draft.loaded?.contents.parts[0]): (constant: Constant) => Name {
  const parts = study.draft.loaded?.contents.parts ?? [];
  const home = homeOf(study, part);
  const meaningOf = (part && iriLinker(parts)?.(part)) ?? ((written: string): string => written);
  return ({ type, value }) => {
    if (type === 'local') return { kind: 'local', value, home };
    return { kind: 'iri', value: meaningOf(value).replace(/^(?=#)/, () => asIri(home)), home: '' };
  };
}

function nameOf(word: Word, named: (constant: Constant) => Name): Name | undefined {
  if (word.kind === 'constant') return isNamed(word.constant) ? named(word.constant) : undefined;
  return { kind: word.kind, value: word.name, home: word.kind === 'variable' ? word.scope : '' };
}

export function nameAt(study: Study, offset: number): { name: Name; word: Word } | undefined {
  const word = wordAt(study.outline(), offset);
  const name = word && nameOf(word, namer(study));
  return name && { name, word };
}

function inOutline(
  { source, items }: Outline,
  name: Name,
  named: (constant: Constant) => Name,
  part?: Part,
): Use[] {
  const uses: Use[] = [];
  for (const { words, tokens } of items) {
    for (const word of words) {
      if (!isSame(nameOf(word, named), name)) continue;
      const defines =
        word.kind === 'constant'
          ? word.isConcluded && word.role !== 'value'
          : word.kind === 'prefix' || !uses.length;
      uses.push({ source, part, word, defines, from: word.from, to: word.to });
    }
    if (name.kind === 'prefix')
      tokens.forEach(({ type, text, offset }, index) => {
        const prefix = type === 'constant' ? /^([^:\\"<]*):/.exec(text)?.[1] : undefined;
        if (
          prefix?.normalize() !== name.value ||
          words.some((word) => word.kind === 'prefix' && word.index === index)
        )
          return;
        const word = {
          kind: 'prefix',
          name: name.value,
          index,
          from: offset,
          to: offset + prefix.length,
        } as const;
        uses.push({ source, part, word, defines: false, from: word.from, to: word.to });
      });
  }
  return uses;
}

function inTrees(
  clauses: readonly Clause[],
  name: Name,
  named: (constant: Constant) => Name,
  part?: Part,
): Use[] {
  const uses = new Map<number, Use>();
  for (const clause of clauses)
    eachMention(clause, ({ constant, at: { source, offset }, isConcluded, role }) => {
      if (!isSame(named(constant), name)) return;
      const defines = (isConcluded && role !== 'value') || uses.get(offset)?.defines === true;
      uses.set(offset, { source, part, defines, from: offset, to: offset });
    });
  return [...uses.values()];
}

function inPart(study: Study, part: Part, name: Name): Use[] {
  const { source, role, document } = part;
  if (name.kind === 'local' ? name.home !== homeOf(study, part) : name.kind === 'prefix' && role === 'import')
    return [];
  const named = namer(study, part);
  if (role !== 'table' && !part.isRdf && isPsoa(source)) {
    const { prefixes, base } =
      role === 'data' ? study.draft.loaded!.document : { prefixes: undefined, base: undefined };
    return inOutline(
      outlineOf(source, { prefixes, base, firstOrder: study.draft.options.firstOrder }),
      name,
      named,
      part,
    );
  }
  const unrenamed = (constant: Constant): Constant =>
    role === 'import' && constant.type === 'local' ? { ...constant, value: ownName(constant) } : constant;
  return inTrees(document.clauses, name, (constant) => named(unrenamed(constant)), part);
}

/** In the studied text alone. */
export function ownUses(study: Study, name: Name): Use[] {
  const named = namer(study);
  return isPsoa(study.source) ? inOutline(study.outline(), name, named) : inTrees(study.clauses, name, named);
}

/** In the studied text, and in the other files of its KB. */
export function usesOf(study: Study, name: Name): Use[] {
  const parts = name.kind === 'variable' ? [] : (study.draft.loaded?.contents.parts ?? []);
  return [
    ...ownUses(study, name),
    ...parts.slice(study.isQuery ? 0 : 1).flatMap((part) => inPart(study, part, name)),
  ];
}
