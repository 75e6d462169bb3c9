// Why a query has no answer, as a tree of PSOA formulas with their lines.
import type { Aliases } from '../analysis/aliases.js';
import type { Rule } from '../logic/clauses.js';
import { ObjectNames } from '../results/answers.js';
import { CreatedObjects } from '../results/objects.js';
import type { WhyNot } from '../results/result.js';
import { spell } from '../syntax/constants.js';
import { lineAndColumn } from '../syntax/diagnostics.js';
import { printFormula, printTerm } from '../syntax/printer.js';
import type { Clause, Prefixes, Query, Term } from '../syntax/tree.js';
import { mapAtomics, mapChildren } from '../syntax/walk.js';
import type { FreshConstants } from '../transform/fresh.js';
import { Causes } from './causes.js';
import type { Oracle } from './oracle.js';
import type { Step } from './steps.js';
import type { Setting } from './ways.js';

export interface Kb {
  readonly clauses: readonly Clause[];
  /** The compiled rules of the KB and of the query. */
  readonly rules: readonly Rule[];
  readonly aliases: Aliases | undefined;
  readonly constants: FreshConstants;
  readonly prefixes: Prefixes;
}

const rootOf = (term: Term): Term => (term.kind === 'expression' ? term.op : term);

function isSkolem(term: Term): boolean {
  const root = rootOf(term);
  return root.kind === 'constant' && root.type === 'skolem';
}

export async function whyNot(query: Query, kb: Kb, oracle: Oracle): Promise<WhyNot[]> {
  const { clauses, rules, aliases, constants, prefixes } = kb;
  const goals = rules.flatMap(({ body }) => body);
  const ranging = new Set(
    goals.flatMap((goal) => (goal.kind === 'aggregate' && goal.keys.length ? [goal.at] : [])),
  );
  const origins = constants.origins();
  const originOf: Setting['originOf'] = (term) => {
    const root = rootOf(term);
    if (root.kind !== 'constant') return undefined;
    return origins(root) ?? (spell(root) === spell(constants.oidcons()) ? 'virtual' : undefined);
  };
  const isAliased = (term: Term): boolean =>
    aliases !== undefined && (term.kind !== 'constant' || aliases.has(spell(term)));
  const steps = await new Causes({ clauses, isAliased, ranging, originOf }, oracle).of(query.formula);

  const objects = new ObjectNames(constants, new CreatedObjects());
  const named = (term: Term): Term =>
    isSkolem(term) ? objects.of(printTerm(term)) : mapChildren(term, named);
  const tell = ({ kind, formula, by, at, count, atLeast, because }: Step): WhyNot => {
    const shown = formula && mapAtomics(formula, (atomic) => mapChildren(atomic, named));
    return {
      kind,
      ...(shown && { formula: printFormula(shown, { prefixes, abridged: true }) }),
      ...(by && { by }),
      ...(at && { file: at.source.name, line: lineAndColumn(at).line }),
      ...(count && { count }),
      ...(atLeast && { atLeast }),
      because: because.map(tell),
    };
  };
  return steps.map(tell);
}
