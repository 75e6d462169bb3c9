// `--proof` and `--verify` for the answers to a query. The run that listed them keeps no derivation, so the prover gets
// them once more as a conjecture, with the specialized clauses and the facts that its traces name.
import type { Budget, ProverName } from '../engines/engine.js';
import { requireProver } from '../engines/locate.js';
import { requireSearcher } from '../engines/searchers.js';
import { derive } from '../explain/derivations.js';
import { junction, literal, not, type Sentence, type Statement } from '../first-order/sentences.js';
import { key, variablesOf, type Compound } from '../logic/terms.js';
import type { Verification } from '../results/result.js';
import type { Problem, Axiom } from '../specialize/problem.js';
import { decide } from './deciding.js';
import { judged, othersThan } from './verification.js';

export interface Evidence {
  readonly proof?: string;
  readonly verification?: Verification;
}

/** For one conjecture. A prover is slow on a long conjunction. */
const MOST_ANSWERS = 50;

function closed(head: Compound, body: readonly Compound[] = []): Sentence {
  const variables = [...variablesOf([head, ...body])].map((id) => ({ id, name: '' }));
  const clause = junction('or', [...body.map((atom) => literal(atom, false)), literal(head)]);
  return variables.length ? { kind: 'forall', variables, body: clause } : clause;
}

export async function gatherEvidence(
  { problem, axioms }: { readonly problem: Problem; readonly axioms: readonly Axiom[] },
  answers: readonly Compound[],
  engine: ProverName,
  verifies: boolean,
  budget: Budget,
): Promise<Evidence> {
  const derivations = await derive(problem, axioms, answers, requireProver(engine), budget);
  const clauses = problem.clauses.map(({ head, body, rule }): Statement => ({
    role: 'clause',
    sentence: closed(head, body),
    at: rule?.at ?? problem.answer.at,
  }));
  const unitsFor = (some: readonly Compound[]): Statement[] => {
    const [reached, units] = [new Map(some.map((atom) => [key(atom), atom])), new Set<Axiom>()];
    for (const atom of derivations ? reached.values() : []) {
      const step = derivations!.of(atom);
      if ('body' in step) for (const goal of step.body) reached.set(key(goal), goal);
      else units.add(step);
    }
    return Array.from(derivations ? units : axioms, ({ atom, kind, at }) => ({
      role: 'clause',
      sentence: closed(atom),
      at,
      topic: kind === 'fact' ? undefined : `evaluated_${kind}`,
    }));
  };
  const proofs: string[] = [];
  let verification: Verification | undefined;
  for (let from = 0; from < answers.length; from += MOST_ANSWERS) {
    const some = answers.slice(from, from + MOST_ANSWERS);
    const goal: Statement = {
      role: 'goal',
      sentence: not(
        junction(
          'and',
          some.map((atom) => closed(atom)),
        ),
      ),
    };
    const first = await prove([...clauses, ...unitsFor(some), goal], [requireSearcher(engine)], budget);
    if (first.kind !== 'proved') return { verification: verifies ? judged(first, 'proved') : undefined };
    if (first.derivation) proofs.push(first.derivation);
    if (!verifies || (verification && verification.verdict !== 'confirmed')) continue;
    const used = (first.used ?? [...first.search.problem.values()]).filter((one) => one !== goal);
    verification = judged(await prove([...used, goal], othersThan(first.by), budget), 'proved');
  }
  return { proof: proofs.join('') || undefined, verification };
}

function prove(
  statements: readonly Statement[],
  ...rest: [Parameters<typeof decide>[1], Budget]
): ReturnType<typeof decide> {
  return decide({ statements, refusals: [] }, ...rest);
}
