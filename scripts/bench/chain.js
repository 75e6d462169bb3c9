// The paper's Chain, with the rows of its answer, and as PSOATransRun's method translates it: the paper's plain
// translation, with the runtime predicates tabled.
import { range } from './random.js';

export const KINDS = ['dependent tuple', 'independent tuple', 'dependent slots', 'independent slots'];

function psoaAtom(kind, name, terms, slot) {
  if (kind.endsWith('tuple')) return `_${name}(${kind[0] === 'd' ? '+' : '-'}[${terms.join(' ')}])`;
  return `_${name}(${terms.map((term, place) => `_${slot}${place + 1}${kind[0] === 'd' ? '+' : '-'}>${term}`).join(' ')})`;
}

function prologAtoms(kind, oid, name, terms, slot) {
  if (oid === undefined) return [`${name}(${terms})`];
  const [prefix, subject] = kind[0] === 'd' ? ['prd', `${oid},${name}`] : ['', oid];
  const descriptors = kind.endsWith('tuple')
    ? [`${prefix}tupterm(${subject},${terms})`]
    : terms.map((term, place) => `${prefix}sloterm(${subject},${slot}${place + 1},${term})`);
  return [`memterm(${oid},${name})`, ...descriptors];
}

/** Prints each answer once, as psoa2tptp would. */
function baselineProgram(tabled, clauses, goal, variables) {
  const row = variables.map((name) => `?${name}=_~w`).join(' ');
  const values = variables.map((name) => name.toUpperCase());
  const main = `main :- findall([${values}], (${goal}), All), sort(All, Rows), forall(member(Row, Rows), format("${row}~n", Row)).`;
  return [
    ':- style_check(-discontiguous), style_check(-singleton).',
    ...tabled.map((name) => `:- table ${name}.`),
    ...clauses,
    main,
    '',
  ].join('\n');
}

/** The paper's Chain (section 6). */
export function chain(kind, rules) {
  const [width, name, slot] = [3, 'r', 'p'];
  const variables = range(width, 1).map((place) => `X${place}`);
  const values = range(width, 1).map((place) => `a${place}`);
  const atom = (level, terms) => psoaAtom(kind, name + level, terms, slot);
  const asked = variables.map((variable) => `?${variable}`);
  const lines = range(rules, 1).map(
    (level) => `Forall ${asked.join(' ')} (${atom(level, asked)} :- ${atom(level - 1, asked)})`,
  );
  const relational = kind === 'dependent tuple';
  const plain = (oid, level, terms) =>
    prologAtoms(kind, relational ? undefined : oid, name + level, terms, slot);
  const clauses = (order) => [
    ...plain('o1', 0, values).map((fact) => `${fact}.`),
    ...range(rules, 1).flatMap((level) =>
      plain(`sk${level}(${variables})`, level, variables).map(
        (head) => `${head} :- ${order(plain('O', level - 1, variables))}.`,
      ),
    ),
  ];
  const tabled = [
    'memterm/2',
    'sloterm/3',
    'prdsloterm/4',
    `tupterm/${width + 1}`,
    `prdtupterm/${width + 2}`,
  ];
  return {
    kb: [atom(0, values), ...lines, ''].join('\n'),
    query: atom(rules, asked),
    rows: [asked.map((variable, place) => `${variable}=_${values[place]}`).join(' ')],
    baseline: baselineProgram(
      tabled,
      clauses((goals) => goals),
      plain('O', rules, variables),
      variables,
    ),
    // The order that shows the paper's gap between independent and dependent descriptors.
    membershipLast: baselineProgram(
      tabled,
      clauses(([first, ...rest]) => [...rest, first]),
      plain('O', rules, variables),
      variables,
    ),
  };
}
