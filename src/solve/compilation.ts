// A KB as clauses, made once and shared by all its queries.
import { Aliases } from '../analysis/aliases.js';
import { groupAggregates } from '../analysis/grouping.js';
import { stratify } from '../analysis/stratification.js';
import type { Clauses } from '../logic/clauses.js';
import { Clausifier } from '../logic/clausification.js';
import { needsFunctionsAsArguments, type Encoding } from '../logic/encoding.js';
import { FactIndex, Program } from '../logic/indexes.js';
import { lawsOfTop } from '../logic/top.js';
import type { Thresholds } from '../rounds/thresholds.js';
import type { Attempt } from '../specialize/context.js';
import { Specializer, type Plan, type SpecializeOptions } from '../specialize/passes.js';
import type { Clause, Query } from '../syntax/tree.js';
import type { Context, NormalizeOptions } from '../transform/context.js';
import { normalizeKb, normalizeQuery } from '../transform/steps.js';

export type CompileOptions = NormalizeOptions & SpecializeOptions & { readonly thresholds?: Thresholds };

export interface CompiledQuery {
  readonly written: Query;
  /** The names of the answer variables, in order. */
  readonly variables: readonly string[];
  /** The last rule is the one for the answers. */
  readonly clauses: Clauses;
  /** Made once for all the engines that race. */
  plan(attempt: Attempt): Plan;
}

function clausify(
  written: readonly Clause[],
  options: NormalizeOptions,
  encoding: Encoding,
): [Clauses, Context] {
  const { clauses, context } = normalizeKb(written, options);
  const clausifier = new Clausifier(encoding);
  for (const clause of clauses) clausifier.add(clause);
  clausifier.clauses.rules.push(...lawsOfTop(clausifier.clauses));
  return [clausifier.clauses, context];
}

export class CompiledKb {
  readonly clauses: Clauses;
  /** The same, indexed. */
  readonly program: Program;
  readonly context: Context;
  readonly encoding: Encoding;
  /** Present if a conclusion is an equation. */
  readonly aliases: Aliases | undefined;
  private prepared: Specializer | undefined;

  /** `functionsAsArguments` is for a query that needs that encoding, though the KB may not. */
  constructor(
    readonly written: readonly Clause[],
    readonly options: CompileOptions,
    functionsAsArguments = false,
  ) {
    // Which predicates and functions have other names shows only in the clauses, and changes how they are made. So
    // each is trusted to have none, until the clauses say otherwise.
    let aliases: Aliases | undefined;
    const trusted = new Set<string>();
    const isAliased = (name: string): boolean => {
      if (aliases?.has(name)) return true;
      trusted.add(name);
      return false;
    };
    do {
      trusted.clear();
      this.encoding = {
        functionsAsArguments: functionsAsArguments || needsFunctionsAsArguments(written, isAliased),
      };
      [this.clauses, this.context] = clausify(written, { ...options, isAliased }, this.encoding);
      aliases = Aliases.of(this.clauses, aliases);
    } while (aliases && [...trusted].some(aliases.has));
    this.aliases = aliases;
    const facts = new Program(new FactIndex(this.clauses.facts));
    const rules = groupAggregates(stratify(this.clauses.rules, facts.facts, aliases !== undefined), facts);
    this.clauses = { ...this.clauses, rules: [...rules] };
    this.program = facts.with(rules);
  }

  get specializer(): Specializer {
    return (this.prepared ??= new Specializer(this.program, this.aliases, this.options));
  }

  compile(query: Query, mark = 'q'): CompiledQuery {
    const { goal, support } = normalizeQuery(query, this.context);
    const clausifier = new Clausifier(this.encoding, mark);
    for (const clause of support) clausifier.add(clause);
    clausifier.addQuery(goal);
    const clauses = {
      ...clausifier.clauses,
      rules: [...groupAggregates(clausifier.clauses.rules, this.program)],
    };
    const plans = new Map<string, Plan>();
    const plan = (attempt: Attempt): Plan => {
      const name = `${attempt.order ?? 'daring'} ${!attempt.everywhere} ${!attempt.explain}`;
      if (!plans.has(name)) plans.set(name, this.specializer.specialize(clauses.rules, attempt));
      return plans.get(name)!;
    };
    return { written: query, variables: goal.variables, clauses, plan };
  }
}
