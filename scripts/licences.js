// The notices that must go with a bundle of other people's packages.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** `metafile` is esbuild's. */
export function licences(metafile) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const files = readdirSync(folder).filter((name) => /^licen[cs]e/i.test(name));
      return [
        folder.replace(/.*node_modules\//, ''),
        ...files.map((name) => readFileSync(join(folder, name), 'utf8')),
      ].join('\n\n');
    })
    .join('\n\n');
}
