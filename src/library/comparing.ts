// `compare`: the clauses of either KB that do not follow from the other.
import pLimit from 'p-limit';
import { eitherSignal } from '../engines/engine.js';
import { Folding, objectifyAll } from '../first-order/folding.js';
import { refusalsIn } from '../first-order/problems.js';
import type { Statement } from '../first-order/sentences.js';
import { local } from '../syntax/constants.js';
import type { Part } from '../load/linking.js';
import { Claims, type Claim } from '../prove/claims.js';
import { entails, refusal } from '../prove/entailment.js';
import type { Comparison, Difference } from '../results/proofs.js';
import { listed } from '../syntax/collections.js';
import { warning, type Diagnostic } from '../syntax/diagnostics.js';
import type { Term } from '../syntax/tree.js';
import { mapClause, mapTerms } from '../syntax/walk.js';
import { stem } from '../targets/file-names.js';
import { clashOf, inconsistency } from './clashes.js';
import { budgetOf, cite, counterexampleOf, searchersFor, type ProveOptions } from './proving.js';
import type { Theory } from './theory.js';

export type CompareOptions = Pick<ProveOptions, 'engine' | 'proverCommand' | 'timeout' | 'memory' | 'signal'>;

/** An import's local names are renamed by its place among the imports. One that both KBs have must get the same names. */
function alignImports(old: Theory, next: Theory): Theory {
  const [before, after] = [old, next].map(({ loaded }) =>
    loaded.contents.parts.filter(({ suffix }) => suffix),
  );
  if (!before.length || !after.length) return next;
  const isOnly = (parts: readonly Part[], name: string): boolean =>
    parts.filter(({ address }) => stem(address) === name).length === 1;
  const twinOf = ({ address }: Part): Part | undefined =>
    before.find((one) => one.address === address) ??
    before.find(
      (one) =>
        stem(one.address) === stem(address) && isOnly(before, stem(address)) && isOnly(after, stem(address)),
    );
  const suffixes = new Map(
    after.map((part) => [part.source, [part.suffix!, twinOf(part)?.suffix ?? `${part.suffix}_new`] as const]),
  );
  return next.renamed(
    next.loaded.clauses.map((clause) => {
      const [own, shared] = suffixes.get(clause.at.source) ?? [];
      const rename = (term: Term): Term =>
        term.kind === 'constant' && term.type === 'local' && term.value.endsWith(own!)
          ? local(term.value.slice(0, -own!.length) + shared)
          : term;
      return own === shared ? clause : mapClause(clause, (atomic) => mapTerms(atomic, rename));
    }),
  );
}

const COUNTED = 'it creates objects in a way that the other KB does not, which a Naf or an Aggregate may see';

/** Clauses that are equivalent in logic may still give other answers to what is not first-order. */
async function surplusObjects(old: Theory, next: Theory): Promise<Difference[]> {
  const sides = await Promise.all(
    [old, next].map(async (theory) => (await theory.statements).filter(({ role }) => role === 'clause')),
  );
  const inside = sides[0].flatMap(({ refusals }) =>
    Array.from(refusals.values(), ({ inner }): Statement => ({ role: 'clause', sentence: inner })),
  );
  if (!inside.length) return [];
  const folding = new Folding([...sides.flat(), ...inside]);
  const withOids = (clauses: Statement[]): Statement[] =>
    old.isStaticOnly ? objectifyAll(clauses) : folding.objectify(clauses);
  const created = sides.map((clauses, side) => new Claims(sides[1 - side]).creations(withOids(clauses)));
  return created.flatMap((own, side) => {
    const surplus = new Set(
      [...own].flatMap(([description, clauses]) => clauses.slice(created[1 - side].get(description)?.length)),
    );
    return Array.from(
      surplus,
      ({ at }) =>
        ({
          side: side ? 'new' : 'old',
          ...cite(side ? next : old, at!),
          status: 'unknown',
          szs: 'GaveUp',
          reason: COUNTED,
        }) as const,
    );
  });
}

export async function compare(
  old: Theory,
  given: Theory,
  options: CompareOptions,
  jobs = 1,
): Promise<Comparison> {
  const searchers = searchersFor(options);
  const next = alignImports(old, given);
  const limit = pLimit(jobs);
  const giveUp = new AbortController();
  const warnings: Diagnostic[] = [];
  const missing = async (side: Difference['side'], own: Theory, other: Theory): Promise<Difference[]> => {
    const premises = await other.statements;
    const claims = new Claims(premises);
    const test = async (claim: Claim): Promise<Difference[]> => {
      const unmatched = refusalsIn(claim.goal);
      if (unmatched.length) throw refusal(unmatched, 'its clause must stand in both KBs alike');
      const signal = eitherSignal(options.signal, giveUp.signal);
      const decision = await limit(() =>
        entails([...premises, claim.goal], searchers, budgetOf({ ...options, signal }), { model: true }),
      );
      if (decision.kind === 'proved') return [];
      // Each clause that fails by itself is a plainer cause than the whole group.
      const singles =
        claim.clauses.length > 1 ? claim.clauses.flatMap((clause) => claims.of([clause]) ?? []) : [];
      const causes = (await Promise.all(singles.map(test))).flat();
      if (causes.some(({ status }) => status === 'no')) return causes;
      const counterexample = counterexampleOf(decision, old, next);
      const outcome =
        decision.kind === 'open'
          ? ({ status: 'unknown', szs: decision.szs, reason: decision.reason } as const)
          : ({ status: 'no', szs: 'CounterSatisfiable' } as const);
      return claim.clauses.map(({ at }) => ({
        side,
        ...cite(own, at!),
        ...outcome,
        ...(counterexample && { counterexample }),
      }));
    };
    const clauses = (await own.statements).filter(({ role }) => role === 'clause');
    const objects = claims.objectsIn(clauses);
    if (objects.length)
      warnings.push(
        warning(
          `only ${own.loaded.source.name} has ${listed(objects.length > 4 ? [...objects.slice(0, 3), 'others'] : objects)}; such a name is taken for a generated OID, which may be any object`,
        ),
      );
    return (
      await Promise.all(
        claims
          .groups(clauses)
          .flatMap((group) => claims.of(group) ?? [])
          .map(test),
      )
    ).flat();
  };
  try {
    const unproved = (await Promise.all([missing('old', old, next), missing('new', next, old)])).flat();
    const differences = unproved.length ? unproved : await surplusObjects(old, next);
    const clash = differences.length ? undefined : await clashOf(old, searchers, budgetOf(options));
    if (clash) warnings.push(inconsistency(clash));
    const has = (status: string): boolean => differences.some((one) => one.status === status);
    return {
      status: has('no') ? 'different' : has('unknown') ? 'unknown' : 'equivalent',
      complete: !has('unknown'),
      differences,
      warnings: [...old.warnings, ...next.warnings, ...warnings],
    };
  } finally {
    giveUp.abort();
  }
}
