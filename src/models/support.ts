// A prover's model is as small as can be: one thing may be a person, a class and the number 18 at once, and any atom
// that does no harm may be true. This takes from it just what the sentences need, and gives each name and each
// witness a thing of its own. Every choice is the model's, so the result maps into it.
import { isCall, type Calls } from '../first-order/calls.js';
import { constantsIn, functionTermsIn } from '../first-order/laws.js';
import {
  partsOf,
  termsOf,
  variablesIn,
  type Bound,
  type Literal,
  type Quantified,
  type Sentence,
  type Statement,
} from '../first-order/sentences.js';
import { EQUAL } from '../logic/clauses.js';
import { isGround, key, isLiteral, type Compound, type Term } from '../logic/terms.js';
import { Evaluator, Exhausted, type Assignment, type Structure } from './structure.js';
import { Tables, entry, freeValue, renamed, type Entry } from './tables.js';

const MOST_NEW_THINGS = 300;
/** A long computation is no recursion, unless one function has been called so often. */
const MANY_CALLS = 16;

/** Of two things that turn out to be one, the better known stays. */
const rank = (thing: string): number => (isLiteral(thing) ? 0 : thing[0] === '!' ? 2 : 1);

function isFact(sentence: Sentence): boolean {
  return (
    sentence.kind === 'literal' ||
    (sentence.kind === 'exists'
      ? isFact(sentence.body)
      : sentence.kind === 'and' && sentence.parts.every(isFact))
  );
}

export class Support implements Structure {
  readonly things = new Set<string>();
  tables = new Tables();
  /** What the built-ins must be like for the sentences to hold. */
  required = new Map<string, readonly [atom: Entry, truth: boolean]>();
  /** The values of the conjecture's variables for which it fails. */
  readonly witnesses = new Map<Bound, string>();
  /** The atoms that the KB states. */
  stated: readonly Entry[] = [];
  readonly constants: readonly string[];

  private readonly images = new Map<string, string>();
  private readonly depths = new Map<string, number>();
  private readonly merged = new Map<string, string>();
  private readonly shared = new Map<string, string>();
  private readonly own = new Evaluator(this);
  private readonly guide: Evaluator;
  private changes = 0;

  /** Past `deepest` generations of witnesses the model's own things serve, so that the work ends. At 0, for names too. */
  constructor(
    statements: readonly Statement[],
    private readonly model: Structure,
    private readonly calls: Calls,
    private readonly deepest: number,
  ) {
    this.guide = new Evaluator(model);
    this.constants = constantsIn(statements);
    for (const constant of this.constants) this.admit(constant, model.valueOf(constant, []), 0);
    if (!deepest) for (const one of this.constants) this.merge(one, this.sharedThing(this.imageOf(one), one));
    for (const term of functionTermsIn(statements))
      if (isGround(term) && !isCall(term.symbol)) this.make(term, new Map());
    for (const { role, sentence } of statements)
      if (role === 'clause' && isFact(sentence)) this.satisfy(sentence, new Map());
    this.stated = this.tables.atoms;
    const tasks = statements.flatMap(({ role, sentence }) =>
      role === 'goal'
        ? partsOf(sentence, 'and').map((part) => this.opened(part))
        : [[sentence, new Map()] as const],
    );
    if (!this.things.size) this.newThing([...model.things][0], 0);
    for (let before = -1; before !== this.changes;) {
      before = this.changes;
      for (const [sentence, assignment] of tasks) this.satisfy(sentence, assignment);
    }
  }

  /** What a thing has become. */
  readonly find = (thing: string): string =>
    this.merged.has(thing) ? this.find(this.merged.get(thing)!) : thing;

  imageOf(thing: string): string {
    return this.images.get(thing)!;
  }

  valueOf(term: string | Compound, args: readonly string[]): string | undefined {
    if (typeof term === 'string') return this.find(term);
    const whole = entry(term, args.map(this.find));
    return this.tables.valueOf(whole) ?? (isCall(term.symbol) ? undefined : freeValue(whole));
  }

  holds(atom: Compound, args: readonly string[]): boolean | undefined {
    const whole = entry(atom, args.map(this.find));
    if (!isCall(atom.symbol)) return this.tables.has(whole);
    return (
      this.required.get(key(whole))?.[1] ??
      (whole.args.every(isLiteral)
        ? (this.calls.evaluate(atom.symbol, whole.args) as boolean | undefined)
        : undefined)
    );
  }

  rows(atom: Compound): Iterable<readonly string[]> {
    return this.tables.rows(atom);
  }

  private admit(thing: string, image: string | undefined, depth: number): string {
    this.things.add(thing);
    // A prover leaves out a symbol whose value does not matter.
    this.images.set(thing, image ?? [...this.model.things][0]);
    this.depths.set(thing, depth);
    this.changes++;
    return thing;
  }

  private sharedThing(image: string, given?: string): string {
    if (!this.shared.has(image))
      this.shared.set(image, given ?? this.admit(`!${this.images.size}`, image, this.deepest));
    return this.find(this.shared.get(image)!);
  }

  private newThing(image: string | undefined, depth: number): string {
    if (this.images.size > this.constants.length + MOST_NEW_THINGS) throw new Exhausted();
    return image !== undefined && (!this.deepest || depth > this.deepest)
      ? this.sharedThing(image)
      : this.admit(`!${this.images.size}`, image, depth);
  }

  private after(things: Iterable<string>): number {
    return 1 + Math.max(0, ...Array.from(things, (thing) => this.depths.get(thing) ?? 0));
  }

  private merge(first: string, second: string): void {
    const [kept, lost] = [this.find(first), this.find(second)].sort((a, b) => rank(a) - rank(b));
    if (kept === lost || isLiteral(lost)) return;
    this.merged.set(lost, kept);
    this.things.delete(lost);
    this.changes++;
    const clashes: [string, string][] = [];
    this.tables = this.tables.renamed(this.find, (a, b) => clashes.push([a, b]));
    const required = [...this.required.values()].map(
      ([atom, truth]) => [renamed(atom, this.find), truth] as const,
    );
    this.required = new Map(required.map((one) => [key(one[0]), one]));
    for (const [a, b] of clashes) this.merge(a, b);
  }

  private make(term: Term, assignment: Assignment): string {
    if (typeof term !== 'object') return this.find(typeof term === 'number' ? assignment.get(term)! : term);
    const whole = entry(
      term,
      term.args.map((arg) => this.make(arg, assignment)),
    );
    const known = this.tables.valueOf(whole);
    if (known !== undefined) return known;
    const image = this.model.valueOf(
      term,
      whole.args.map((arg) => this.imageOf(arg)),
    );
    const computed =
      isCall(term.symbol) && whole.args.every(isLiteral) && this.calls.evaluate(term.symbol, whole.args);
    const isKnown =
      typeof computed === 'string' && this.things.has(computed) && this.imageOf(computed) === image;
    // A written ground term is no witness, however deep.
    const depth = assignment.size
      ? this.after(whole.args) - Number(isCall(term.symbol) && !this.isRepeated(whole))
      : 0;
    const thing = isKnown ? computed : this.newThing(image, depth);
    this.tables.functions.set(key(whole), [whole, thing]);
    this.changes++;
    return thing;
  }

  private isRepeated({ symbol }: Entry): boolean {
    return [...this.tables.functions.values()].filter(([term]) => term.symbol === symbol).length > MANY_CALLS;
  }

  private inModel(assignment: Assignment): Assignment {
    return new Map(Array.from(assignment, ([id, thing]) => [id, this.imageOf(thing)]));
  }

  private witness(sentence: Quantified, assignment: Assignment): Assignment {
    for (const found of this.guide.instances(sentence, this.inModel(assignment))) {
      if (!this.guide.truth(sentence.body, found)) continue;
      const depth = this.after([...variablesIn(sentence)].flatMap((id) => assignment.get(id) ?? []));
      return new Map([
        ...assignment,
        ...sentence.variables.map(({ id }) => [id, this.newThing(found.get(id), depth)] as const),
      ]);
    }
    throw new Exhausted();
  }

  /** The conjecture's own variables get new things, even where a named one would do. */
  private opened(goal: Sentence): readonly [Sentence, Assignment] {
    if (goal.kind !== 'exists') return [goal, new Map()];
    const assignment = this.witness(goal, new Map());
    for (const variable of goal.variables) this.witnesses.set(variable, assignment.get(variable.id)!);
    return [goal.body, assignment];
  }

  private makeResults({ atom }: Literal, assignment: Assignment): void {
    for (const term of termsOf(atom))
      if (typeof term === 'object' && isCall(term.symbol)) this.make(term, assignment);
  }

  private assert(literal: Literal, assignment: Assignment): void {
    const { atom, positive } = literal;
    const before = this.changes;
    if (positive || isCall(atom.symbol)) {
      const whole = entry(
        atom,
        atom.args.map((arg) => this.make(arg, assignment)),
      );
      if (atom.symbol === EQUAL) this.merge(whole.args[0], whole.args[1]);
      else if (this.holds(atom, whole.args) !== positive && !this.required.has(key(whole))) {
        if (isCall(atom.symbol)) this.required.set(key(whole), [whole, positive]);
        else this.tables.add(whole);
        this.changes++;
      }
    } else this.makeResults(literal, assignment);
    // The prover's model is then none of these sentences.
    if (before === this.changes && !this.own.truth(literal, assignment)) throw new Exhausted();
  }

  /** A failed comparison is the plainest reason for a rule to hold, and spares its results. */
  private choose(parts: readonly Sentence[], assignment: Assignment): Sentence | undefined {
    const images = this.inModel(assignment);
    const literals = parts.filter((part) => part.kind === 'literal');
    const isKnown = ({ atom }: Literal): boolean =>
      atom.args.every((arg) => this.own.value(arg, assignment) !== undefined);
    const test = literals.find(
      (one) => isCall(one.atom.symbol) && isKnown(one) && this.guide.truth(one, images),
    );
    if (test) return test;
    const waiting = literals.find((one) => !one.positive && !isKnown(one));
    if (waiting) return void this.makeResults(waiting, assignment);
    const chosen = parts.find((part) => this.guide.truth(part, images));
    if (!chosen) throw new Exhausted();
    return chosen;
  }

  /** The sentence is true in the model, of the images of the assigned things. */
  private satisfy(sentence: Sentence, given: Assignment): void {
    const assignment = this.merged.size
      ? new Map(Array.from(given, ([id, thing]) => [id, this.find(thing)]))
      : given;
    if (sentence.kind === 'forall')
      for (const inner of [...this.own.instances(sentence, assignment)]) this.satisfy(sentence.body, inner);
    else if (sentence.kind === 'and') for (const part of sentence.parts) this.satisfy(part, assignment);
    else if (this.own.truth(sentence, assignment)) return;
    else if (sentence.kind === 'literal') this.assert(sentence, assignment);
    else if ('body' in sentence) this.satisfy(sentence.body, this.witness(sentence, assignment));
    else this.satisfy(this.choose(sentence.parts, assignment) ?? sentence, assignment);
  }
}
