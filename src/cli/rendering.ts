// A result as text for people.
import { formatRow, type Explanation, type Result } from '../results/result.js';
import { printable } from '../syntax/diagnostics.js';
import { counted } from './output.js';
import { whyNotLine } from './why-not.js';

function justification({ by, file, line, law, because }: Explanation): string {
  const place = `${file}:${line}`;
  return {
    rule: `by the rule at ${place}`,
    fact: `fact at ${place}`,
    subclass: `by the subclass fact at ${place}`,
    law: `since ${law}`,
    builtin: 'built-in',
    naf: 'this cannot be derived',
    aggregate: `over ${counted(because.length, 'row')}`,
    row: 'one row',
    above: 'as shown above',
    omitted: 'too deep to show further',
  }[by];
}

function tree<T extends { readonly because: readonly T[] }>(
  nodes: readonly T[],
  label: (node: T) => string,
  lines: string[],
  indent = '',
): void {
  nodes.forEach((node, index) => {
    const last = index === nodes.length - 1;
    lines.push(printable(`${indent}${last ? '└─' : '├─'} ${label(node)}`));
    tree(node.because, label, lines, indent + (last ? '   ' : '│  '));
  });
}

/** An answer file, with the reasons under each answer, or under a `No`, if there are any. */
export function renderResult({
  status,
  answers,
  variables,
  explanations,
  whyNot = [],
}: Pick<Result, 'status' | 'answers' | 'variables' | 'explanations' | 'whyNot'>): string {
  const lines: string[] = answers.length ? [] : [status === 'no' ? 'No' : 'Unknown'];
  tree(whyNot, whyNotLine, lines);
  answers.forEach((answer, index) => {
    lines.push(formatRow(answer, variables));
    tree(explanations?.[index] ?? [], (one) => `${one.formula}  [${justification(one)}]`, lines);
  });
  return `${lines.join('\n')}\n`;
}

/** What standard error says of a result that is not whole. */
export function shortfall({
  complete,
  truncated,
  answers,
  reason,
}: Pick<Result, 'complete' | 'truncated' | 'answers' | 'reason'>): string | undefined {
  if (complete) return undefined;
  return `${truncated ? 'there may be more answers' : answers.length ? 'the answers are incomplete' : 'the answer is unknown'}: ${reason}`;
}
