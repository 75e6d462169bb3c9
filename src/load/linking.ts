// Makes the files of a KB agree on the IRIs that depend on where a file is. In RDF, all relative IRIs are resolved
// against the file's address. In PSOA and XML with no base, `<p>` is a name as written, which files can share; it
// is resolved only where it must be: for an import's own `<#me>`, and to meet what another file has resolved.
import { iri } from '../syntax/constants.js';
import type { Position, Source } from '../syntax/diagnostics.js';
import { isAbsolute, resolveIri } from '../syntax/iris.js';
import type { Atomic, Clause, Document, Query, Term } from '../syntax/tree.js';
import { eachInClause, eachTerm, mapAtomics, mapClause, mapTerms } from '../syntax/walk.js';
import { asIri } from './addresses.js';

export interface Part {
  /** A `table` is CSV, TSV or JSON, and `data` is any other. Only an `import` has local names of its own. */
  readonly role: 'kb' | 'import' | 'data' | 'table';
  readonly source: Source;
  readonly address: string;
  /** If it was read from a file. */
  readonly path?: string;
  readonly importedAt?: Position;
  readonly document: Document;
  readonly isRdf: boolean;
  /** What renames the local constants of an import. */
  readonly suffix?: string;
  /** Reads the text again as first-order, where that could differ. */
  readonly reread?: () => Promise<Document>;
}

export interface Linked {
  /** Those of each part. */
  readonly clauses: readonly (readonly Clause[])[];
  readonly link: (query: Query) => Query;
}

function irisOf(parts: readonly Part[]): Set<string> {
  const found = new Set<string>();
  const add = (term: Term): unknown =>
    term.kind === 'constant' && term.type === 'iri' && found.add(term.value);
  for (const { document } of parts)
    for (const clause of document.clauses) eachInClause(clause, (atomic) => eachTerm(atomic, add));
  return found;
}

/** Returns what an IRI means in one of the parts, unless each means what it says. The first part is the KB's own file. */
export function iriLinker(parts: readonly Part[]): ((part: Part) => (written: string) => string) | undefined {
  const rdf = parts.filter(({ isRdf }) => isRdf);
  const imported = parts.filter(({ role, source }) => role === 'import' && !source.bundled);
  if (!rdf.length && !imported.length) return undefined;
  const home = asIri(parts[0].address);
  const files = new Set([...rdf, ...imported].map(({ address }) => asIri(address)));
  let inRdf: Set<string> | undefined;

  const linked = (written: string, base: string): string => {
    const absolute = isAbsolute(written);
    if (absolute && !written.includes('%')) return written;
    const [, address, fragment] = /^([^#]*)([^]*)$/.exec(resolveIri(written, base))!;
    const file = asIri(address);
    if (files.has(file) && (fragment || absolute || !written)) return file + fragment;
    if (absolute) return written;
    if ((inRdf ??= irisOf(rdf)).has(address + fragment)) return address + fragment;
    return file === home && fragment ? fragment : written;
  };

  return ({ address, role }) => {
    const base = asIri(address);
    // Data shares the KB's `<#me>`, as it does its local names.
    return (written) =>
      linked(written, role === 'table' || (role === 'data' && written[0] === '#') ? home : base);
  };
}

export function linkFiles(parts: readonly Part[]): Linked {
  const meaningsIn = iriLinker(parts);
  if (!meaningsIn) return { clauses: parts.map(({ document }) => document.clauses), link: (query) => query };

  const linker = (part: Part): ((atomic: Atomic) => Atomic) => {
    const meaningOf = meaningsIn(part);
    const rewrite = (term: Term): Term => {
      if (term.kind !== 'constant' || term.type !== 'iri') return term;
      const value = meaningOf(term.value);
      return value === term.value ? term : iri(value);
    };
    return (atomic) => mapTerms(atomic, rewrite);
  };

  const linkers = parts.map(linker);
  return {
    clauses: parts.map(({ document }, index) =>
      document.clauses.map((clause) => mapClause(clause, linkers[index])),
    ),
    link: (query) => ({ ...query, formula: mapAtomics(query.formula, linkers[0]) }),
  };
}
