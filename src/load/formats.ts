// Tells a source's syntax and parses it. The XML and RDF readers load only when needed.
import { RESERVED, findBuiltin } from '../builtins/table.js';
import type { ParseOptions } from '../syntax/build.js';
import type { Source } from '../syntax/diagnostics.js';
import { parseDocument, parseQuery } from '../syntax/parser.js';
import type { Document, Query } from '../syntax/tree.js';
import type { XmlOptions } from '../syntax/xml/reader.js';
import { addressOf, asIri } from './addresses.js';
import { allowance } from './allowance.js';
import { syntaxOfText } from './import-syntax.js';
import type { RdfOptions } from './rdf.js';

function forXml(options: ParseOptions, address: string): XmlOptions {
  return {
    ...options,
    spend: options.spend ?? allowance(),
    address: asIri(address),
    isBuiltin: (op, use) => findBuiltin(op, use) !== undefined,
    isReserved: (iri) => RESERVED.some((namespace) => iri.startsWith(namespace)),
  };
}

export function isRdf(source: Source): boolean {
  return syntaxOfText(source) !== 'other';
}

/** PSOA can start with `<` too, as an IRI or a comment, but never with a tag. */
export function isXml({ text }: Source): boolean {
  let rest = text.trimStart();
  while (rest.startsWith('<!--') && rest.includes('-->'))
    rest = rest.slice(rest.indexOf('-->') + 3).trimStart();
  return /^<(?:\?|!DOCTYPE|(?:\w+:)?[A-Z]\w*(?:\s|\/>\s*$|>\s*<[\w!/?]))/.test(rest);
}

export async function readDocument(
  source: Source,
  given: RdfOptions,
  address = addressOf(source),
  syntax = syntaxOfText(source),
): Promise<Document> {
  const options = { ...given, spend: given.spend ?? allowance() };
  if (syntax !== 'other')
    return (await import('./rdf.js')).parseRdf(source, syntax, { ...options, base: asIri(address) });
  if (isXml(source))
    return (await import('../syntax/xml/reader.js')).parseXmlDocument(source, forXml(options, address));
  return parseDocument(source, options);
}

export async function readQuery(source: Source, options: ParseOptions): Promise<Query> {
  return isXml(source)
    ? (await import('../syntax/xml/reader.js')).parseXmlQuery(source, forXml(options, addressOf(source)))
    : parseQuery(source, options);
}
