// Checks why-not on the problems of random-kb.js. Each formula that it calls true or failed is read back from its text,
// and put to the reference evaluator. One that the evaluator has no form for is asked of another engine.
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { renderResult } from '../../src/cli/rendering.ts';
import { load } from '../../src/index.ts';
import { summaryOf } from '../../src/syntax/aggregates.ts';
import { parseDocument, parseQuery } from '../../src/syntax/parser.ts';
import { ENGINES, PROVERS } from './engines.js';
import { problems } from './random-kb.js';
import { text, whole } from './random-text.js';
import { TooLarge } from './reference-terms.js';
import { evaluate } from './reference.js';

class NoForm extends Error {}

const own = ({ value }) => value.replace(/.*#/, '');

/** A parsed formula as the data that the evaluator takes. */
function converter() {
  let anonymous = 0;
  const term = (one) => {
    if (one.kind === 'variable') return `?${one.name || `anonymous${anonymous++}`}`;
    if (one.kind === 'constant') return one.type === 'integer' ? Number(one.value) : own(one);
    if (one.kind === 'atom') return formula(one);
    if (one.kind === 'external')
      return typeof term(one.args[0]) === 'number' ? term(one.args[0]) + 1 : noForm();
    if (term(one.op) === 'k') return { bag: one.descriptors.map(({ filler }) => term(filler)) };
    return { f: term(one.op), args: one.descriptors[0].terms.map(term) };
  };
  const noForm = () => {
    throw new NoForm();
  };
  const inputs = (terms) => (terms.some((one) => JSON.stringify(one).includes('?')) ? noForm() : terms);
  const call = (name, args) => {
    if (name === 'lessThanDate') return { less: inputs(args.map((date) => date.args[1])) };
    if (name === 'generic_not_eq') return { differ: inputs(args) };
    return name === 'sum' ? { sum: args[0], add: inputs(args.slice(1)) } : { less: inputs(args) };
  };
  const formula = (one) => {
    if (one.kind === 'and') return one.formulas.map(formula);
    if (one.kind === 'or') return { or: one.formulas.map(formula) };
    if (one.kind === 'exists') return formula(one.formula);
    if (one.kind === 'naf') return { naf: formula(one.formula) };
    if (one.kind === 'external') return call(own(one.op), one.args.map(term));
    if (one.kind === 'subclass')
      return own(one.right.kind === 'constant' ? one.right : { value: '' }) === 'Top'
        ? []
        : { sub: term(one.left), sup: term(one.right) };
    if (one.kind === 'aggregate') {
      const { name, result, value } = summaryOf(one);
      const summed = {
        aggregate: name,
        result: '?result',
        value: value && term(value),
        of: formula(one.formula),
      };
      return [summed, { left: '?result', right: inputs([term(result)])[0] }];
    }
    if (one.kind === 'equal' && one.right.kind === 'external')
      return call('sum', [one.left, ...one.right.args].map(term));
    if (one.kind === 'equal') return { left: term(one.left), right: inputs([term(one.right)])[0] };
    if (one.op.type === 'iri') return call(own(one.op), one.descriptors[0].terms.map(term));
    const descriptors = one.descriptors.map(({ dependent, terms, name, filler }) =>
      terms ? { dependent, terms: terms.map(term) } : { dependent, name: term(name), filler: term(filler) },
    );
    return { oid: one.oid && term(one.oid), op: term(one.op), descriptors };
  };
  return formula;
}

/** `true`, `false`, or `'undefined'`. The evaluator reads a definition only as a call, and has no virtual OIDs. */
function byReference(problem, prefixes, claim) {
  if (/\bm\d|oidcons/.test(claim)) throw new NoForm();
  const query = [converter()(parseQuery({ name: 'claim', text: claim }, { prefixes }).formula)];
  const { rows, undefinedRows } = evaluate({ ...problem, query, variables: [] });
  return rows.length > 0 || (undefinedRows && 'undefined');
}

const flat = (steps) => steps.flatMap((step) => [step, ...flat(step.because)]);
const isOpen = ({ kind }) => kind === 'fails' || kind === 'unknown';

function checkShape(steps) {
  assert.ok(flat(steps).some(isOpen), 'nothing fails');
  for (const { kind, by, because } of flat(steps)) {
    if (kind === 'attempt')
      assert.equal(because.filter(isOpen), because.slice(-1), 'an attempt ends at one failure');
    if (kind === 'fails' && by === 'naf') assert.is(because[0]?.kind, 'holds', 'a Naf fails for no reason');
  }
}

async function checkProblem(problem, count) {
  const { kb: source, query } = whole(text(problem));
  const engines = problem.equality ? PROVERS : ENGINES;
  fc.pre(engines.length > 0);
  try {
    const { rows, undefinedRows } = evaluate(problem);
    fc.pre(!rows.length && !undefinedRows);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    fc.pre(false);
  }
  const [engine, other] = [0, 1].map((step) => engines[(source.length + step) % engines.length]);
  const kb = await load({ text: source });
  const result = await kb.ask(query, { engine, whyNot: true, timeout: 8 }).catch(() => ({}));
  fc.pre(result.status === 'no');
  const { prefixes } = parseDocument({ name: 'kb', text: source });
  const checkClaim = async ({ kind, formula }) => {
    // A created object has no name to ask by. A claim that holds of it holds of some object.
    const claim = formula.replace(/(?<![\w?])_(\d+)\b/g, '?created$1');
    if (
      claim !== formula &&
      (kind === 'fails' ||
        problem.definitions.length ||
        /Naf|Aggregate|External|math:|phys:|\bm\d/.test(claim))
    )
      return count('unnamed');
    try {
      assert.is(byReference(problem, prefixes, claim), kind !== 'fails', `the reference, on ${formula}`);
      return count(kind);
    } catch (error) {
      if (!(error instanceof NoForm || error instanceof TooLarge)) throw error;
    }
    // An engine may reach a built-in that lacks an input, where another fails before it.
    const { status } = await kb
      .ask(claim, { engine: other, maxAnswers: 1, timeout: 4 })
      .catch((error) =>
        /an input that nothing binds/.test(error.message) ? { status: 'unknown' } : Promise.reject(error),
      );
    assert.is.not(status, kind === 'fails' ? 'yes' : 'no', `${other}, on ${formula}`);
    return count(status === 'unknown' ? 'undecided' : 'askedAgain');
  };
  try {
    checkShape(result.whyNot);
    for (const step of flat(result.whyNot)) {
      if (step.formula && step.kind !== 'unknown') await checkClaim(step);
      else count(step.kind);
      if (step.kind === 'fails') count(step.by);
    }
  } catch (error) {
    const tree = renderResult(result);
    throw new Error(`why not, on ${engine}: ${error.message}\n${source}\n> ${query}\n${tree}`, {
      cause: error,
    });
  }
  count('refusals');
}

/** Returns counts of what was checked, and throws at the first false claim. */
export async function checkWhyNot(numRuns, seed, tally = {}) {
  const count = (name) => (tally[`whyNot ${name}`] = (tally[`whyNot ${name}`] ?? 0) + 1);
  const property = fc.asyncProperty(problems, (problem) => checkProblem(problem, count));
  const { failed, errorInstance } = await fc.check(property, { numRuns, seed, endOnFailure: true });
  if (failed) throw new Error(`seed ${seed}: ${errorInstance.message}`, { cause: errorInstance });
  return tally;
}
