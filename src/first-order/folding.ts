// Folding moves the names of classes, slots and functions into the symbols: `memterm(o, Car)` becomes `'?#_Car'(o)`.
// Provers are far faster so, and a clause about one class is seen not to bear on another. Every proof stays valid.
// A model stays one if the names can be different things, which `canKeepApart` tells.
import { ANONYMOUS, decodeAtom, decodeTerm, isLayout } from '../logic/encoding.js';
import { compound, mapVariables, type Compound, type Term } from '../logic/terms.js';
import { TOP_NAME } from '../logic/top.js';
import { NOWHERE } from '../syntax/diagnostics.js';
import { printFormula, printTerm } from '../syntax/printer.js';
import * as tree from '../syntax/tree.js';
import { canGrow, isEquation } from './growth.js';
import {
  TRUE,
  and,
  holds,
  implies,
  law,
  literal,
  literalsIn,
  mapTerms,
  newVariable,
  quantified,
  rewritten,
  termsOf,
  type Literal,
  type Sentence,
  type Statement,
} from './sentences.js';
import { RELATIONSHIP } from './translation.js';

/** Where the class, and the slot's name, stand in each kind of atom. */
const CLASS_PLACES: Readonly<Record<string, number>> = {
  memterm: 1,
  prdsloterm: 1,
  prdtupterm: 1,
  [RELATIONSHIP]: 0,
};
const SLOT_PLACES: Readonly<Record<string, number>> = { sloterm: 1, prdsloterm: 2 };

const isName = (term: Term): term is string => typeof term === 'string';

/** A relationship holds if some object has it as a dependent tuple. */
function objectified({ args: [op, ...terms] }: Compound): Sentence {
  const oid = newVariable();
  return quantified(
    'exists',
    [oid],
    and(holds('memterm', oid.id, op), literal(compound('prdtupterm', [oid.id, op, ...terms]))),
  );
}

/** The paper's encoding, in which every name is an argument. */
export function objectifyAll(statements: readonly Statement[]): Statement[] {
  return rewritten(statements, (atom) => (atom.symbol === RELATIONSHIP ? objectified(atom) : literal(atom)));
}

export function asPsoa(atom: Compound, naming = ANONYMOUS): tree.Atom | tree.Comparison {
  if (atom.symbol !== RELATIONSHIP) return decodeAtom(atom, naming, NOWHERE);
  const [op, ...terms] = atom.args.map((arg) => decodeTerm(arg, naming));
  return tree.atom(undefined, op, [tree.tuple(terms)], NOWHERE);
}

export class Folding {
  /** The names that have gone into symbols. */
  readonly names = new Set<string>();
  /** For each new symbol, what it stands for, with a variable for each argument. Functions have a mark. */
  private readonly templates = new Map<string, Compound>();
  private readonly symbols = new Map<string, string>();
  /** A kind of name is folded only if no variable or expression stands for one. `Top` needs the laws of classes, and
   * those are about any slot. */
  readonly foldsClasses: boolean;
  private readonly foldsSlots: boolean;
  private readonly foldsFunctions: boolean;
  private readonly classes = new Set<Term>();

  constructor(statements: readonly Statement[]) {
    let [classes, slots, functions] = [true, true, true];
    for (const { atom, positive } of literalsIn(statements)) {
      const { symbol, args } = atom;
      if (symbol in CLASS_PLACES)
        classes &&= isName(args[CLASS_PLACES[symbol]]) && args[CLASS_PLACES[symbol]] !== TOP_NAME;
      if (symbol in CLASS_PLACES && symbol !== RELATIONSHIP) this.classes.add(args[1]);
      if (symbol in SLOT_PLACES) slots &&= isName(args[SLOT_PLACES[symbol]]);
      if (symbol === 'subclass' && positive) {
        classes &&= args.every(isName);
        for (const arg of args) this.classes.add(arg);
      }
      functions &&= termsOf(atom).every(
        (term) => typeof term !== 'object' || !isLayout(term.symbol) || isName(term.args[0]),
      );
    }
    [this.foldsClasses, this.foldsSlots, this.foldsFunctions] = [classes, classes && slots, functions];
  }

  private fold(whole: Compound, places: readonly number[], print: (template: Compound) => string): Compound {
    if (!places.length) return whole;
    const key = JSON.stringify([whole.symbol, whole.args.length, places.map((place) => whole.args[place])]);
    if (!this.symbols.has(key)) {
      let holes = 0;
      const template = compound(
        whole.symbol,
        whole.args.map((arg, place) => (places.includes(place) ? arg : holes++)),
      );
      const symbol = print(template);
      this.symbols.set(key, symbol);
      this.templates.set(symbol, template);
      for (const place of places) this.names.add(whole.args[place] as string);
    }
    return compound(
      this.symbols.get(key)!,
      whole.args.filter((_, place) => !places.includes(place)),
    );
  }

  private readonly term = (term: Term): Term =>
    // An expression of several descriptors keeps its layout, by which they change places.
    this.foldsFunctions && typeof term === 'object' && /^apply(?:[+-]\w+)?$/.test(term.symbol)
      ? this.fold(term, [0], (template) => `${printTerm(decodeTerm(template, ANONYMOUS))} term`)
      : term;

  private atom(atom: Compound): Literal {
    const { symbol } = atom;
    const places = [
      this.foldsClasses ? CLASS_PLACES[symbol] : undefined,
      this.foldsSlots ? SLOT_PLACES[symbol] : undefined,
    ];
    return literal(
      this.fold(
        mapTerms(atom, this.term),
        places.filter((place) => place !== undefined),
        (template) => printFormula(asPsoa(template)),
      ),
    );
  }

  /** Only an asserted `##` passes members on, since a model needs no other to be true. */
  private inheritance(classes: readonly Term[]): Sentence {
    const member = (object: number, name: Term): Sentence =>
      name === TOP_NAME ? TRUE : this.atom(compound('memterm', [object, name]));
    return law('', 1, (object) => implies(member(object, classes[0]), member(object, classes[1]))).sentence;
  }

  /** A relationship stays one, unless its predicate also has members. */
  objectify(statements: readonly Statement[]): Statement[] {
    const needsOid = ({ symbol, args }: Compound): boolean =>
      symbol === RELATIONSHIP && (!this.foldsClasses || this.classes.has(args[0]));
    return rewritten(statements, (atom) => (needsOid(atom) ? objectified(atom) : literal(atom)));
  }

  apply(statements: readonly Statement[]): Statement[] {
    return rewritten(this.objectify(statements), (atom, positive) =>
      atom.symbol === 'subclass' && positive && this.foldsClasses && atom.args.every(isName)
        ? and(this.atom(atom), this.inheritance(atom.args))
        : this.atom(atom),
    );
  }

  /** An atom or a term as it was before. */
  unfold(folded: Compound): Compound {
    const template = this.templates.get(folded.symbol);
    return template ? mapVariables(template, (place) => folded.args[place]) : folded;
  }

  /** Whether any model of the folded statements can be given a thing of its own for each name. */
  canKeepApart(statements: readonly Statement[], hasRoom: boolean): boolean {
    const literals = literalsIn(statements);
    if (!this.names.size || !literals.some(isEquation)) return true;
    const isArgument = literals.some(({ atom }) =>
      termsOf(atom).some((term) => isName(term) && this.names.has(term)),
    );
    return !isArgument && (hasRoom || canGrow(statements));
  }
}
