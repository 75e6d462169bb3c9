// What a pass gets beside its rules, and what the passes note for the loop around the prover.
import type { Rule } from '../logic/clauses.js';
import type { Program } from '../logic/indexes.js';
import type { Position } from '../syntax/diagnostics.js';
import type { Pattern, Site } from './problem.js';

export interface Choices {
  /** The optional passes to leave out. */
  readonly without?: ReadonlySet<string>;
}

export interface Notes {
  /** Set by adornment, by their symbols. The first is the query's. */
  readonly patterns: Map<string, Pattern>;
  /** Set by adornment: a join order could run for ever where the written one ends. */
  risky: boolean;
  /** Set by the demand transformation. */
  readonly sites: Site[];
}

export interface Context extends Choices {
  /** The facts, the pass's rules, and the KB's rules as they were at this pass if they went through it apart. */
  readonly program: Program;
  /** The rules are a query's, and the KB's went through the pass before. */
  readonly query: boolean;
  /** Keep to join orders that end wherever the written one does. */
  readonly cautious?: boolean;
  /** The KB's first conclusion that is an equation. */
  readonly equality?: Position;
  readonly notes: Notes;
}

export type Pass = (rules: readonly Rule[], context: Context) => readonly Rule[];
