// The namespaces that messages name before any KB has declared them.

export const XSD = 'http://www.w3.org/2001/XMLSchema#';
export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const PRED = 'http://www.w3.org/2007/rif-builtin-predicate#';
export const FUNC = 'http://www.w3.org/2007/rif-builtin-function#';
export const MATH = 'http://psoa.ruleml.org/lib/math#';

/** The prefixes that the manual uses. */
export const CUSTOMARY = {
  pred: PRED,
  func: FUNC,
  isopl: 'https://www.iso.org/standard/21413.html#',
  xsb: 'http://xsb.sourceforge.net/manual1/manual1.pdf#',
  xs: XSD,
  rdf: RDF,
  math: MATH,
  phys: 'http://psoa.ruleml.org/lib/phys#',
} as const;

export function customaryNamespace(prefix: string): string | undefined {
  return Object.entries({ ...CUSTOMARY, xsd: XSD }).find(([name]) => name === prefix)?.[1];
}

/** Matches the namespace of a bundled library's name. */
export const IN_LIBRARY = /^http:\/\/psoa\.ruleml\.org\/lib\/(?:math|phys)#/;

/** What to import for a name of a bundled library, or for its namespace. */
export function libraryOf(name: string): string | undefined {
  return IN_LIBRARY.exec(name)?.[0].replace(/#$/, '.psoa');
}
