// Changes to a random problem that must not change its answers. Each gives the new text and options, or `undefined`
// where the query could see the change. `back` takes a value to its spelling before the change.
import { OPTIONAL } from '../../src/specialize/passes.ts';
import { LIBRARIES } from './random-text.js';

const adding = (clause) => (source) => ({ ...source, clauses: [...source.clauses, clause] });

/** Each name's new one sorts elsewhere. */
const NEW_NAMES = {
  a: 'zed',
  b: 'Bee',
  c: 'aa',
  o: 'x-1',
  p: 'memterm',
  q: 'ans',
  s: 'zz',
  u: 'same',
  f: 'apply',
};

function rename({ header, clauses, query }) {
  const renamed = (text) => text.replace(/(?<![\w?:])[a-z](?![\w:])/g, (name) => NEW_NAMES[name] ?? name);
  const back = (value) =>
    Object.entries(NEW_NAMES).reduce(
      (text, [old, name]) => text.replace(new RegExp(`_${name}\\b`, 'g'), `_${old}`),
      value,
    );
  return { header, clauses: clauses.map(renamed), query: renamed(query), back };
}

const has = ({ clauses, query }, pattern) => pattern.test([...clauses, query].join('\n'));

export const CHANGES = {
  'an unrelated equation': adding('unused1 = unused2'),
  'an unrelated rule for equations': adding('Forall ?a ?b (?a = ?b :- unused1(?a ?b))'),
  'an unrelated subclass fact': (source) =>
    has(source, /\?\w+##/) ? undefined : adding('unused3##unused4')(source),
  'an unrelated import': (source) =>
    has(source, /\?\w+\(/)
      ? undefined
      : { ...source, header: [...new Set([...source.header, ...LIBRARIES])] },
  'the clauses reversed': (source) => ({ ...source, clauses: source.clauses.toReversed() }),
  // Answers show the slots of a bag in the order of their names.
  'other names': (source) => (has(source, /e->/) ? undefined : rename(source)),
};

/** Every goal gets its facts on demand, every join comes in portions, and every constant is in digits. */
export const CRAMPED = {
  atOnce: 0,
  few: 0,
  wide: Infinity,
  start: -Infinity,
  memory: 1e-9,
  plainConstants: 0,
};

export const WITHOUT = Object.fromEntries(
  OPTIONAL.map((pass) => [
    `without ${pass}`,
    (source) => ({ ...source, options: { without: new Set([pass]) } }),
  ]),
);
