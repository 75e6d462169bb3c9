// A rule that takes its inputs from the caller concludes endless atoms, which no finite model lists. For the search for
// a model, such a predicate is taken to mean just what its rules say, and is replaced by their conditions. Any model of
// the result gives one of the original, but not the other way round, so a proof must not rest on this.
import { signature } from '../logic/terms.js';
import { isStored } from './calls.js';
import { isGuarded } from './growth.js';
import {
  TRUE,
  equal,
  junction,
  literal,
  literalsOf,
  not,
  partsOf,
  quantified,
  rewritten,
  substitute,
  newVariable,
} from './sentences.js';
import type { Bound, Literal, Sentence, Statement } from './sentences.js';

interface Rule {
  readonly variables: readonly Bound[];
  readonly head: Literal;
  readonly rest: Sentence;
}

/** The sentence as a rule with one stored atom for its conclusion. */
function asRule(sentence: Sentence): Rule | undefined {
  const [variables, body] = sentence.kind === 'forall' ? [sentence.variables, sentence.body] : [[], sentence];
  const parts = partsOf(body, 'or');
  const heads = parts.filter(
    (part): part is Literal => part.kind === 'literal' && part.positive && isStored(part.atom.symbol),
  );
  return heads.length === 1
    ? {
        variables,
        head: heads[0],
        rest: junction(
          'or',
          parts.filter((part) => part !== heads[0]),
        ),
      }
    : undefined;
}

/** A rule with several conclusions as one for each. */
function split(sentence: Sentence): Sentence[] {
  if (sentence.kind === 'and') return sentence.parts.flatMap(split);
  if (sentence.kind !== 'forall' || isGuarded(sentence)) return [sentence];
  const parts = partsOf(sentence.body, 'or');
  const last = parts.at(-1)!;
  if (last.kind !== 'and') return [sentence];
  return last.parts.flatMap((part) =>
    split(
      substitute(quantified('forall', sentence.variables, junction('or', parts.with(-1, part))), new Map()),
    ),
  );
}

const MOST_LITERALS = 20_000;

export function unfoldEndless(given: readonly Statement[]): readonly Statement[] {
  if (given.every(({ sentence }) => isGuarded(sentence))) return given;
  let statements = given.flatMap((statement) =>
    statement.role === 'goal'
      ? statement
      : split(statement.sentence).map((sentence) => ({ ...statement, sentence })),
  );
  const tried = new Set<string>();
  for (;;) {
    const rules = statements.map(({ role, sentence }) => (role === 'goal' ? undefined : asRule(sentence)));
    const endless = rules.find(
      (rule, place) =>
        rule && !tried.has(signature(rule.head.atom)) && !isGuarded(statements[place].sentence),
    );
    if (!endless) return statements;
    const predicate = signature(endless.head.atom);
    tried.add(predicate);
    const isOwn = (rule: Rule | undefined): rule is Rule =>
      rule !== undefined && signature(rule.head.atom) === predicate;
    const own = rules.filter(isOwn);
    const inBodies = own.flatMap(({ rest }) => literalsOf(rest));
    const uses = statements
      .flatMap(({ sentence }) => literalsOf(sentence))
      .filter(({ atom }) => signature(atom) === predicate).length;
    if (
      inBodies.some(({ atom }) => signature(atom) === predicate) ||
      uses * (inBodies.length + own.length) > MOST_LITERALS
    )
      continue;
    const places = endless.head.atom.args.map(() => newVariable().id);
    const definition = junction(
      'or',
      own.map(({ variables, head, rest }) =>
        quantified(
          'exists',
          variables,
          junction('and', [...head.atom.args.map((arg, place) => equal(arg, places[place])), not(rest)]),
        ),
      ),
    );
    statements = rewritten(
      statements.filter((_, place) => !isOwn(rules[place])),
      (atom) =>
        signature(atom) === predicate
          ? substitute(definition, new Map(places.map((id, place) => [id, atom.args[place]])))
          : literal(atom),
    ).filter(({ role, sentence }) => role === 'goal' || sentence !== TRUE);
  }
}
