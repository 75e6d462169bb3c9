// Normal PSOA terms and atoms to first-order ones (the table in section 6 of the paper), and back.
import { local, spell, unspell } from '../syntax/constants.js';
import type { Position } from '../syntax/diagnostics.js';
import * as tree from '../syntax/tree.js';
import { eachInClause, eachTerm, isFlatFact } from '../syntax/walk.js';
import { EQUAL, isGenerated } from './clauses.js';
import { compound, type Compound, type Term } from './terms.js';

/**
 * `f(a)` is the first-order `f(a)`, unless a function could be a variable or equal to another. Then, as always for
 * expressions with slots or several tuples, the function is the first argument of a symbol that spells the layout
 * of the descriptors.
 */
export interface Encoding {
  readonly functionsAsArguments: boolean;
}

const LAYOUT = 'apply';

export const isLayout = (symbol: string): boolean => symbol.startsWith(LAYOUT);

/** `isAliased` tells the names that an equation could reach. By default, one among the clauses reaches all. */
export function needsFunctionsAsArguments(
  clauses: readonly tree.Clause[],
  isAliased?: (spelling: string) => boolean,
): boolean {
  let needed = false;
  const visit = (term: tree.Term): void => {
    if (needed || term.kind !== 'expression' || term.op.kind === 'expression') return;
    needed = term.op.kind !== 'constant' || isAliased?.(spell(term.op)) === true;
  };
  for (const clause of clauses) {
    if (isFlatFact(clause)) continue;
    eachInClause(clause, (atomic, side) => {
      needed ||= !isAliased && atomic.kind === 'equal' && side === 'conclusion';
      eachTerm(atomic, visit);
    });
  }
  return needed;
}

/** The expression `op(args)`. */
export function applied(op: string, args: readonly Term[], { functionsAsArguments }: Encoding): Compound {
  if (!args.length) return compound(LAYOUT, [op]);
  return functionsAsArguments ? compound(`${LAYOUT}+${args.length}`, [op, ...args]) : compound(op, args);
}

/** The inverse of `applied`, if the term is such an expression. */
export function argumentsOf(term: Term, op: string): readonly Term[] | undefined {
  if (typeof term !== 'object') return undefined;
  if (term.symbol === op) return term.args;
  return term.args[0] === op && /^apply(?:\+[1-9]\d*)?$/.test(term.symbol) ? term.args.slice(1) : undefined;
}

/** Two neighbouring descriptors of one kind in an expression: the place of the first, and the arguments in each. */
export interface Neighbours {
  readonly place: number;
  readonly width: number;
  readonly slots: boolean;
}

/** The descriptors that could change places, as the descriptors of an expression are a bag. */
export function neighbours(symbol: string): Neighbours[] {
  if (!isLayout(symbol)) return [];
  const kinds = symbol.match(/[+-](?:s|\d+)/g) ?? [];
  const found: Neighbours[] = [];
  let place = 1;
  kinds.forEach((kind, index) => {
    const slots = kind[1] === 's';
    const width = slots ? 2 : Number(kind.slice(1));
    if (width && kind === kinds[index + 1]) found.push({ place, width, slots });
    place += width;
  });
  return found;
}

/** The arguments of an expression, with two neighbours in each other's place. */
export function swap<T>(args: readonly T[], { place, width }: Neighbours): T[] {
  const [first, second] = [place, place + width].map((start) => args.slice(start, start + width));
  return args.toSpliced(place, 2 * width, ...second, ...first);
}

function partsOf(descriptor: tree.Descriptor): readonly tree.Term[] {
  return descriptor.kind === 'tuple' ? descriptor.terms : [descriptor.name, descriptor.filler];
}

export class Encoder {
  private readonly spellings = new Map<tree.Constant, string>();

  constructor(private readonly encoding: Encoding) {}

  /** Spelled once, so that all occurrences share one string. */
  private constant(constant: tree.Constant): string {
    let spelling = this.spellings.get(constant);
    if (spelling === undefined) this.spellings.set(constant, (spelling = spell(constant)));
    return spelling;
  }

  terms(terms: readonly tree.Term[], variable: (name: string) => number): Term[] {
    return terms.map((term) => {
      if (term.kind === 'constant') return this.constant(term);
      if (term.kind === 'variable') return variable(term.name);
      if (term.kind !== 'expression') throw new Error(`an ${term.kind} term survived normalization`);
      const { op, descriptors } = term;
      const sole = tree.soleTuple(descriptors);
      if (
        sole?.length &&
        op.kind === 'constant' &&
        (op.type === 'skolem' || !this.encoding.functionsAsArguments)
      ) {
        return compound(this.constant(op), this.terms(sole, variable));
      }
      const layout = descriptors.map(
        (one) => (one.dependent ? '+' : '-') + (one.kind === 'tuple' ? one.terms.length : 's'),
      );
      return compound(LAYOUT + layout.join(''), this.terms([op, ...descriptors.flatMap(partsOf)], variable));
    });
  }

  /** A descributed atom, a relationship, or a comparison. */
  atom(atomic: tree.Atom | tree.Comparison, variable: (name: string) => number): Compound {
    if (atomic.kind !== 'atom') {
      return compound(
        atomic.kind === 'equal' ? EQUAL : 'subclass',
        this.terms([atomic.left, atomic.right], variable),
      );
    }
    const { oid, op, descriptors } = atomic;
    const descriptor = descriptors.at(0);
    if (!oid)
      return compound(this.constant(op as tree.Constant), this.terms(partsOf(descriptors[0]), variable));
    if (!descriptor) return compound('memterm', this.terms([oid, op], variable));
    const symbol =
      descriptor.kind === 'tuple'
        ? descriptor.dependent
          ? 'prdtupterm'
          : 'tupterm'
        : descriptor.dependent
          ? 'prdsloterm'
          : 'sloterm';
    return compound(
      symbol,
      this.terms([...(descriptor.dependent ? [oid, op] : [oid]), ...partsOf(descriptor)], variable),
    );
  }
}

/** Names for what has none in the KB. */
export interface Naming {
  variable(variable: number): tree.Term;
  /** An object that a rule created. */
  created(skolem: Term): tree.Term;
}

/** For messages: `?` and `_`. */
export const ANONYMOUS: Naming = { variable: () => tree.variable(''), created: () => local('') };

export function decodeTerm(term: Term, naming: Naming): tree.Term {
  if (typeof term === 'number') return naming.variable(term);
  if (isGenerated(typeof term === 'string' ? term : term.symbol)) return naming.created(term);
  if (typeof term === 'string') return unspell(term);
  const args: tree.Term[] = [];
  for (const arg of term.args) args.push(decodeTerm(arg, naming));
  if (!isLayout(term.symbol)) return tree.apply(unspell(term.symbol), args);
  const op = args.shift()!;
  const descriptors = [...term.symbol.matchAll(/([+-])(s|\d+)/g)].map(([, sign, size]): tree.Descriptor => {
    const parts = args.splice(0, size === 's' ? 2 : Number(size));
    return size === 's'
      ? { kind: 'slot', dependent: sign === '+', name: parts[0], filler: parts[1] }
      : tree.tuple(parts, sign === '+');
  });
  return { kind: 'expression', op, descriptors };
}

export function decodeAtom(
  { symbol, args }: Compound,
  naming: Naming,
  at: Position,
): tree.Atom | tree.Comparison {
  const terms = args.map((arg) => decodeTerm(arg, naming));
  if (symbol === EQUAL || symbol === 'subclass') return { kind: symbol, left: terms[0], right: terms[1], at };
  if (symbol === 'memterm') return tree.atom(terms[0], terms[1], [], at);
  if (!/^(?:prd)?(?:slo|tup)term$/.test(symbol))
    return tree.atom(undefined, unspell(symbol), [tree.tuple(terms)], at);
  const dependent = symbol.startsWith('prd');
  const [oid, op = tree.TOP] = terms.splice(0, dependent ? 2 : 1);
  const descriptor: tree.Descriptor = symbol.endsWith('tupterm')
    ? tree.tuple(terms, dependent)
    : { kind: 'slot', dependent, name: terms[0], filler: terms[1] };
  return tree.atom(oid, op, [descriptor], at);
}

/** A created object as its Skolem term, by which a later query can name it. */
export function decodeSkolem(skolem: Term, naming: Naming): tree.Term {
  if (typeof skolem !== 'object') return unspell(skolem as string);
  return tree.apply(
    unspell(skolem.symbol),
    skolem.args.map((arg) => decodeTerm(arg, naming)),
  );
}
