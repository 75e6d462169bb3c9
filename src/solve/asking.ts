// One query on one engine, from its tree to its result.
import { negatesOpenOrder } from '../analysis/open-orders.js';
import type { EngineName, Inconclusive } from '../engines/engine.js';
import { requireProver } from '../engines/locate.js';
import { Findings } from '../results/findings.js';
import type { CompiledKb, CompiledQuery } from './compilation.js';
import { counted } from '../syntax/collections.js';
import { inputError, warning } from '../syntax/diagnostics.js';
import type { Prefixes } from '../syntax/tree.js';
import { ObjectNames, spellAnswers, type Row } from '../results/answers.js';
import { Effort } from '../results/effort.js';
import { withinLimits, type Ending, type Task } from '../results/outcome.js';
import type { Explanation, Result, Solved } from '../results/result.js';
import { solveWithProver, type ProverOutcome } from './with-prover.js';

export interface Question {
  readonly name: string;
  readonly kb: CompiledKb;
  readonly query: CompiledQuery;
  readonly prefixes: Prefixes;
  readonly explain: boolean;
  readonly emit: boolean;
  readonly proof?: boolean;
  readonly verify?: boolean;
  /** Prolog is to check a prover, and so gets the plain clauses. */
  readonly plain: boolean;
}

/** The first option, if any, that Prolog cannot serve. */
export function proverOption(question: Question): string | undefined {
  return (['explain', 'emit', 'proof', 'verify'] as const).find((option) => question[option]);
}

/** `_1`, `_2`, ... as whole names. */
const NUMBERED = /(?<![^ (>[])_\d+\b/g;

export const UNORDERED: Inconclusive = {
  szs: 'GaveUp',
  reason:
    'negation, an aggregate or a list built-in can meet an expression whose variables or calls leave the order of its descriptors open',
};

const NO_ANSWER = { verdict: 'not checked', reason: 'there is no answer to prove again' } as const;

async function explain(
  { kb, query, prefixes }: Question,
  engine: EngineName,
  { specialized }: Partial<ProverOutcome>,
  rows: readonly Row[],
  naming: ObjectNames,
  task: Task,
): Promise<Explanation[][] | undefined> {
  if (!rows.length) return [];
  if (!specialized || engine === 'prolog') return undefined;
  const [{ derive }, { Reasons }, { tell }] = await Promise.all([
    import('../explain/derivations.js'),
    import('../explain/reasons.js'),
    import('../explain/telling.js'),
  ]);
  const derivations = await derive(
    specialized.problem,
    specialized.axioms,
    rows.map(({ atom }) => atom),
    requireProver(engine),
    task,
  );
  if (!derivations) return undefined;
  const reasons = new Reasons(
    specialized.problem,
    [...kb.clauses.rules, ...query.clauses.rules],
    derivations,
  );
  return rows.map((row) => tell(reasons, row, naming, prefixes));
}

function blamed(ending: Ending, effort: Effort): Ending {
  const busiest = typeof ending === 'object' && ending.szs === 'Timeout' && effort.busiest;
  return busiest
    ? { szs: 'Timeout', reason: `${ending.reason}; most of the work went to ${busiest}` }
    : ending;
}

function summary(
  ending: Ending,
  found: boolean,
  closed: boolean,
  most: number,
): Pick<Result, 'status' | 'complete' | 'szs' | 'reason' | 'truncated'> {
  const status = found ? 'yes' : ending === 'complete' ? 'no' : 'unknown';
  if (typeof ending === 'object') return { status, complete: false, truncated: false, ...ending };
  if (ending === 'complete' || closed)
    return { status, complete: true, truncated: false, szs: found ? 'Theorem' : 'CounterSatisfiable' };
  return {
    status,
    complete: false,
    truncated: true,
    szs: 'Theorem',
    reason: `stopped at ${counted(most, 'answer')}, as asked`,
  };
}

export async function askEngine(question: Question, engine: EngineName, task: Task): Promise<Solved> {
  const { name, kb, query } = question;
  const { variables } = query;
  const allowed = task.deadline - performance.now();
  const option = proverOption(question);
  if (engine === 'prolog' && option)
    throw inputError(`--${option} needs a prover; use --engine e or --engine vampire`);
  if (engine !== 'prolog' && question.verify)
    (await import('../prove/verification.js')).othersThan(requireProver(engine));
  const effort = new Effort(query.clauses.rules.at(-1)!.at);
  const findings = new Findings(variables.length ? task.maxAnswers : 1, effort);
  task.onStart?.(findings);
  let outcome: Partial<ProverOutcome> = {};
  const ending = await withinLimits(async () => {
    const { rules } = query.clauses;
    if (negatesOpenOrder(rules[rules.length - 1], kb.program.with(rules), kb.aliases)) return UNORDERED;
    if (engine === 'prolog')
      return (await import('./with-prolog.js')).solveWithProlog(kb, query, task, findings, question.plain);
    outcome = await solveWithProver(kb, query, requireProver(engine), task, findings, question);
    return outcome.ending!;
  });
  const naming = new ObjectNames(kb.context.constants, findings.objects);
  const trusted = typeof ending === 'string' || ending.szs !== 'ContradictoryAxioms';
  const rows = spellAnswers(trusted ? findings.answers : [], naming);
  const explanations = question.explain
    ? await explain(question, engine, outcome, rows, naming, {
        ...task,
        deadline: performance.now() + allowed,
      })
    : undefined;
  if (question.explain && !explanations)
    findings.warnings.push(
      warning('the prover did not repeat its proof in time, so there is no explanation'),
    );
  const isWanted =
    (question.proof || question.verify) &&
    rows.length > 0 &&
    engine !== 'prolog' &&
    outcome.specialized !== undefined;
  const { proof, verification } = isWanted
    ? await (
        await import('../prove/evidence.js')
      ).gatherEvidence(
        outcome.specialized!,
        rows.map(({ atom }) => atom),
        engine,
        question.verify === true,
        { ...task, deadline: performance.now() + allowed },
      )
    : {};
  if (isWanted && question.proof && !proof)
    findings.warnings.push(warning('the prover did not repeat its proof, so there is no derivation'));
  const numbered = new Set<string>();
  const answers = rows.map(({ values }) => {
    for (const value of values)
      if (/_\d/.test(value)) for (const [name] of value.matchAll(NUMBERED)) numbered.add(name);
    return Object.fromEntries(variables.map((variable, place) => [variable, values[place]]));
  });
  return {
    query: name,
    engine,
    ...summary(blamed(ending, effort), rows.length > 0, !variables.length, task.maxAnswers),
    answers,
    rows,
    variables,
    generated: [...numbered].filter(naming.isGenerated),
    warnings: findings.warnings,
    ...(explanations && { explanations }),
    ...(question.proof && proof && { proof }),
    ...(question.verify && { verification: verification ?? NO_ANSWER }),
    ...(question.emit && outcome.standalone && { problem: outcome.standalone() }),
  };
}
