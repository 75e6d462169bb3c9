// The clauses of one rule base, as conjectures for another.
import { constantsIn } from '../first-order/laws.js';
import {
  canonicalText,
  junction,
  literal,
  literalsOf,
  mapAtoms,
  mapTerms,
  newVariable,
  not,
  partsOf,
  quantified,
} from '../first-order/sentences.js';
import type { Bound, Sentence, Statement } from '../first-order/sentences.js';
import type { Translated } from '../first-order/translation.js';
import { key, mapVariables, variablesOf, type Term } from '../logic/terms.js';
import { append, reachable } from '../syntax/collections.js';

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

  private conjuncts(clauses: readonly Translated[]): readonly Sentence[] {
    const variables = new Map<Term, Bound>(this.objectsIn(clauses).map((name) => [name, newVariable()]));
    const whole = mapAtoms(
      junction(
        'and',
        clauses.map(({ sentence }) => sentence),
      ),
      (atom) => literal(mapTerms(atom, (term) => variables.get(term)?.id ?? term)),
    );
    return partsOf(quantified('exists', [...variables.values()], whole), 'and');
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
  groups(clauses: readonly Translated[]): Translated[][] {
    const links = new Map<Translated | string, (Translated | string)[]>(
      clauses.map((clause) => [clause, this.objectsIn([clause])]),
    );
    for (const clause of clauses) for (const name of links.get(clause)!) append(links, name, clause);
    const left = new Set(clauses);
    return clauses.flatMap((clause) => {
      if (!left.has(clause)) return [];
      const group = [...reachable(links, [clause])].filter((one) => typeof one !== 'string');
      for (const one of group) left.delete(one);
      return [group.sort((a, b) => a.at!.offset - b.at!.offset)];
    });
  }

  /**
   * For each object that the clauses create: what they say of it, and the first of them. Logic cannot tell one such object
   * from two that are alike, but an aggregate counts them.
   */
  creations(clauses: readonly Translated[]): Map<string, Translated[]> {
    const found = new Map<string, Translated[]>();
    for (const group of this.groups(clauses))
      for (const part of this.conjuncts(group))
        for (const description of createdIn(part)) append(found, description, group[0]);
    return found;
  }
}

function createdIn(sentence: Sentence): string[] {
  if (sentence.kind === 'literal') return [];
  if ('parts' in sentence) return sentence.parts.flatMap(createdIn);
  const about = (id: number): string[] =>
    literalsOf(sentence).flatMap(({ atom }) =>
      variablesOf([atom]).has(id) ? key(mapVariables(atom, (other) => Number(other === id))) : [],
    );
  const own =
    sentence.kind === 'exists'
      ? sentence.variables.map(({ id }) => [...new Set(about(id))].sort().join())
      : [];
  return [...own, ...createdIn(sentence.body)];
}
