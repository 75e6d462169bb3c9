// A KB as clauses, made once and shared by all its queries.
import type { Clauses } from '../logic/clauses.js';
import { Clausifier } from '../logic/clausification.js';
import type { Encoding } from '../logic/encoding.js';
import { FactIndex, Program } from '../logic/indexes.js';
import { findEquation } from '../specialize/equality.js';
import { Specializer, type SpecializeOptions } from '../specialize/passes.js';
import type { Position } from '../syntax/diagnostics.js';
import type { Clause, Query } from '../syntax/tree.js';
import type { Context, NormalizeOptions } from '../transform/context.js';
import { normalizeKb, normalizeQuery } from '../transform/steps.js';

export type CompileOptions = NormalizeOptions & SpecializeOptions;

export interface CompiledQuery {
  readonly written: Query;
  /** The names of the answer variables, in order. */
  readonly variables: readonly string[];
  /** The last rule is the one for the answers. */
  readonly clauses: Clauses;
  readonly permuted: boolean;
}

export class CompiledKb {
  readonly clauses: Clauses;
  /** The same, indexed. */
  readonly program: Program;
  readonly context: Context;
  /** The first conclusion that is an equation, if any is. */
  readonly equation: Position | undefined;
  private prepared: Specializer | undefined;

  constructor(
    readonly written: readonly Clause[],
    readonly options: CompileOptions,
    private readonly encoding: Encoding,
  ) {
    const { clauses, context } = normalizeKb(written, options);
    const clausifier = new Clausifier(encoding);
    for (const clause of clauses) clausifier.add(clause);
    this.clauses = clausifier.clauses;
    this.program = new Program(new FactIndex(this.clauses.facts), []).with(this.clauses.rules);
    this.context = context;
    this.equation = findEquation(this.clauses);
  }

  get specializer(): Specializer {
    return (this.prepared ??= new Specializer(this.program, this.equation, this.options));
  }

  compile(query: Query, mark = 'q'): CompiledQuery {
    const { goal, support, permuted } = normalizeQuery(query, this.context);
    const clausifier = new Clausifier(this.encoding, mark);
    for (const clause of support) clausifier.add(clause);
    clausifier.addQuery(goal);
    return { written: query, variables: goal.variables, clauses: clausifier.clauses, permuted };
  }
}
