// LUBM(1) from the shared cases, with all 14 queries in one process. The peers get the same rules, in which a function
// of the rule's variables stands for an existential one.
import { existsSync, readFileSync } from 'node:fs';
import { CLI, measure, verdict } from './measure.js';
import { range } from './random.js';

const FOLDER = '../shared/cases/lubm/lubm/';
const file = (name) => `${FOLDER}lubm-${name}.psoa`;
const read = (name) => readFileSync(file(name), 'utf8');
const NUMBERS = range(14, 1);

/** Every atom in the text, in Prolog's syntax. */
const atoms = (text) =>
  [...text.matchAll(/(\w+)\(((?:"[^"]*"|[^()"])*)\)/g)].map(
    ([, name, args]) => `r_${name}(${args.match(/"[^"]*"|\w+/g)})`,
  );

function clauses() {
  const lines = read('KB').split('\n').filter(Boolean);
  return lines.flatMap((line, number) => {
    const [conclusion, condition] = line.split(':-');
    if (!condition) return `${atoms(line)}.`;
    const made = /Exists \?(\w+)/.exec(conclusion)?.[1];
    const heads = atoms(conclusion).map((head) =>
      head.replace(new RegExp(`\\b${made}\\b`), `made${number}(X)`),
    );
    return heads.map((head) => `${head} :- ${atoms(condition)}.`);
  });
}

/** A query's goals as one would order them for Prolog: from a constant or a pair, and then along shared variables. */
function connected(goals, known = []) {
  const variables = (goal) => goal.replace(/"[^"]*"/g, '').match(/(?<=[(,])[A-Z]\w*/g);
  const unknown = (goal) => variables(goal).filter((name) => !known.includes(name)).length;
  const rank = (goal) =>
    !unknown(goal)
      ? 0
      : unknown(goal) < variables(goal).length
        ? 1
        : goal.includes('"')
          ? 2
          : 5 - unknown(goal);
  const [first, ...rest] = goals.toSorted((a, b) => rank(a) - rank(b));
  return first ? [first, ...connected(rest, [...known, ...variables(first)])] : [];
}

function peers() {
  const queries = NUMBERS.map((number) => {
    const text = read(`query${number}`);
    const variables = [...new Set(text.match(/(?<=\?)\w+/g))];
    return {
      head: `ans${number}(${variables})`,
      arity: variables.length,
      body: connected(atoms(text)),
      number,
    };
  });
  const program = [...clauses(), ...queries.map(({ head, body }) => `${head} :- ${body}.`)];
  const indicators = (texts) =>
    new Set(
      texts
        .flatMap((text) => [...text.matchAll(/\b(r_\w+)\(([^()]*(?:\(X\))?)\)/g)])
        .map(([, name, args]) => `${name}/${args.split(',').length}`),
    );
  const rules = program.filter((clause) => clause.includes(':-'));
  const concluded = indicators(rules.map((rule) => rule.split(':-')[0]));
  const declarations = [...indicators(rules)].map(
    (one) => `:- ${concluded.has(one) ? 'table' : 'dynamic'} ${one}.`,
  );
  const main = `main :- ${queries.map(({ head }) => `forall(${head}, (writeq(${head}), nl))`)}.`;
  const shown = queries.map(({ number, arity }) => `#show ans${number}/${arity}.`);
  const style = ':- style_check(-discontiguous), style_check(-singleton).';
  return {
    gringo: [...program, ...shown].join('\n'),
    swipl: [style, ...declarations, ...program, main, ''].join('\n'),
  };
}

function ours(engine, runs) {
  const queries = NUMBERS.map((number) => file(`query${number}`));
  // A row's variables may stand in any order.
  const normal = (text) =>
    text
      .trim()
      .split('\n')
      .map((row) => row.trim().split(' ').sort().join(' '))
      .sort()
      .join();
  const expected = NUMBERS.map((number) => normal(read(`answer${number}`)));
  const judge = (run) => {
    const printed = run.stdout
      .split(/^% .*$/m)
      .slice(1)
      .map(normal);
    const isRight = expected.every((rows, place) => rows === printed[place]);
    return verdict(run, isRight);
  };
  return measure(process.execPath, [CLI, file('KB'), ...queries, '--engine', engine], judge, runs);
}

/** `undefined` without the shared cases. */
export function lubm() {
  return existsSync(FOLDER) ? { title: 'LUBM(1): 14 queries', programs: peers(), run: ours } : undefined;
}
