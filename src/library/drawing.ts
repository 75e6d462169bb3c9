// A Grailog picture as SVG.
import { instance } from '@viz-js/viz';
import type { LoadedKb } from '../load/load.js';
import { inputError } from '../syntax/diagnostics.js';
import { parseQuery } from '../syntax/parser.js';
import type { Prefixes, Term } from '../syntax/tree.js';
import { FONT, grailog } from '../targets/grailog.js';

function parseOid(text: string, prefixes: Prefixes): Term {
  const { formula } = parseQuery({ name: '--focus', text: `${text.normalize('NFC')} = ?` }, { prefixes });
  if (formula.kind !== 'equal') throw inputError('--focus takes one OID');
  return formula.left;
}

export async function draw({ clauses, document: { prefixes } }: LoadedKb, focus?: string): Promise<string> {
  const graph = grailog(clauses, prefixes, focus === undefined ? undefined : parseOid(focus, prefixes));
  const svg = (await instance()).renderString(graph, { format: 'svg' });
  // The DTD would send a strict reader to the web, and the titles and comments hold only internal node names.
  return svg
    .replace(/<!DOCTYPE[^>]*>\n|<!--[^]*?-->\n|<title>.*?<\/title>\n/g, '')
    .replaceAll(`font-family="${FONT}"`, `font-family="${FONT},DejaVu Sans,sans-serif"`);
}
