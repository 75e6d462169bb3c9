// Proves conjectures one after the other, and prints their results.
import { join } from 'node:path';
import { checkConsistency, prove, type ProveOptions } from '../library/proving.js';
import type { CheckedQuery } from '../library/queries.js';
import type { Theory } from '../library/theory.js';
import type { Counterexample } from '../models/description.js';
import { proofJson, type Cited, type Comparison, type Consistency, type Proof } from '../results/proofs.js';
import { formatRow, shortfall } from '../results/result.js';
import { InputError, printable } from '../syntax/diagnostics.js';
import { stem, uniqueNames } from '../targets/file-names.js';
import { showError, showVerification } from './answering.js';
import { note, print, report, save } from './output.js';
import type { ProofFile } from './proof-file.js';
import { renderResult } from './rendering.js';
import { STATUS, gravest, statusOf, type Status } from './status.js';

export interface Presentation {
  readonly format: 'text' | 'json';
  readonly emit?: string;
  readonly proofs: ProofFile;
}

const MOST_FACTS = 40;

const lines = (texts: readonly string[]): string => texts.map((text) => `${printable(text)}\n`).join('');

function counterexampleLines(found: Counterexample | undefined, indent = ''): string[] {
  if (!found) return [];
  const { bindings, facts } = found;
  const where = Object.keys(bindings).length ? `, for ${formatRow(bindings)}` : '';
  const rest =
    facts.length > MOST_FACTS ? [`% and ${facts.length - MOST_FACTS} more; --format json has them all`] : [];
  return [
    `% Counterexample${where}: the KB's facts${facts.length ? ', and' : ' alone'}`,
    ...facts.slice(0, MOST_FACTS),
    ...rest,
  ].map((line) => indent + line);
}

const citation = ({ file, line, formula }: Cited): string => `${file}:${line}: ${formula}`;

function renderProof(result: Proof | Consistency): string {
  if ('answers' in result)
    return renderResult({ ...result, variables: [] }) + lines(counterexampleLines(result.counterexample));
  return lines([result.status[0].toUpperCase() + result.status.slice(1), ...result.clauses.map(citation)]);
}

async function show(
  result: Proof | Consistency,
  file: string,
  { format, emit }: Presentation,
  label = '',
): Promise<Status> {
  const { warnings, problem } = result;
  report(warnings);
  if (emit !== undefined && problem !== undefined)
    await save(join(emit, file + (result.engine === 'cvc5' ? '.smt2' : '.p')), problem);
  print(format === 'json' ? `${JSON.stringify(proofJson(result))}\n` : renderProof(result));
  const lacking = shortfall({ answers: [], truncated: false, ...result });
  if (lacking) note(label + lacking);
  return gravest([
    statusOf({ ...result, truncated: false }),
    showVerification(result, label),
    result.status === 'inconsistent' ? STATUS.disagreed : STATUS.ok,
  ]);
}

export async function proveAll(
  theory: Theory,
  conjectures: readonly CheckedQuery[],
  given: ProveOptions,
  presentation: Presentation,
): Promise<Status> {
  const { proofs } = presentation;
  const options = {
    ...given,
    emit: presentation.emit !== undefined,
    proof: proofs.isWanted,
  };
  const [json, several, fileName] = [presentation.format === 'json', conjectures.length > 1, uniqueNames()];
  const statuses: Status[] = [];
  if (!conjectures.length) {
    const result = await checkConsistency(theory, options);
    statuses.push(await show(proofs.add(result), stem(theory.loaded.source.name), presentation));
  }
  for (const conjecture of conjectures) {
    if (several && !json) print(`% ${printable(conjecture.name)}\n`);
    try {
      const result = proofs.add(await prove(theory, conjecture, options));
      statuses.push(
        await show(result, fileName(conjecture.stem), presentation, several ? `${conjecture.name}: ` : ''),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      statuses.push(showError(error, conjecture, options.engine, json, several));
    }
  }
  await proofs.save();
  return gravest(statuses);
}

export function showComparison(
  { warnings, ...fields }: Comparison,
  names: readonly string[],
  format: Presentation['format'],
): Status {
  report(warnings);
  const { status, complete, differences } = fields;
  const details = differences.flatMap((one) => {
    const other = names[one.side === 'old' ? 1 : 0];
    const verdict = one.status === 'no' ? `does not follow from ${other}` : `is undecided: ${one.reason}`;
    return [
      `${one.file}:${one.line}: ${verdict}`,
      `  ${one.formula}`,
      ...counterexampleLines(one.counterexample, '  '),
    ];
  });
  print(
    format === 'json'
      ? `${JSON.stringify(fields)}\n`
      : lines([status[0].toUpperCase() + status.slice(1), ...details]),
  );
  if (differences.some(({ szs }) => szs === 'Error')) return STATUS.engineFailed;
  return status === 'different' ? STATUS.disagreed : complete ? STATUS.ok : STATUS.incomplete;
}
