// A Grailog picture as SVG.
import { instance } from '@viz-js/viz';
import type { LoadedKb } from '../load/load.js';
import { parseTerm } from '../syntax/parser.js';
import { FONT, grailog } from '../targets/grailog.js';

export async function draw({ clauses, document: { prefixes } }: LoadedKb, focus?: string): Promise<string> {
  const graph = grailog(
    clauses,
    prefixes,
    focus === undefined ? undefined : parseTerm(focus, '--focus', prefixes),
  );
  const svg = (await instance()).renderString(graph, { format: 'svg' });
  // The DTD would send a strict reader to the web, and the titles and comments hold only internal node names.
  return svg
    .replace(/<!DOCTYPE[^>]*>\n|<!--[^]*?-->\n|<title>.*?<\/title>\n/g, '')
    .replaceAll(`font-family="${FONT}"`, `font-family="${FONT},DejaVu Sans,sans-serif"`);
}
