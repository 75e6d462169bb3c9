// The name of an output file should not promise another format than the one that is written.
import { extname } from 'node:path';

const PICTURES = 'png apng jpg jpeg jxl gif webp avif heic bmp tif tiff ico emf wmf svgz';
const DOCUMENTS = 'pdf ps eps tex doc docx odt odg pptx xls xlsx gz zip';
const DATA = 'dot gv csv tsv ttl nt n3 rdf owl pl';

/** Which of our outputs a file with each extension may hold. Any other extension promises nothing. */
const SUITS = new Map<string, readonly Written[]>([
  ...`${PICTURES} ${DOCUMENTS} ${DATA}`.split(' ').map((extension): [string, []] => [extension, []]),
  ['svg', ['SVG']],
  ['xml', ['SVG', 'RuleML/XML']],
  ['ruleml', ['RuleML/XML']],
  ['tptp', ['TSTP']],
  ['psoa', ['PSOA']],
  ['json', ['JSON lines']],
  ['jsonl', ['JSON lines']],
]);

export type Written = 'SVG' | 'PSOA' | 'RuleML/XML' | 'JSON lines' | 'TSTP';

/** Says so if the extension of `path` names another format. */
export function misnamed(path: string | undefined, written: Written): string | undefined {
  const extension = extname(path ?? '').toLowerCase();
  if (SUITS.get(extension.slice(1))?.includes(written) ?? true) return undefined;
  return `the output is ${written}, but the ${extension} of ${path} names another format`;
}
