// A result as text for people.
import { formatRow, type Result } from '../results/result.js';
import { explanationStep, whyNotStep, type Step } from '../results/steps.js';
import { printable } from '../syntax/diagnostics.js';

function label({ mark, formula, note }: Step): string {
  return formula === undefined ? note! : `${mark ? `${mark} ` : ''}${formula}${note ? `  [${note}]` : ''}`;
}

function tree(steps: readonly Step[], lines: string[], indent = ''): void {
  steps.forEach((step, index) => {
    const last = index === steps.length - 1;
    lines.push(printable(`${indent}${last ? '└─' : '├─'} ${label(step)}`));
    tree(step.because, lines, indent + (last ? '   ' : '│  '));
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
  tree(whyNot.map(whyNotStep), lines);
  answers.forEach((answer, index) => {
    lines.push(formatRow(answer, variables));
    tree(explanations?.[index].map(explanationStep) ?? [], lines);
  });
  return `${lines.join('\n')}\n`;
}
