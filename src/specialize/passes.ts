// The passes that specialize clauses for a query, in order. Each takes rules to rules, and leaves the facts alone.
import type { Aliases } from '../analysis/aliases.js';
import type { Rule } from '../logic/clauses.js';
import { Program } from '../logic/indexes.js';
import { adorn } from './adornment.js';
import type { Attempt, Choices, Context, Learnt, Notes, Pass } from './context.js';
import { guardByDemand } from './demand.js';
import { dropEmptyClasses } from './empty-classes.js';
import { axiomatizeEquality } from './equality.js';
import { factorRecursions } from './factoring.js';
import { takesLibraryOid } from './library-calls.js';
import { shortenConditions } from './long-conditions.js';
import { resolveObjects } from './object-resolution.js';
import { toProblem, type Problem } from './problem.js';
import { callWholeAtoms } from './whole-atoms.js';

const PASSES = {
  'long-conditions': shortenConditions,
  equality: axiomatizeEquality,
  'empty-classes': dropEmptyClasses,
  'whole-atoms': callWholeAtoms,
  'object-resolution': resolveObjects,
  adornment: adorn,
  factoring: factorRecursions,
  demand: guardByDemand,
} satisfies Record<string, Pass>;

export type PassName = keyof typeof PASSES;
const NAMES = Object.keys(PASSES) as readonly PassName[];

/** These only save time. `planner` is the freedom of adornment to leave the written order and demand of goals. */
export const OPTIONAL = [
  'long-conditions',
  'empty-classes',
  'object-resolution',
  'planner',
  'factoring',
] as const;

/** Before this pass, a KB's rules go through once for all its queries. */
const FIRST_FOR_QUERY = NAMES.indexOf('adornment');

export interface SpecializeOptions extends Choices {
  /** Sees the rules after each pass. */
  readonly watch?: (pass: PassName, rules: readonly Rule[]) => void;
}

export interface Plan {
  /** For a prover. */
  readonly problem: Problem;
  /** For Prolog, which passes demand on by itself. Absent if goals may have to wait at run time. */
  readonly adorned?: readonly Rule[];
}

const newNotes = (): Notes => ({ patterns: new Map(), sites: [], risky: false, ground: true });

export class Specializer {
  /** What each pass knows beside the rules of a query. */
  private readonly stages: Program[] = [];
  /** The KB's rules that go through with each query. */
  private readonly along: readonly Rule[];
  private readonly learnt: Learnt = {};
  private forLibraryOids: Specializer | undefined;

  constructor(
    private readonly kb: Program,
    private readonly aliases: Aliases | undefined,
    private readonly options: SpecializeOptions = {},
    // How far an equation reaches depends on the query.
    private readonly together = aliases !== undefined,
  ) {
    const facts = new Program(kb.facts);
    this.along = together ? kb.rules : [];
    let rules: readonly Rule[] = together ? [] : kb.rules;
    for (const [place, name] of NAMES.entries()) {
      const program = facts.with(rules);
      this.stages.push(program);
      if (!together && place < FIRST_FOR_QUERY)
        rules = this.apply(name, rules, { program, query: false, notes: newNotes() });
    }
  }

  private apply(name: PassName, rules: readonly Rule[], context: Omit<Context, 'learnt'>): readonly Rule[] {
    const { without, watch } = this.options;
    if (without?.has(name)) return rules;
    const result = PASSES[name](rules, { ...context, without, aliases: this.aliases, learnt: this.learnt });
    watch?.(name, result);
    return result;
  }

  specialize(query: readonly Rule[], attempt: Attempt): Plan {
    // The KB's rules were made ready for no OID of a library's atom.
    if (!this.together && takesLibraryOid(query, this.kb.with(query))) {
      this.forLibraryOids ??= new Specializer(this.kb, this.aliases, this.options, true);
      return this.forLibraryOids.specialize(query, attempt);
    }
    const notes = newNotes();
    let rules: readonly Rule[] = [...this.along, ...query];
    let adorned = rules;
    for (const [place, name] of NAMES.entries()) {
      const program = this.stages[place].with(rules);
      if (name === 'demand') adorned = rules;
      rules = this.apply(name, rules, { program, query: !this.together, notes, ...attempt });
    }
    return { problem: toProblem(rules, notes), adorned: notes.ground ? adorned : undefined };
  }
}
