// All that completion may offer in a KB: its names, and the built-ins and library predicates.
import { BUILTINS } from '../builtins/table.js';
import { isRenamed } from '../check/slips/slip.js';
import { bundledLibraries } from '../load/libraries.js';
import { iri } from '../syntax/constants.js';
import { directivesFor } from '../syntax/mends.js';
import { CUSTOMARY, libraryOf } from '../syntax/namespaces.js';
import { printDescriptors, printTerm, type Style } from '../syntax/printer.js';
import { asClause, type Constant } from '../syntax/tree.js';
import type { Candidate } from './completion.js';
import { eachMention, type Mention } from './mentions.js';
import type { Study } from './study.js';

/** A table may name a million objects. */
const MOST_VALUES = 2000;

/** With its customary prefix, if the KB has none for it and that one is free. */
function spelled(constant: Constant, style: Style): Pick<Candidate, 'label' | 'directives'> {
  const label = printTerm(constant, style);
  const [prefix, namespace] =
    Object.entries(CUSTOMARY).find(([, one]) => constant.value.startsWith(one)) ?? [];
  if (label[0] === '<' && prefix && !style.prefixes?.has(prefix))
    return {
      label: `${prefix}:${constant.value.slice(namespace!.length)}`,
      directives: directivesFor(prefix, namespace!),
    };
  const library = libraryOf(constant.value);
  return { label, ...(library && { directives: [`Import(<${library}>)`] }) };
}

function arrowOf({ constant, role, within }: Mention): string | undefined {
  if (role !== 'slot') return undefined;
  return within!.descriptors.some((one) => one.kind === 'slot' && one.name === constant && one.dependent)
    ? '+>'
    : '->';
}

function candidate(mention: Mention, style: Style): Candidate {
  const { constant, role, within } = mention;
  const name = spelled(constant, style);
  if (!within) return { ...name, kind: role === 'predicate' ? role : 'value' };
  if (role === 'slot') return { ...name, kind: role, detail: arrowOf(mention), owners: [] };
  const detail = within.descriptors.length
    ? `(${printDescriptors(within.descriptors, style).join(' ')})`
    : '';
  return {
    ...name,
    kind: role === 'predicate' ? role : 'function',
    detail: detail.length > 60 ? `${detail.slice(0, 56)} ...)` : detail,
  };
}

export function candidatesOf({ draft: { loaded } }: Study): Candidate[] {
  const style = { prefixes: loaded?.document.prefixes, abridged: true };
  const found = new Map<string, Candidate>();
  let values = 0;
  const visit = (mention: Mention): void => {
    const { constant, role, within } = mention;
    const isValue = role === 'value' || role === 'object';
    if ((isValue && values >= MOST_VALUES) || isRenamed(constant)) return;
    const key = `${isValue || (arrowOf(mention) ?? role)} ${constant.type} ${constant.value}`;
    if (!found.has(key)) {
      found.set(key, candidate(mention, style));
      values += Number(isValue);
    }
    const { owners } = found.get(key)!;
    const owner = owners && within && printTerm(within.op, style);
    if (owner && owners.length < 20 && !owners.includes(owner)) owners.push(owner);
  };
  const own = [...(loaded?.clauses ?? []), ...(loaded?.document.queries.map(asClause) ?? [])];
  for (const clause of bundledLibraries().flat())
    eachMention(
      clause,
      (mention) => mention.isConcluded && libraryOf(mention.constant.value) && visit(mention),
    );
  for (const clause of own) if (!clause.at.source.bundled) eachMention(clause, visit);
  const builtins = BUILTINS.map(({ iri: value, signature, kind }): Candidate => ({
    ...spelled(iri(value), style),
    kind: kind === 'function' ? 'built-in function' : 'built-in predicate',
    detail: signature,
  }));
  // Inside a call, a built-in reads as a function like any other.
  const labels = new Set(builtins.map(({ label }) => label));
  return [...[...found.values()].filter(({ label }) => !labels.has(label)), ...builtins];
}
