// Decides Naf requests from saturated runs. A request holds if the run did not derive its goal, and nothing that
// the goal depends on is still waiting for a reply.
import type { Inconclusive } from '../engines/engine.js';
import type { NafSite, Pattern } from '../specialize/problem.js';
import { apart, compound, isGround, key, match, unify, variablesOf, type Compound } from '../logic/terms.js';
import { append, reachable } from '../syntax/collections.js';
import { where } from '../syntax/diagnostics.js';

export interface NafRequest {
  readonly site: NafSite;
  readonly atom: Compound;
}

export function replyTo({ site, atom }: NafRequest): Compound {
  return compound(site.reply, atom.args);
}

/** What a run needs to try the request's goal. */
export function trialOf({ site, atom }: NafRequest): Compound[] {
  return site.gate ? [atom, compound(site.gate, atom.args)] : [atom];
}

/** The Naf goals that were derived, as the requests that they defeat. */
export class Refutations {
  private readonly seen = new Set<string>();
  private readonly bySite = new Map<string, Compound[]>();
  private readonly general: Compound[] = [];

  add(atom: Compound): void {
    if (this.seen.has(key(atom))) return;
    this.seen.add(key(atom));
    if (!isGround(atom)) this.general.push(atom);
    append(this.bySite, atom.symbol, atom);
  }

  /** The goal holds for every value of the request's variables. */
  defeats({ site, atom }: NafRequest): boolean {
    const goal = compound(site.refutation, atom.args);
    return (
      (isGround(goal) && this.seen.has(key(goal))) ||
      this.general.some((refutation) => match(refutation, goal))
    );
  }

  /** The goal holds for some value of them. */
  touches(request: NafRequest): boolean {
    if (isGround(request.atom)) return this.defeats(request);
    const goal = apart(compound(request.site.refutation, request.atom.args));
    return (this.bySite.get(goal.symbol) ?? []).some((refutation) => unify(goal, refutation, new Map()));
  }
}

/** Tells the patterns that reach none of those whose answers may still grow. */
export function settledPatterns(
  patterns: readonly Pattern[],
  unsettled: Iterable<Pattern>,
): (pattern: Pattern) => boolean {
  const callers = new Map<Pattern, Pattern[]>();
  for (const caller of patterns) for (const callee of caller.callees) append(callers, callee, caller);
  const affected = reachable(callers, unsettled);
  return (pattern) => !affected.has(pattern);
}

/**
 * A request with a variable hides the more special ones, which the prover drops as redundant. If its goal holds for
 * some values but not all, they cannot be told apart.
 */
export function floundering({ site, atom }: NafRequest): Inconclusive {
  const unbound = atom.args.findIndex((arg) => !isGround(arg));
  const place = site.atom.args.findIndex((arg) => variablesOf([arg]).has(unbound));
  return {
    szs: 'GaveUp',
    reason: `?${site.goal.names[place]} is unbound under the Naf at ${where(site.at)}; --engine prolog reads that as "for no value"`,
  };
}
