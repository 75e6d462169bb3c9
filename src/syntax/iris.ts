// Relative IRIs (RFC 3986, section 5.2). An IRI is a name, and `URL` would respell it: it encodes accents, lowers
// the host's case and drops a default port.

const PARTS = /^([A-Za-z][\w+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#[^]*)?$/;

export function isAbsolute(reference: string): boolean {
  return /^[A-Za-z][\w+.-]*:/.test(reference);
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  const segments = path.split('/');
  for (const segment of segments)
    if (segment === '..') kept.length = Math.max(1, kept.length - 1);
    else if (segment !== '.') kept.push(segment);
  if (/^\.\.?$/.test(segments.at(-1)!)) kept.push('');
  return kept.join('/');
}

/** An absolute IRI stays letter for letter. A base with no hierarchy, such as `urn:x:`, is only put in front. */
export function resolveIri(reference: string, base: string | undefined): string {
  if (base === undefined || isAbsolute(reference)) return reference;
  const [, scheme, host = '', folder, search = ''] = PARTS.exec(base)!;
  const [, , authority, path, query, fragment = ''] = PARTS.exec(reference)!;
  if (!scheme || !(host || folder[0] === '/' || reference[0] === '#')) return base + reference;
  if (!authority && !path) return scheme + host + folder + (query ?? search) + fragment;
  const whole = authority || path[0] === '/' ? path : (folder.replace(/[^/]+$/, '') || '/') + path;
  return scheme + (authority ?? host) + withoutDots(whole) + (query ?? '') + fragment;
}
