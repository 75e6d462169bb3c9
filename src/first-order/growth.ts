// Whether a model stays one when its domain grows.
import { EQUAL } from '../logic/clauses.js';
import { isGround, signature, type Compound, type Term } from '../logic/terms.js';
import { isStored } from './calls.js';
import { literalsIn, type Literal, type Sentence, type Statement } from './sentences.js';

export function isEquation({ positive, atom }: Literal): boolean {
  return positive && atom.symbol === EQUAL;
}

/** Without an equation of a universal variable, a model stays one if a thing is given a twin. */
function equatesAny(sentence: Sentence, universal: ReadonlySet<Term>): boolean {
  if (sentence.kind === 'literal')
    return isEquation(sentence) && sentence.atom.args.some((arg) => universal.has(arg));
  if ('parts' in sentence) return sentence.parts.some((part) => equatesAny(part, universal));
  const own = sentence.kind === 'forall' ? sentence.variables.map(({ id }) => id) : [];
  return equatesAny(sentence.body, new Set([...universal, ...own]));
}

/** Whether the sentence is true of a new thing, of which just the predicates that `isFull` picks hold. */
function sparesNew(sentence: Sentence, id: number, isFull: (atom: Compound) => boolean): boolean {
  if (sentence.kind === 'literal') {
    const { atom, positive } = sentence;
    return isStored(atom.symbol) && atom.args.includes(id) && positive === isFull(atom);
  }
  if (!('parts' in sentence)) return sparesNew(sentence.body, id, isFull);
  return sentence.parts[sentence.kind === 'and' ? 'every' : 'some']((part) => sparesNew(part, id, isFull));
}

/** If each universal variable is limited by a condition, a model stays one when new things are added. */
export function isGuarded(sentence: Sentence, isFull: (atom: Compound) => boolean = () => false): boolean {
  if (sentence.kind === 'literal') return true;
  if ('parts' in sentence) return sentence.parts.every((part) => isGuarded(part, isFull));
  return (
    isGuarded(sentence.body, isFull) &&
    (sentence.kind === 'exists' || sentence.variables.every(({ id }) => sparesNew(sentence.body, id, isFull)))
  );
}

export function canGrow(statements: readonly Statement[]): boolean {
  const sentences = statements.map(({ sentence }) => sentence);
  const limiting = new Set(
    literalsIn(statements).flatMap(({ atom, positive }) =>
      positive || isGround(atom) ? [] : signature(atom),
    ),
  );
  return (
    sentences.every((one) => isGuarded(one, (atom) => !limiting.has(signature(atom)))) ||
    !sentences.some((one) => equatesAny(one, new Set()))
  );
}
