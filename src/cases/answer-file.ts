// Reads an answer file: `Yes`, `No`, or one row of bindings a line.
import { Reader } from '../load/read.js';
import { formatRow, type Answer } from '../results/result.js';
import { InputError, inputError, type Source } from '../syntax/diagnostics.js';
import { tokenizer } from '../syntax/lexer.js';
import { parseQuery } from '../syntax/parser.js';
import { printTerm } from '../syntax/printer.js';
import { conjuncts, type Prefixes } from '../syntax/tree.js';
import { mapTerms } from '../syntax/walk.js';
import { sortDescriptors } from '../transform/descriptor-ordering.js';

/** Values are parsed and printed again, so that `007` is `7` and `John` is `_John`. */
function parseRow(line: string, prefixes: Prefixes): Answer | undefined {
  const next = tokenizer(line);
  let text = '';
  for (let token = next(); token; token = next())
    text += ` ${/^Var\d+$/.test(token.text) ? '?' : ''}${token.text}`;
  const bindings = conjuncts(parseQuery({ name: '', text: `And(${text})` }, { prefixes }).formula).map(
    (binding) => {
      if (binding.kind !== 'equal' || binding.left.kind !== 'variable') return undefined;
      return [
        binding.left.name,
        printTerm(mapTerms(binding, sortDescriptors).right, { bareVariables: true }),
      ] as const;
    },
  );
  if (!bindings.every((binding) => binding !== undefined)) return undefined;
  const row = Object.fromEntries(bindings);
  // Of two values for one variable, one would go unchecked.
  return bindings.every(([name, value]) => row[name] === value) ? row : undefined;
}

function parseAnswers(source: Source, prefixes: Prefixes): Answer[] {
  const rows = new Map<string, Answer>();
  let denied = false;
  for (const { 0: line, index } of source.text.matchAll(/^[^\S\n]*[^\s%].*/gm)) {
    const word = line.trim().toLowerCase();
    let row: Answer | undefined;
    try {
      row = word === 'yes' || word === 'no' ? {} : parseRow(line, prefixes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (!row) throw inputError('expected Yes, No, or bindings such as ?x=_a', { source, offset: index });
    if (word === 'no') denied = true;
    else rows.set(formatRow(row, Object.keys(row).sort()), row);
    if (denied && rows.size) throw inputError('No cannot stand beside an answer', { source, offset: index });
  }
  if (!denied && !rows.size) throw inputError('the answer file is empty', { source, offset: 0 });
  return [...rows.values()];
}

export async function readAnswers(file: string, prefixes: Prefixes): Promise<Answer[]> {
  return parseAnswers(await new Reader().input({ file }, file), prefixes);
}
