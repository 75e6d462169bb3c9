// Which engines this machine has, and tests that say so when they are skipped.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findCommand, findExecutable } from '../../src/engines/locate.ts';
import { load } from '../../src/index.ts';
import { renderResult } from '../../src/cli/rendering.ts';

import { withEnvironment } from './cli.js';

export const PROVERS = ['e', 'vampire'].filter(findExecutable);
export const ENGINES = [...PROVERS, 'prolog'];

const skipped = new Map();
process.on('exit', () => {
  for (const [tool, names] of skipped)
    console.log(`  SKIPPED ${names.length} tests that need ${tool}, which is not installed`);
});

/** `test`, or a skip that is reported, if the tool is missing. */
export function needing(tool, present) {
  if (present) return test;
  return (name) => {
    skipped.set(tool, [...(skipped.get(tool) ?? []), name]);
    test.skip(name, () => undefined);
  };
}

export const withE = needing('e', PROVERS.includes('e'));
export const withModelFinder = needing(
  'e, and cvc5 or vampire',
  PROVERS.includes('e') && ['cvc5', 'vampire'].some(findExecutable),
);
export const withTool = (command) => needing(command, findCommand(command));
export const withNativeProlog = needing('swipl', findExecutable('prolog'));

/** One test for each engine. `embedded` is Prolog, with any native one hidden. */
export function onEngines(name, body, engines = ['e', 'vampire', 'prolog']) {
  for (const engine of engines)
    if (engine === 'embedded')
      test(`${name} (embedded)`, () => withEnvironment({ PSOA2TPTP_SWIPL: engine }, () => body('prolog')));
    else needing(engine, ENGINES.includes(engine))(`${name} (${engine})`, () => body(engine));
}

export const onProvers = (name, body) => onEngines(name, body, ['e', 'vampire']);

export const PREFIXES = `Prefix(pred: <http://www.w3.org/2007/rif-builtin-predicate#>) Prefix(func: <http://www.w3.org/2007/rif-builtin-function#>) Prefix(iso: <https://www.iso.org/standard/21413.html#>) Prefix(xsb: <http://xsb.sourceforge.net/manual1/manual1.pdf#>) Prefix(xs: <http://www.w3.org/2001/XMLSchema#>) Prefix(math: <http://psoa.ruleml.org/lib/math#>) Prefix(phys: <http://psoa.ruleml.org/lib/phys#>) Import(<http://psoa.ruleml.org/lib/math.psoa>) Import(<http://psoa.ruleml.org/lib/phys.psoa>) `;

/** A result as one line: its rows between `|`, and `...` if it is not complete. */
export function brief(result) {
  return (
    renderResult({ ...result, explanations: undefined, whyNot: undefined })
      .trim()
      .replaceAll('\n', ' | ') + (result.complete ? '' : ' ...')
  );
}

export async function answer(kb, query, options = {}) {
  return brief(await (await load({ text: kb }, options)).ask(query, options));
}

/** Tests that a KB gives each query, a key of `expected`, exactly that result on every engine. */
export function answers(name, kb, expected, { engines, ...options } = {}) {
  const check = async (engine) => {
    const loaded = await load({ text: kb }, options);
    for (const [query, rows] of Object.entries(expected)) {
      const result = await loaded.ask(query, { engine, ...options });
      assert.is(brief(result), rows, `${query.slice(0, 200)} ${result.reason ?? ''}`);
    }
  };
  onEngines(name, check, engines);
}

/** Asserts that an action fails with a message that matches, and returns the error. */
export async function rejects(action, pattern) {
  const error = await (async () => action())().then(
    () => undefined,
    (thrown) => thrown,
  );
  assert.ok(error, `expected a failure that matches ${pattern}`);
  assert.match(error.message, pattern, `${error.stack} does not match ${pattern}`);
  return error;
}

/** One test for each prover of `prove`. */
export function onSearchers(name, body, engines = ['e', 'vampire', 'cvc5']) {
  for (const engine of engines)
    needing(engine, findExecutable(engine))(`${name} (${engine})`, () => body(engine));
}

export const WITH_ARITHMETIC = ['vampire', 'cvc5'];

/** Tests that each conjecture, a key of `expected`, gives that status on each prover alone. */
export function proves(name, kb, expected, engines) {
  const check = async (engine) => {
    const loaded = await load({ text: kb });
    for (const [conjecture, status] of Object.entries(expected)) {
      const result = await loaded.prove(conjecture, { engine });
      assert.is(result.status, status, `${conjecture}: ${result.status} ${result.reason ?? ''}`);
    }
  };
  onSearchers(name, check, engines);
}
