// The clauses of one rule base, as conjectures for another.
import { constantsIn } from '../first-order/laws.js';
import {
  canonicalText,
  junction,
  literal,
  variablesIn,
  mapAtoms,
  mapTerms,
  newVariable,
  not,
  partsOf,
  quantified,
} from '../first-order/sentences.js';
import type { Bound, Sentence, Statement } from '../first-order/sentences.js';
import type { Translated } from '../first-order/translation.js';
import type { Term } from '../logic/terms.js';
import { append, linkedGroups } from '../syntax/collections.js';

/** As `convert` and the answers name the object of an oidless fact. */
const GENERATED = /^_(?:skolem)?\d+$/;

/** Clauses that stand or fall together, as the conjecture that they make. */
export interface Claim {
  readonly clauses: readonly Translated[];
  readonly goal: Translated;
}

export class Claims {
  private readonly stated: ReadonlySet<string>;
  private readonly known: ReadonlySet<string>;

  /** `other` is the KB that the claims are to follow from. */
  constructor(other: readonly Statement[]) {
    this.stated = new Set(
      other.flatMap(({ sentence }) => partsOf(sentence, 'and').map((part) => canonicalText(part))),
    );
    this.known = new Set(constantsIn(other));
  }

  /** The generated OIDs that the other KB lacks. Each stands for some object. */
  objectsIn(clauses: readonly Statement[]): string[] {
    return constantsIn(clauses).filter((name) => GENERATED.test(name) && !this.known.has(name));
  }

  private conjuncts(clauses: readonly Statement[]): readonly Sentence[] {
    const variables = new Map<Term, Bound>(this.objectsIn(clauses).map((name) => [name, newVariable()]));
    const whole = mapAtoms(
      junction(
        'and',
        clauses.map(({ sentence }) => sentence),
      ),
      (atom) => literal(mapTerms(atom, (term) => variables.get(term)?.id ?? term)),
    );
    const isAbout = (part: Sentence): boolean =>
      [...variables.values()].some(({ id }) => variablesIn(part).has(id));
    const parts = partsOf(whole, 'and');
    const about = quantified('exists', [...variables.values()], junction('and', parts.filter(isAbout)));
    return [...parts.filter((part) => !isAbout(part)), ...partsOf(about, 'and')];
  }

  /** `undefined` if the other KB states all of it in the same way. */
  of(clauses: readonly Translated[]): Claim | undefined {
    const open = this.conjuncts(clauses).filter((part) => !this.stated.has(canonicalText(part)));
    const refusals = new Map(clauses.flatMap((clause) => [...clause.refusals]));
    return open.length
      ? {
          clauses,
          goal: {
            role: 'goal',
            literals: clauses.flatMap(({ literals = [] }) => literals),
            sentence: not(junction('and', open)),
            at: clauses[0].at,
            refusals,
          },
        }
      : undefined;
  }

  /** A clause stands alone, unless it shares a generated OID with others. */
  groups<T extends Statement>(clauses: readonly T[]): T[][] {
    return linkedGroups(clauses, (clause) => this.objectsIn([clause])).map((group) =>
      group.sort((a, b) => a.at!.offset - b.at!.offset),
    );
  }

  /**
   * The parts that create an object, by their texts, each with its clause. Logic cannot tell one such object from two that
   * are alike, but an aggregate counts them.
   */
  creations(clauses: readonly Statement[]): Map<string, Statement[]> {
    const found = new Map<string, Statement[]>();
    for (const group of this.groups(clauses))
      for (const part of this.conjuncts(group).filter(creates)) append(found, canonicalText(part), group[0]);
    return found;
  }
}

function creates(sentence: Sentence): boolean {
  if (sentence.kind === 'literal') return false;
  return 'parts' in sentence
    ? sentence.parts.some(creates)
    : sentence.kind === 'exists' || creates(sentence.body);
}
