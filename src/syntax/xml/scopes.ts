// What an element inherits from those around it: prefixes, `xml:base` and `xml:lang`.
import type { SaxesTagNS } from 'saxes';
import { XSD } from '../namespaces.js';
import { resolveIri } from '../iris.js';

export interface Scope {
  readonly outer?: Scope;
  /** Those that this element declares. The default namespace has the empty prefix. */
  readonly namespaces?: Readonly<Record<string, string>>;
  readonly base?: string;
  readonly language?: string;
}

/** The scope inside a tag. Most tags declare nothing, and share the outer one. */
export function enter(outer: Scope, { ns, attributes }: SaxesTagNS, address: string): Scope {
  const [base, language] = [attributes['xml:base']?.value.trim(), attributes['xml:lang']?.value.trim()];
  if (base === undefined && language === undefined && !Object.keys(ns).length) return outer;
  return {
    outer,
    namespaces: ns,
    base: base === undefined ? outer.base : resolveIri(base, outer.base ?? address),
    language: language ?? outer.language,
  };
}

/** XML Schema's namespace is declared without the `#` that its datatypes have. */
export function namespaceOf(declared: string): string {
  return `${declared}#` === XSD ? XSD : declared.normalize();
}

export function lookUp(prefix: string, scope: Scope | undefined): string | undefined {
  for (; scope; scope = scope.outer) {
    const declared = scope.namespaces?.[prefix];
    if (declared !== undefined) return declared ? namespaceOf(declared) : undefined;
  }
  return undefined;
}
