// Answers a query with a first-order prover.
import { isFault } from '../engines/engine.js';
import { runProver, type Prover } from '../engines/prover.js';
import { isGenerated, type Clauses } from '../logic/clauses.js';
import type { Findings } from '../results/findings.js';
import type { CompiledKb, CompiledQuery } from './compilation.js';
import type { Attempt } from '../specialize/context.js';
import { hasEndlessNames } from '../specialize/equality.js';
import type { Problem, Axiom } from '../specialize/problem.js';
import { aliasesTop } from '../logic/top.js';
import { compound, occurrences, type Compound } from '../logic/terms.js';
import { InputError } from '../syntax/diagnostics.js';
import { writePlain } from '../targets/tptp-plain.js';
import { writeStandalone } from '../targets/tptp-specialized.js';
import { withinLimits, type Ending, type Task } from '../results/outcome.js';
import { ReplyMemory } from '../rounds/reply-memory.js';
import { Rounds } from '../rounds/rounds.js';

export interface ProverOutcome {
  readonly ending: Ending;
  /** The FOF problem that decided the query. */
  standalone(): string;
  /** What an explanation, a derivation and a verification start from. */
  readonly specialized?: { readonly problem: Problem; readonly axioms: readonly Axiom[] };
}

function isFirstOrder({ rules }: Clauses): boolean {
  return rules.every(({ body }) => body.every(({ kind }) => kind === 'atom' || kind === 'equal'));
}

/** `Var0 Var0` holds of any two names of one thing, however unrelated. An object has one name for them all. */
function repeatsVariable(answer: Compound): boolean {
  const all = occurrences(answer, isGenerated);
  return new Set(all).size < all.length;
}

/** The deadline for a part of the time that is left. */
function shareOf({ deadline }: Task, part: number): number {
  return performance.now() + part * (deadline - performance.now());
}

/** An answer that is to be explained or proved again must come from the specialized problem. */
export async function solveWithProver(
  kb: CompiledKb,
  query: CompiledQuery,
  prover: Prover,
  task: Task,
  findings: Findings,
  {
    explain,
    emit,
    proof,
    verify,
  }: Readonly<Partial<Record<'explain' | 'emit' | 'proof' | 'verify', boolean>>>,
): Promise<ProverOutcome> {
  // Where every term has endless names, listing them cannot end, but the prover's own equality may decide a closed query.
  if (
    !explain &&
    !query.variables.length &&
    hasEndlessNames(kb.clauses) &&
    !aliasesTop(kb.clauses) &&
    isFirstOrder(kb.clauses) &&
    isFirstOrder(query.clauses)
  ) {
    const { axioms, conjectures } = writePlain(kb.written, [query.written], kb.options);
    const text = axioms + conjectures[0];
    const verdict = await runProver(prover, text, 'proof', {
      ...task,
      deadline: shareOf(task, 1 / 2),
    });
    const isFinal = verdict !== 'proved' || !(proof || verify);
    if (verdict === 'proved' && isFinal) findings.add(compound('', []));
    if (typeof verdict === 'string' && isFinal) return { ending: 'complete', standalone: () => text };
    if (typeof verdict === 'object' && isFault(verdict.szs))
      return { ending: verdict, standalone: () => text };
  }
  // What is shown to the user must not depend on earlier queries.
  const memory = explain || emit || proof || verify ? undefined : ReplyMemory.of(kb.program.facts);
  const run = async (problem: Problem, deadline: number): Promise<ProverOutcome> => {
    const rounds = new Rounds(problem, kb.program.facts, prover, { ...task, deadline }, findings, {
      setting: kb,
      memory,
      thresholds: kb.options.thresholds,
    });
    const ending = await withinLimits(() => rounds.solve());
    const axioms = [...rounds.workload.axioms.values()];
    return { ending, standalone: () => writeStandalone(problem, axioms), specialized: { problem, axioms } };
  };
  const specialize = (attempt: Attempt): Problem => query.plan({ ...attempt, explain }).problem;
  const reordered = async (everywhere: boolean): Promise<ProverOutcome> => {
    const problem = specialize({ everywhere });
    if (!problem.risky) return run(problem, task.deadline);
    // The faster join order gets most of the time. If it fails, the safe one gets the rest.
    const outcome = await run(problem, shareOf(task, 2 / 3));
    const { ending } = outcome;
    const isFinal = typeof ending === 'string' || isFault(ending.szs);
    return isFinal ? outcome : run(specialize({ everywhere, order: 'cautious' }), task.deadline);
  };
  // A goal that is brought forward can reach a rule without its inputs, where the written order never calls it.
  // And only the run shows whether an `Or` has bound an input, or left that to a later goal.
  const retry =
    (attempt: Attempt) =>
    (error: unknown): Promise<ProverOutcome> => {
      if (!(error instanceof InputError)) throw error;
      return run(specialize(attempt), task.deadline);
    };
  const solve = (everywhere: boolean): Promise<ProverOutcome> =>
    reordered(everywhere)
      .catch(retry({ everywhere, order: 'written' }))
      .catch(retry({ everywhere, order: 'patient' }));
  const outcome = await solve(false);
  const lacksNames = kb.aliases && outcome.ending === 'complete' && findings.answers.some(repeatsVariable);
  return lacksNames ? solve(true) : outcome;
}
