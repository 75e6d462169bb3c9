// Whether an imported document is RDF, by its addresses and its media type. The other syntaxes show in the text.

export type Syntax = 'Turtle' | 'N3' | 'other';

const BY_EXTENSION = new Map<string, Syntax>([
  ['ttl', 'Turtle'],
  ['nt', 'Turtle'],
  ['n3', 'N3'],
  ['psoa', 'other'],
  ['ruleml', 'other'],
  ['xml', 'other'],
  ['rdf', 'other'],
]);

const BY_MEDIA_TYPE = new Map<string, Syntax>([
  ['text/turtle', 'Turtle'],
  ['application/x-turtle', 'Turtle'],
  ['application/n-triples', 'Turtle'],
  ['text/n3', 'N3'],
  ['text/rdf+n3', 'N3'],
]);

export function syntaxOfName(name: string): Syntax | undefined {
  return BY_EXTENSION.get(/\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '');
}

/** The first address that tells counts. Names come before the media type, which servers often get wrong. */
export function syntaxOf(addresses: readonly string[], mediaType = ''): Syntax {
  const clues = [
    ...addresses.map((address) => syntaxOfName(new URL(address).pathname)),
    BY_MEDIA_TYPE.get(mediaType),
    // As in `download?file=data.ttl`.
    ...addresses.map(syntaxOfName),
  ];
  return clues.find(Boolean) ?? 'other';
}
