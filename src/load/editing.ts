// A loaded KB with clauses added or left out. No file changes.
import type { Clause } from '../syntax/tree.js';
import type { AssemblyOptions } from './assembly.js';
import type { Part } from './linking.js';
import { linked, withData, type LoadedKb } from './load.js';

/** As if it stood in the KB's own file: its prefixes and base hold for later queries. */
export async function withClauses(
  kb: LoadedKb,
  input: { text: string; name: string },
  options: AssemblyOptions,
): Promise<LoadedKb> {
  const { contents } = await withData(kb, [{ ...input, format: 'psoa' }], {
    ...options,
    address: kb.contents.parts[0].address,
  });
  const [first] = contents.parts;
  const { prefixes, base } = contents.parts[kb.contents.parts.length].document;
  return linked({
    ...contents,
    parts: contents.parts.with(0, { ...first, document: { ...first.document, prefixes, base } }),
  });
}

/** Without those of the bundled libraries. */
export function ownClauses({ clauses }: LoadedKb): Clause[] {
  return clauses.filter(({ at }) => !at.source.bundled);
}

export function withoutClauses(kb: LoadedKb, clauses: ReadonlySet<Clause>): LoadedKb {
  let index = 0;
  // The linked clauses are those of the parts, in order.
  const stays = (): boolean => !clauses.has(kb.clauses[index++]);
  const parts = kb.contents.parts.map((part): Part => ({
    ...part,
    document: { ...part.document, clauses: part.document.clauses.filter(stays) },
  }));
  return linked({ ...kb.contents, parts });
}
