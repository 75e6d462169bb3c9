// A new name for every use of an old one. It is refused where it would change what the KB means.
import { local } from '../syntax/constants.js';
import { inputError, where } from '../syntax/diagnostics.js';
import { isName } from '../syntax/names.js';
import { CUSTOMARY } from '../syntax/namespaces.js';
import { printTerm } from '../syntax/printer.js';
import type { Edit, Span } from './outline.js';
import type { Name, Use } from './uses.js';

/** They mean something to the language, or are what it makes up for objects. */
const SPECIAL = /^(?:List|oidcons|\d+)$/;

function requireOwn({ kind, value }: Name): void {
  if (kind === 'local' && SPECIAL.test(value)) throw inputError(`_${value} is a name of the language`);
  if (kind === 'iri' && Object.values(CUSTOMARY).some((namespace) => value.startsWith(namespace)))
    throw inputError(`<${value}> is a name of the language or of a bundled library`);
}

/** The part of a use that is typed anew: without `?`, `_`, a prefix or a namespace. */
export function editablePart(name: Name, text: string, { from, to }: Span): Span {
  requireOwn(name);
  const written = text.slice(from, to);
  if (written[0] === '"') throw inputError('this name is written as a literal, and cannot be renamed here');
  const start = {
    variable: /^\?/,
    prefix: /^/,
    local: /^_?/,
    iri: written[0] === '<' ? /^<(?:.*[#/:])?/ : /^[^:]*:/,
  }[name.kind];
  return { from: from + start.exec(written)![0].length, to: to - Number(written[0] === '<') };
}

export interface Renaming {
  /** What no use may have yet. */
  readonly renamed: Name;
  readonly edit: (use: Use) => Edit;
}

/** `wanted` takes the place of the editable part of the word, though it may repeat the rest. */
export function renaming(name: Name, text: string, word: Span, wanted: string): Renaming {
  const part = editablePart(name, text, word);
  const [lead, old] = [text.slice(word.from, part.from), text.slice(part.from, part.to)];
  const typed = wanted.trim().normalize();
  const repeated = name.kind === 'local' ? '_' : lead;
  const fresh = (typed.startsWith(repeated) ? typed.slice(repeated.length) : typed).replace(
    name.kind === 'prefix' ? /:$/ : />$/,
    '',
  );
  if (!isName(fresh) || (name.kind === 'prefix' && /^[\d_]/.test(fresh)))
    throw inputError(`"${wanted}" is not a name; it may have letters, digits, _, - and inner dots`);
  if (name.kind === 'iri' && !name.value.endsWith(old.normalize()))
    throw inputError('this IRI is written with an escape, and cannot be renamed here');
  const renamed = {
    ...name,
    value:
      name.kind === 'iri' ? name.value.slice(0, name.value.length - old.normalize().length) + fresh : fresh,
  };
  requireOwn(renamed);
  if (name.kind === 'local' && /__\d+$/.test(fresh))
    throw inputError(`${fresh} could be taken for the local name of an import`);

  const edit = ({ source, part: file, word: used, from, to }: Use): Edit => {
    const refuse = (why: string): never => {
      throw inputError(`${where({ source, offset: from })} has this name too, ${why}`);
    };
    if (!used) refuse('and that file is not PSOA');
    if (file && (!file.path || source.bundled)) refuse('and that file cannot be changed');
    const written = source.text.slice(from, to);
    if (name.kind === 'local')
      return { from, to, text: printTerm(local(fresh), { abridged: written[0] !== '_', firstOrder: true }) };
    if (name.kind !== 'iri') return { from, to, text: name.kind === 'variable' ? `?${fresh}` : fresh };
    const end = to - Number(written[0] === '<');
    if (!source.text.slice(from, end).endsWith(old)) refuse('in a spelling that cannot be renamed');
    return { from: end - old.length, to: end, text: fresh };
  };
  return { renamed, edit };
}
