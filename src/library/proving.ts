// `prove`: whether a conjecture follows from a KB, and whether the KB is consistent.
import type { Budget } from '../engines/engine.js';
import type { Searcher } from '../engines/searcher.js';
import { chooseSearchers } from '../engines/searchers.js';
import type { Selection } from '../first-order/problems.js';
import { describe, type Counterexample } from '../models/description.js';
import type { Decision } from '../prove/deciding.js';
import { entails, narrow, placesOf } from '../prove/entailment.js';
import { othersThan, verify } from '../prove/verification.js';
import type { Cited, Consistency, Finding, Proof } from '../results/proofs.js';
import { listed } from '../syntax/collections.js';
import { inputError, lineAndColumn, warning, type Position } from '../syntax/diagnostics.js';
import { printClause } from '../syntax/printer.js';
import type { Clause } from '../syntax/tree.js';
import { clashOf, inconsistency } from './clashes.js';
import { PROVE_ENGINES, validateLimits, DEFAULTS, type AskOptions } from './options.js';
import type { CheckedQuery } from './queries.js';
import type { Theory } from './theory.js';

export interface ProveOptions extends Pick<
  AskOptions,
  'timeout' | 'memory' | 'explain' | 'emit' | 'proof' | 'verify' | 'signal'
> {
  /** `auto` is all the installed provers. */
  readonly engine?: (typeof PROVE_ENGINES)[number];
  /** Any prover that reads TPTP, to run in the place of those: its words, or a text of them. No shell is involved. */
  readonly proverCommand?: string | readonly string[];
}

export function searchersFor({ engine = 'auto', proverCommand, verify }: ProveOptions): Searcher[] {
  if (!PROVE_ENGINES.includes(engine))
    throw inputError(`conjectures need one of the engines ${listed(PROVE_ENGINES, 'or')}, not ${engine}`);
  if (proverCommand !== undefined && engine !== 'auto')
    throw inputError('give an engine or a prover command, not both');
  const searchers = chooseSearchers(engine, proverCommand);
  if (verify) othersThan(searchers[0]);
  return searchers;
}

/** The time starts with the call. */
export function budgetOf({
  timeout = DEFAULTS.timeout,
  memory = DEFAULTS.memory,
  signal,
}: ProveOptions): Budget {
  validateLimits({ timeout, memory });
  return { deadline: performance.now() + timeout * 1000, memoryMb: memory, signal };
}

export function cite(theory: Theory, at: Position): Cited {
  const formula = printClause(theory.clauseAt(at), {
    prefixes: theory.loaded.document.prefixes,
    abridged: true,
    firstOrder: true,
  });
  return { formula, file: at.source.name, line: lineAndColumn(at).line };
}

export function counterexampleOf(
  decision: Decision & { selection: Selection },
  ...theories: Theory[]
): Counterexample | undefined {
  if (decision.kind !== 'refuted' || !decision.model) return undefined;
  const { constants } = decision.model.support;
  return describe(decision.model, decision.selection.folding, {
    style: {
      prefixes: new Map(theories.flatMap(({ loaded }) => [...loaded.document.prefixes])),
      abridged: true,
      firstOrder: true,
    },
    isTaken: (name) =>
      constants.includes(`_${name}`) || theories.some(({ vocabulary }) => vocabulary.names.has(`_${name}`)),
  });
}

/** What a conjecture's result and a check of consistency share. A result that a second prover refutes is none. */
async function finish(
  first: Decision & { selection: Selection },
  options: ProveOptions,
): Promise<[Decision['kind'], Omit<Finding, 'query' | 'szs'> & { szs?: string }]> {
  const verification =
    options.verify && first.kind !== 'open'
      ? await verify(first, first.selection, budgetOf(options))
      : undefined;
  const isRefuted = verification?.verdict === 'refuted';
  const lacksProof = options.proof && first.kind === 'proved' && !first.derivation;
  return [
    isRefuted ? 'open' : first.kind,
    {
      complete: first.kind !== 'open' && !isRefuted,
      engine: first.by.name,
      ...(first.kind === 'open' && { szs: first.szs, reason: first.reason }),
      ...(isRefuted && { szs: 'GaveUp', reason: 'two provers contradict each other' }),
      warnings: lacksProof
        ? [warning(`${first.by.title} printed no TSTP derivation, so there is none to keep`)]
        : [],
      ...(verification && { verification }),
      ...(options.proof && first.kind === 'proved' && !isRefuted && { proof: first.derivation }),
      ...(options.emit && first.search && { problem: first.by.write(first.search) }),
    },
  ];
}

function isFact({ variables, conclusion, condition }: Clause): boolean {
  return (
    !condition &&
    !variables.length &&
    !['default', 'entails', 'equivalent', 'implies'].includes(conclusion.kind)
  );
}

const NOT_MINIMAL = 'the provers could not show that each of these clauses is needed';

export async function prove(
  theory: Theory,
  { name, query, warnings: own }: CheckedQuery,
  options: ProveOptions,
): Promise<Proof> {
  const searchers = searchersFor(options);
  const statements = [...(await theory.statements), await theory.goal(query)];
  const decision = await entails(statements, searchers, budgetOf(options), {
    model: true,
    derivation: options.proof,
  });
  const [kind, found] = await finish(decision, options);
  const proof = decision.kind === 'proved' && kind === 'proved' ? decision : undefined;
  const clash = proof && (await clashOf(theory, searchers, budgetOf(options), proof));
  const isUntold = options.explain && proof && !proof.used;
  const reasons =
    options.explain &&
    proof?.used &&
    Array.from(placesOf(proof), (at) => ({
      ...cite(theory, at),
      by: isFact(theory.clauseAt(at)) ? ('fact' as const) : ('rule' as const),
      because: [],
    }));
  const counterexample = kind === 'refuted' ? counterexampleOf(decision, theory) : undefined;
  return {
    query: name,
    status: proof ? 'yes' : kind === 'refuted' ? 'no' : 'unknown',
    szs: proof ? 'Theorem' : 'CounterSatisfiable',
    ...found,
    answers: proof ? [{}] : [],
    warnings: [
      ...own,
      ...found.warnings,
      ...(clash ? [inconsistency(clash)] : []),
      ...(isUntold
        ? [warning(`${proof.by.title} did not tell which clauses it used, so there is no explanation`)]
        : []),
    ],
    ...(reasons && { explanations: [reasons] }),
    ...(counterexample && { counterexample }),
    ...(clash && { clash: clash.places.map((at) => cite(theory, at)) }),
  };
}

export async function checkConsistency(theory: Theory, options: ProveOptions): Promise<Consistency> {
  const searchers = searchersFor(options);
  const statements = await theory.statements;
  const decision = await entails(statements, searchers, budgetOf(options), { derivation: options.proof });
  const [kind, found] = await finish(decision, options);
  const clash =
    decision.kind === 'proved' && kind === 'proved'
      ? await narrow(decision, statements, searchers, budgetOf(options))
      : undefined;
  const query = theory.loaded.source.name;
  if (clash && !clash.places.length)
    return {
      query,
      status: 'unknown',
      complete: false,
      engine: found.engine,
      szs: 'Error',
      reason: `${decision.by.title} finds a contradiction in no clauses at all`,
      warnings: [],
      clauses: [],
    };
  return {
    query,
    status: clash ? 'inconsistent' : kind === 'refuted' ? 'consistent' : 'unknown',
    szs: clash ? 'Unsatisfiable' : 'Satisfiable',
    ...found,
    warnings: [...found.warnings, ...(clash && !clash.isMinimal ? [warning(NOT_MINIMAL)] : [])],
    clauses: clash?.places.map((at) => cite(theory, at)) ?? [],
  };
}
