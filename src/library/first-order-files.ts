// A first-order KB and its conjectures as TPTP files, in the paper's encoding. The axioms do not depend on a conjecture.
import { Calls } from '../first-order/calls.js';
import { hasBuiltins, problemOf, refusalsIn, unfolded, withNeededLaws } from '../first-order/problems.js';
import { TRUE, canonicalText, type Statement } from '../first-order/sentences.js';
import { refusal } from '../prove/entailment.js';
import { inputError, warning } from '../syntax/diagnostics.js';
import { namer, writeTptp } from '../targets/tptp-sentences.js';
import type { Theory } from './theory.js';
import { tptpFiles, type NamedQuery, type TranslateOptions, type Translation } from './translation.js';

export async function translateTheory(
  theory: Theory,
  conjectures: readonly NamedQuery[],
  { to, stage }: TranslateOptions,
): Promise<Translation> {
  if (to === 'prolog' || stage)
    throw inputError('a first-order KB or conjecture can be written only as TPTP, and has no stages');
  const goals = await Promise.all(conjectures.map(({ query }) => theory.goal(query)));
  if (goals.some((goal) => refusalsIn(goal).length)) throw refusal(goals.flatMap(refusalsIn));
  const all = await theory.statements;
  const kept = all.filter((one) => !refusalsIn(one).length);
  const calls = new Calls();
  const problem = async (more: readonly Statement[]): Promise<Statement[]> =>
    (
      await problemOf(unfolded(withNeededLaws([...kept, ...more])), 'plain', 'proof', calls)
    ).statements.filter(({ role, sentence }) => role === 'goal' || sentence !== TRUE);
  const [name, axioms] = [namer(), await problem([])];
  const text = writeTptp(name(axioms));
  const stated = new Set(axioms.map(({ sentence }) => canonicalText(sentence)));
  const own: string[] = [];
  for (const goal of goals) {
    const statements = await problem([goal]);
    const added = statements.filter(
      ({ role, sentence }) => role !== 'goal' && !stated.has(canonicalText(sentence)),
    );
    own.push(writeTptp(name([...added, ...statements.filter(({ role }) => role === 'goal')])));
  }
  const warnings = all
    .filter(({ role }) => role === 'clause')
    .flatMap(refusalsIn)
    .map(({ what, at }) =>
      warning(`${what} is not first-order, so its clause is left out, and a model may be none of the KB`, at),
    );
  if (hasBuiltins([...kept, ...goals]))
    warnings.push(
      warning(
        'built-ins get only the axioms of an order, so a proof holds but a model may not; "prove --emit DIR" keeps a problem with arithmetic',
      ),
    );
  return { ...tptpFiles(theory.loaded, conjectures, text, own), warnings };
}
