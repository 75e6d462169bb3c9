// A specialized problem as TPTP: commented FOF, for people to keep.
import { fill, type Problem, type Axiom } from '../specialize/problem.js';
import { compound, variableName, variablesOf, type Compound } from '../logic/terms.js';
import { lineAndColumn } from '../syntax/diagnostics.js';
import { READABLE, ascii, formulaNames, readablePredicate, writeAtom, writeCompound } from './tptp-names.js';

function writeConjecture({ answer }: Problem): string {
  const variables = answer.holes.map(variableName);
  const goal = writeCompound(compound(answer.symbol, answer.holes), READABLE);
  return `fof(query, conjecture, ${variables.length ? `? [${variables.join(',')}] : ` : ''}${goal}).\n`;
}

function writeFof(name: string, head: Compound, body: readonly Compound[]): string {
  const variables = [...variablesOf([head, ...body])].map(variableName);
  const text = body.length
    ? `((${body.map((atom) => writeCompound(atom, READABLE)).join(' & ')}) => ${writeCompound(head, READABLE)})`
    : writeCompound(head, READABLE);
  return `fof(${name}, axiom, ${variables.length ? `! [${variables.join(',')}] : ` : ''}${text}).\n`;
}

function legend({ patterns, sites }: Problem): string[] {
  const ofPatterns = patterns.map((pattern) => {
    const atom = fill(pattern, pattern.holes);
    const meaning = writeAtom(readablePredicate(atom), atom.args, READABLE, variableName);
    return `${writeCompound(compound(pattern.symbol, pattern.holes), READABLE)} is ${meaning}`;
  });
  const ofSites = sites.map((site) => {
    const what =
      site.kind === 'builtin'
        ? site.goals.map(({ builtin }) => builtin.name).join(', ')
        : site.kind === 'naf'
          ? 'Naf'
          : `the ${site.goal.builtin.name}`;
    return `${site.reply} is ${what} at ${ascii(site.at.source.name)}:${lineAndColumn(site.at).line}`;
  });
  return [...ofPatterns, ...ofSites];
}

const HEADER = [
  'Specialized for one query. pN holds the answers to a goal and dN the demand for it; jN is a partial join.',
  'qN is a request for a built-in or a Naf goal, rN the reply, and nN a Naf request that fails.',
  'An aggregate has a request and a reply too, and its nN are the rows that were summed up.',
  'gN lets a Naf goal with endless answers be tried, which psoa2tptp did until it knew the reply.',
  'Axioms named evaluated_* are the replies: the calls that psoa2tptp found true.',
  '',
];

export function writeStandalone(problem: Problem, axioms: Iterable<Axiom>): string {
  const name = formulaNames();
  const lines = [...HEADER, ...legend(problem)].map((line) => `${`% ${line}`.trimEnd()}\n`);
  for (const { head, body, rule } of problem.clauses)
    lines.push(writeFof(name(rule?.at ?? problem.answer.at), head, body));
  for (const { atom, kind, at } of axioms)
    lines.push(writeFof(name(at, kind === 'fact' ? '' : `evaluated_${kind}_`), atom, []));
  return lines.join('') + writeConjecture(problem);
}
