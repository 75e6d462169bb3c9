// A file's address, which is the base of its relative IRIs.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { iri } from '../syntax/constants.js';
import type { Source } from '../syntax/diagnostics.js';

export function addressOf({ name }: Source): string {
  return pathToFileURL(resolve(name)).href;
}

function decoded(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** A URL as people write it in an IRI: `café~1.ttl`, not `caf%C3%A9%7E1.ttl`. */
export function asIri(url: string): string {
  return iri(url.replace(/(?:%[89A-F][\dA-F]|%7E)+/gi, decoded).normalize()).value;
}
