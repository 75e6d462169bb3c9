// Whether a model stays one when its domain grows.
import { EQUAL } from '../logic/clauses.js';
import type { Term } from '../logic/terms.js';
import { isStored } from './calls.js';
import type { Literal, Sentence, Statement } from './sentences.js';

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

/** Whether the sentence is true of a new thing, of which no atom holds. */
function sparesNew(sentence: Sentence, id: number): boolean {
  if (sentence.kind === 'literal')
    return !sentence.positive && isStored(sentence.atom.symbol) && sentence.atom.args.includes(id);
  if (!('parts' in sentence)) return sparesNew(sentence.body, id);
  return sentence.parts[sentence.kind === 'and' ? 'every' : 'some']((part) => sparesNew(part, id));
}

/** If each universal variable is limited by a condition, a model stays one when new things are added. */
export function isGuarded(sentence: Sentence): boolean {
  if (sentence.kind === 'literal') return true;
  if ('parts' in sentence) return sentence.parts.every(isGuarded);
  return (
    isGuarded(sentence.body) &&
    (sentence.kind === 'exists' || sentence.variables.every(({ id }) => sparesNew(sentence.body, id)))
  );
}

export function canGrow(statements: readonly Statement[]): boolean {
  const sentences = statements.map(({ sentence }) => sentence);
  return sentences.every(isGuarded) || !sentences.some((one) => equatesAny(one, new Set()));
}
