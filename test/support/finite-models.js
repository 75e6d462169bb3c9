// Random first-order PSOA, and a search through all its small models that follows section 5 of the paper directly.
// It shares no code with the translation.
import { load } from '../../src/index.ts';
import { PREFIXES } from './engines.js';

function randomSource(seed) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  const below = (count) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
  return {
    below,
    pick: (choices) => choices[below(choices.length)],
    some: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

/** Formulas are arrays, with their kind first. `kind` picks how wild the names are, or asks for numbers. */
export function randomProblem(seed) {
  const { below, pick, some } = randomSource(seed);
  const kind = ['plain', 'equations', 'names', 'numbers'][seed % 4];
  let count = 0;
  const thing = (bound) =>
    pick([
      ...bound,
      ...bound,
      'a',
      ...(kind === 'plain' ? ['b'] : kind === 'equations' ? ['b', '1', '2'] : [pick(['a', 'C'])]),
    ]);
  const op = (bound) => (kind === 'names' && !below(3) ? thing(bound) : pick(['C', 'C', 'D', 'D', 'Top']));
  const descriptor = (bound) => [
    pick(['+', '-']),
    below(2) ? undefined : kind === 'names' && !below(4) ? thing(bound) : 's',
    thing(bound),
  ];
  const atomic = (bound) =>
    pick([
      () => ['atom', thing(bound), op(bound), []],
      () => ['atom', thing(bound), op(bound), some(2, () => descriptor(bound))],
      () => ['atom', undefined, op(bound), some(2, () => descriptor(bound))],
      () => ['atom', undefined, pick(['p', 'p', 'C']), [['+', undefined, thing(bound)]]],
      () => ['atom', undefined, 'p', [['+', undefined, thing(bound)]]],
      () => (below(2) ? ['##', op(bound), op(bound)] : ['default', op(bound), [descriptor(bound)]]),
      () => (kind === 'plain' ? ['atom', thing(bound), 'C', []] : ['=', thing(bound), thing(bound)]),
    ])();
  const number = (bound) => pick([...bound, ...bound, '1', '2']);
  const value = (bound) =>
    below(4) ? number(bound) : [pick(['add', 'subtract']), number(bound), number(bound)];
  const stored = (term) => ['atom', undefined, pick(['p', 'q']), [['+', undefined, term]]];
  const numeric = (bound) =>
    below(2) ? stored(number(bound)) : ['compare', pick(Object.keys(COMPARE)), value(bound), number(bound)];
  const formula = (depth, bound) => {
    if (!depth || !below(5)) return (kind === 'numbers' ? numeric : atomic)(bound);
    const connective = pick(['And', 'Or', 'Neg', ':-', ':-', 'Forall', 'Forall', 'Exists']);
    if (connective === 'Neg') return ['Neg', formula(depth - 1, bound)];
    if (connective !== 'Forall' && connective !== 'Exists')
      return [connective, formula(depth - 1, bound), formula(depth - 1, bound)];
    const name = `?v${++count}`;
    const body = formula(depth - 1, [...bound, name]);
    // A variable over numbers has a guard, so that a few numbers can stand for all.
    return [
      connective,
      name,
      kind !== 'numbers' ? body : [connective === 'Forall' ? ':-' : 'And', body, stored(name)],
    ];
  };
  const clauses = Array.from({ length: 1 + below(4) }, () => formula(below(4), []));
  return {
    kind,
    clauses,
    conjecture: below(2) ? formula(below(4), []) : ['Or', formula(2, []), formula(2, [])],
  };
}

const COMPARE = {
  'less-than': (a, b) => a < b,
  'less-than-or-equal': (a, b) => a <= b,
  'greater-than': (a, b) => a > b,
  equal: (a, b) => a === b,
  'not-equal': (a, b) => a !== b,
};

export function print([kind, ...parts]) {
  const descriptors = (list) =>
    list
      .toSorted((a, b) => Number(!!a[1]) - Number(!!b[1]))
      .map(([sign, name, value]) => (name ? `${name} ${sign}> ${value}` : `${sign}[${value}]`))
      .join(' ');
  const value = (term) => (Array.isArray(term) ? `func:numeric-${term[0]}(${term[1]} ${term[2]})` : term);
  const side = (part) => (part[0] === ':-' ? `And(${print(part)})` : print(part));
  const [a, b, c] = parts;
  if (kind === 'atom') return `${a ? `${a}#` : ''}${b}(${descriptors(c)})`;
  if (kind === 'default') return `${a}{${descriptors(b)}}`;
  if (kind === 'compare') return `External(pred:numeric-${a}(${value(b)} ${value(c)}))`;
  if (kind === '=' || kind === '##') return `${a} ${kind} ${b}`;
  if (kind === ':-') return `${side(a)} :- ${side(b)}`;
  return kind === 'Forall' || kind === 'Exists'
    ? `${kind} ${a} (${print(b)})`
    : `${kind}(${parts.map(print).join(' ')})`;
}

// A ground formula is true, false, an atom's name, ['not', f], or ['and' | 'or', ...parts].
const negation = (f) => (typeof f === 'boolean' ? !f : ['not', f]);
function junction(kind, given) {
  const parts = given.flatMap((part) =>
    part === (kind === 'and') ? [] : part[0] === kind ? part.slice(1) : [part],
  );
  if (parts.includes(kind === 'or')) return kind === 'or';
  return parts.length > 1 ? [kind, ...parts] : (parts[0] ?? kind === 'and');
}
const all = (parts) => junction('and', parts);
const any = (parts) => junction('or', parts);

function assume(f, atom, truth) {
  if (!Array.isArray(f)) return f === atom ? truth : f;
  return f[0] === 'not'
    ? negation(assume(f[1], atom, truth))
    : junction(
        f[0],
        f.slice(1).map((part) => assume(part, atom, truth)),
      );
}

const size = (f) => (Array.isArray(f) ? f.slice(1).reduce((sum, part) => sum + size(part), 0) : 1);

/** The search gives up past this much work, so that a hard case cannot stall the test. */
const MOST_WORK = 3e6;
let work = 0;

function isSatisfiable(f) {
  if ((work += size(f)) > MOST_WORK) throw new RangeError('too much work');
  if (typeof f === 'boolean') return f;
  let atom =
    f[0] === 'and' ? f.slice(1).reduce((least, part) => (size(part) < size(least) ? part : least)) : f;
  while (Array.isArray(atom)) atom = atom[1];
  return [false, true].some((truth) => isSatisfiable(assume(f, atom, truth)));
}

/** `things` is the domain, and `meaning` maps each name to one of them. */
function hasCountermodelIn({ clauses, conjecture }, things, meaning) {
  const top = meaning.Top;
  const member = (o, c) => c === top || `${o}#${c}`;
  const below = (c, d) => d === top || `${c}##${d}`;
  const ground = ([kind, a, b, c], values) => {
    const of = (term) =>
      Array.isArray(term)
        ? parseFloat(of(term[1])) + (term[0] === 'add' ? 1 : -1) * parseFloat(of(term[2]))
        : values[term];
    const described = (o, op, list) =>
      all([
        member(o, op),
        ...list.map(
          ([sign, name, value]) =>
            `${o} ${sign === '+' ? op : top} ${name ? of(name) : 'tuple'} ${of(value)}`,
        ),
      ]);
    switch (kind) {
      case 'atom':
        return any((a ? [of(a)] : things).map((o) => described(o, of(b), c)));
      case 'default':
        return all(things.map((o) => any([negation(member(o, of(a))), described(o, of(a), b)])));
      case 'compare': {
        const sides = [b, c].map((term) => parseFloat(of(term)));
        return !sides.some(Number.isNaN) && COMPARE[a](...sides);
      }
      case '=':
        return of(a) === of(b);
      case '##':
        return below(of(a), of(b));
      case 'Neg':
        return negation(ground(a, values));
      case ':-':
        return any([ground(a, values), negation(ground(b, values))]);
      case 'And':
      case 'Or':
        return (kind === 'And' ? all : any)([ground(a, values), ground(b, values)]);
      default:
        return (kind === 'Forall' ? all : any)(things.map((thing) => ground(b, { ...values, [a]: thing })));
    }
  };
  const own = all([
    ...clauses.map((clause) => ground(clause, meaning)),
    negation(ground(conjecture, meaning)),
  ]);
  if (!isSatisfiable(own)) return false;
  if (!JSON.stringify(own).includes('##')) return true;
  const laws = things.flatMap((x) =>
    things.flatMap((c) =>
      things.flatMap((d) =>
        [member, below].map((holds) => any([negation(holds(x, c)), negation(below(c, d)), holds(x, d)])),
      ),
    ),
  );
  return isSatisfiable(all([own, ...laws]));
}

/** Each way to give names to at most `most` things, up to the order of the things. */
function* meanings(names, most, given = []) {
  if (given.length === names.length)
    return yield Object.fromEntries(names.map((name, place) => [name, given[place]]));
  for (let thing = 0; thing < Math.min(most, Math.max(-1, ...given) + 2); thing++)
    yield* meanings(names, most, [...given, thing]);
}

function hasCountermodel(problem, most) {
  if (problem.kind === 'numbers') {
    const numbers =
      most > 3 ? [-2, -1, -0.5, 0, 0.25, 0.5, 0.75, 1.25, 1.5, 1.75, 2.5, 3, 3.5, 4, 5] : [0, 0.5, 1.5, 3];
    const names = { p: 'p', q: 'q', Top: 'Top', 1: '1', 2: '2' };
    return hasCountermodelIn(problem, ['1', '2', '1.0', '2.0', 'p', ...numbers.map(String)], names);
  }
  const words = JSON.stringify(problem).match(/"(?:[abspCD12])"/g) ?? [];
  const names = [...new Set(['Top', ...words.map((word) => word[1])])];
  for (let count = 1; count <= most; count++)
    for (const meaning of meanings(names, count))
      if (
        (meaning[1] === undefined || meaning[1] !== meaning[2]) &&
        hasCountermodelIn(problem, [...Array(count).keys()], meaning)
      )
        return true;
  return false;
}

/** Returns the status, and `fault` if a small model contradicts a `Yes`, or none bears out a `No`. */
export async function checkAgainstModels(seed, options) {
  const problem = randomProblem(seed);
  const [text, conjecture] = [problem.clauses.map(print).join('\n'), print(problem.conjecture)];
  const kb = await load({ text: `${problem.kind === 'numbers' ? PREFIXES : ''}\n${text}` });
  const { status, szs, reason, counterexample, verification } = await kb.prove(conjecture, options);
  let isWrong = szs === 'Error' || verification?.verdict === 'refuted';
  work = 0;
  try {
    if (status !== 'unknown')
      isWrong = hasCountermodel(problem, 3)
        ? status === 'yes'
        : status === 'no' && !hasCountermodel(problem, 5);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { status: 'unchecked' };
  }
  return {
    status,
    counterexample,
    fault: isWrong && `seed ${seed}: ${status} ${reason ?? ''}\n${text}\nconjecture: ${conjecture}`,
  };
}
