// Sentences as TPTP: FOF, or TFF where they have arithmetic.
import { isStored } from '../first-order/calls.js';
import { REAL } from '../first-order/computations.js';
import {
  junction,
  literal,
  literalsIn,
  not,
  termsOf,
  type Sentence,
  type Statement,
} from '../first-order/sentences.js';
import { EQUAL } from '../logic/clauses.js';
import { compound, type Compound, type Term } from '../logic/terms.js';
import { uniqueNames } from './file-names.js';
import { READABLE, ascii, formulaNames, readablePredicate } from './tptp-names.js';

/** A problem's statements by their names, which proofs cite. */
export type Named = ReadonlyMap<string, Statement>;

/** Each call goes on from the names that the earlier ones gave. */
export function namer(): (statements: readonly Statement[]) => Named {
  const [ofPlace, ofLaw] = [formulaNames(), uniqueNames()];
  return (statements) =>
    new Map(
      statements.map((one) => [
        one.at
          ? ofPlace(one.at, one.topic && `${one.topic}_`)
          : ofLaw(one.role === 'goal' ? 'goal' : `law_${one.topic}`),
        one,
      ]),
    );
}

/** The name of a constant or a function, without quotes. */
export function termName(term: string | Compound): string {
  return typeof term === 'string'
    ? READABLE.constant(term).slice(1, -1)
    : `${ascii(term.symbol)}(${term.args.length})`;
}

export function predicateName(atom: Compound): string {
  return /^[a-z]\w*$/.test(atom.symbol)
    ? readablePredicate(atom)
    : `${ascii(atom.symbol)}/${atom.args.length}`;
}

export interface Declaration {
  readonly arity: number;
  readonly result: 'thing' | 'real' | 'truth';
}

/** The symbols that are not the prover's own, by their names. */
export function declarationsOf(problem: Named): Map<string, Declaration> {
  const declared = new Map<string, Declaration>();
  const isOwn = ({ symbol }: Compound): boolean => symbol === EQUAL || symbol[0] === '$';
  for (const { atom } of literalsIn([...problem.values()])) {
    if (!isOwn(atom)) declared.set(predicateName(atom), { arity: atom.args.length, result: 'truth' });
    for (const term of termsOf(atom)) {
      if (typeof term === 'string') declared.set(termName(term), { arity: 0, result: 'thing' });
      else if (typeof term === 'object' && !isOwn(term))
        declared.set(termName(term), {
          arity: term.args.length,
          result: term.symbol.startsWith('measure:') ? 'real' : 'thing',
        });
    }
  }
  return declared;
}

/** A real constant's digits, with a point. */
export function numeralOf({ symbol }: Compound): string | undefined {
  return symbol.startsWith(REAL) ? symbol.slice(REAL.length) + (symbol.includes('.') ? '' : '.0') : undefined;
}

const quoted = (name: string): string => (/^[a-z]\w*$/.test(name) ? name : `'${name}'`);

function writeSentence(whole: Sentence): string {
  const variables = new Map<number, string>();
  const unique = uniqueNames();
  const applied = (name: string, args: readonly Term[]): string =>
    args.length ? `${name}(${args.map(term).join(',')})` : name;
  const term = (one: Term): string => {
    if (typeof one === 'number') return variables.get(one)!;
    if (typeof one === 'string') return quoted(termName(one));
    return numeralOf(one) ?? applied(one.symbol[0] === '$' ? one.symbol : quoted(termName(one)), one.args);
  };
  const write = (sentence: Sentence): string => {
    if (sentence.kind === 'literal') {
      const { atom, positive } = sentence;
      // Vampire reasons about `$floor`, and not about `$is_int`.
      if (atom.symbol === '$is_int')
        return write(literal(compound('$equal', [compound('$floor', atom.args), ...atom.args]), positive));
      if (atom.symbol === EQUAL || atom.symbol === '$equal')
        return `(${atom.args.map(term).join(positive ? ' = ' : ' != ')})`;
      return (
        (positive ? '' : '~') +
        applied(atom.symbol[0] === '$' ? atom.symbol : quoted(predicateName(atom)), atom.args)
      );
    }
    if ('body' in sentence) {
      for (const { id, name } of sentence.variables)
        variables.set(id, unique(/^[a-z]\w*$/i.test(name) ? name[0].toUpperCase() + name.slice(1) : 'X'));
      const declared = sentence.variables.map(({ id }) => variables.get(id)).join(',');
      return `${sentence.kind === 'forall' ? '!' : '?'} [${declared}] : ${write(sentence.body)}`;
    }
    const { kind, parts } = sentence;
    if (!parts.length) return kind === 'and' ? '$true' : '$false';
    const isCondition = (part: Sentence): boolean =>
      kind === 'or' && part.kind === 'literal' && !part.positive && isStored(part.atom.symbol);
    const [conditions, rest] = [parts.filter(isCondition), parts.filter((part) => !isCondition(part))];
    if (conditions.length && rest.length)
      return `(${write(junction('and', conditions.map(not)))} => ${write(junction('or', rest))})`;
    return `(${parts.map(write).join(kind === 'and' ? ' & ' : ' | ')})`;
  };
  return write(whole);
}

function writeType({ arity, result }: Declaration): string {
  const type = { thing: '$i', real: '$real', truth: '$o' }[result];
  return arity > 1 ? `(${Array(arity).fill('$i').join(' * ')}) > ${type}` : arity ? `$i > ${type}` : type;
}

export function writeTptp(problem: Named, typed = false): string {
  const lines = typed
    ? [...declarationsOf(problem)].map(
        ([name, type], place) => `tff(type_${place + 1}, type, ${quoted(name)}: ${writeType(type)}).\n`,
      )
    : [];
  for (const [name, { role, sentence }] of problem)
    lines.push(
      `${typed ? 'tff' : 'fof'}(${name}, ${role === 'goal' ? `conjecture, ${writeSentence(not(sentence))}` : `axiom, ${writeSentence(sentence)}`}).\n`,
    );
  return lines.join('');
}
