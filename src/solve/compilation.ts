// A KB as clauses, made once and shared by all its queries.
import type { Position } from '../syntax/diagnostics.js';
import type { Clause, Query } from '../syntax/tree.js';
import type { Context, NormalizeOptions } from '../transform/context.js';
import { normalizeKb, normalizeQuery } from '../transform/steps.js';
import type { Clauses, Rule } from '../logic/clauses.js';
import { Clausifier } from '../logic/clausification.js';
import { specialize } from '../specialize/demand.js';
import { withoutEmptyClasses } from '../specialize/empty-classes.js';
import type { Encoding } from '../logic/encoding.js';
import { equalityAxioms, findEquation, singularize } from '../specialize/equality.js';
import { FactIndex, Program } from '../logic/indexes.js';
import { shortenCondition } from '../specialize/long-conditions.js';
import { resolveObjects } from '../specialize/object-resolution.js';
import type { Problem } from '../specialize/problem.js';

export interface CompiledQuery {
  /** The names of the answer variables, in order. */
  readonly variables: readonly string[];
  /** The last rule is the one for the answers. */
  readonly clauses: Clauses;
  readonly permuted: boolean;
}

export class CompiledKb {
  readonly clauses: Clauses;
  readonly context: Context;
  /** The first conclusion that is an equation, if any is. */
  readonly equation: Position | undefined;
  private indexed: Program | undefined;
  private prepared: Program | undefined;

  constructor(
    written: readonly Clause[],
    options: NormalizeOptions,
    private readonly encoding: Encoding,
  ) {
    const { clauses, context } = normalizeKb(written, options);
    const clausifier = new Clausifier(encoding);
    for (const clause of clauses) clausifier.add(clause);
    this.clauses = clausifier.clauses;
    this.context = context;
    this.equation = findEquation(this.clauses);
  }

  /** The plain clauses, indexed. */
  get program(): Program {
    return (this.indexed ??= new Program(new FactIndex(this.clauses.facts), []).with(this.clauses.rules));
  }

  compile(query: Query, mark = 'q'): CompiledQuery {
    const { goal, support, permuted } = normalizeQuery(query, this.context);
    const clausifier = new Clausifier(this.encoding, mark);
    for (const clause of support) clausifier.add(clause);
    clausifier.addQuery(goal);
    return { variables: goal.variables, clauses: clausifier.clauses, permuted };
  }

  /** The problem that a prover gets for the query. Unless `daring`, it is not `risky`. */
  specialize({ clauses }: CompiledQuery, daring: boolean): Problem {
    const { program, equation } = this;
    const prepare = (written: readonly Rule[], whole: Program, mark: string): Rule[] => {
      const short = written.map((rule) => shortenCondition(rule, whole));
      return equation ? short.map(singularize) : resolveObjects(short, whole, mark);
    };
    if (!this.prepared) {
      const useful = equation ? this.clauses.rules : withoutEmptyClasses(this.clauses);
      this.prepared = new Program(program.facts, []).with(prepare(useful, program, ''));
    }
    const rules = prepare(clauses.rules, program.with(clauses.rules), 'q').concat(
      equation ? equalityAxioms([this.clauses, clauses], equation) : [],
    );
    return specialize(rules[clauses.rules.length - 1], this.prepared.with(rules), daring);
  }
}
