// The namespaces that messages name before any KB has declared them.

export const PRED = 'http://www.w3.org/2007/rif-builtin-predicate#';
export const FUNC = 'http://www.w3.org/2007/rif-builtin-function#';
export const MATH = 'http://psoa.ruleml.org/lib/math#';

/** Matches the namespace of a bundled library's name. */
export const IN_LIBRARY = /^http:\/\/psoa\.ruleml\.org\/lib\/(?:math|phys)#/;

/** What to import for the names of a bundled library. */
export function libraryOf(namespace: string): string {
  return `${namespace.slice(0, -1)}.psoa`;
}
