// Calls of built-ins that are not in the table, or not as the table has them.
import { closest } from 'fastest-levenshtein';
import { BUILTINS, findBuiltin, type Builtin } from '../builtins/table.js';
import { diagnostic, warning, type Report } from '../syntax/diagnostics.js';
import { typos } from '../syntax/likeness.js';
import { swapping, type Mend } from '../syntax/mends.js';
import { libraryOf } from '../syntax/namespaces.js';
import { printTerm, type Style } from '../syntax/printer.js';
import type { Clause, Constant, External, Term } from '../syntax/tree.js';
import { eachInClause, eachTerm, isFlatFact } from '../syntax/walk.js';
import { markNestedCalls } from '../transform/flattening.js';

const own = (iri: string): string => iri.slice(iri.lastIndexOf('#') + 1);

function nearestTo({ value }: Constant): Builtin {
  const nearest = closest(
    own(value),
    BUILTINS.map(({ iri }) => own(iri)),
  );
  const namesakes = BUILTINS.filter((one) => own(one.iri) === nearest);
  return namesakes.find((one) => one.iri === value.replace(/[^#]*$/, nearest)) ?? namesakes[0];
}

function respelling({ op }: External, style: Style): Mend | undefined {
  const meant = nearestTo(op).iri;
  const isTypo =
    meant !== op.value &&
    !libraryOf(op.value) &&
    typos(own(op.value).toLowerCase(), own(meant).toLowerCase()) <= 1;
  return isTypo ? swapping(op, printTerm({ ...op, type: 'iri', value: meant }, style)) : undefined;
}

function fault({ op, args }: External, use: 'term' | 'formula'): string | undefined {
  const builtin = findBuiltin(op, use);
  if (builtin) {
    const [least, most] = builtin.arity;
    if (args.length >= least && args.length <= most) return undefined;
    const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
    return `${builtin.name} takes ${count} argument${most === 1 ? '' : 's'}, not ${args.length}`;
  }
  const other = findBuiltin(op, use === 'term' ? 'formula' : 'term');
  if (other && use === 'term') return `${other.name} is a predicate, and has no value; call it as a formula`;
  if (other)
    return `${other.name} is a function; give its value a name, as in ?x = External(${other.name}(...))`;
  const library = libraryOf(op.value);
  if (library)
    return `${printTerm(op)} is no built-in, but a predicate of Import(<${library}>); call it as a formula, without External`;
  const { name, iri } = nearestTo(op);
  return `unknown built-in ${printTerm(op)}; the nearest is ${name}, <${iri}>`;
}

/** The time between two dates is in days, of which XPath takes no years or months. */
function isAlwaysZero({ op, args: [duration] }: External): boolean {
  const name = (term: Term): string => findBuiltin(term, 'term')?.name ?? '';
  return (
    /(?:years|months)-from-duration$/.test(name(op)) &&
    duration?.kind === 'external' &&
    /subtract-date(?:Time)?s$/.test(name(duration.op))
  );
}

const ALWAYS_ZERO =
  'this is always 0, since the time between two dates is in days; for an age, subtract their func:year-from-date, less 1 before the birthday';

export function checkCalls(clause: Clause, style: Style, report: Report): void {
  const check = (call: External, use: 'term' | 'formula'): void => {
    const message = fault(call, use);
    if (message) report(diagnostic('error', message, call.at, respelling(call, style)));
    else if (isAlwaysZero(call)) report(warning(ALWAYS_ZERO, call.at));
  };
  const isFlat = isFlatFact(clause);
  eachInClause(clause, (atomic) => {
    const checkBare = (op: Term, use: 'term' | 'formula'): void => {
      const name = findBuiltin(op, use)?.name;
      if (!name) return;
      const swap = { kind: 'call', constant: op as Constant, text: 'External', each: 'atom' } as const;
      const mend = { title: `Put ${name}(...) in External(...)`, swaps: [swap] };
      report(
        warning(`${name} is not called here; to call it, write External(${name}(...))`, atomic.at, mend),
      );
    };
    if (atomic.kind === 'external') check(atomic, 'formula');
    else if (atomic.kind === 'atom') checkBare(atomic.op, 'formula');
    if (isFlat) return;
    eachTerm(markNestedCalls(atomic), (term) => {
      if (term.kind === 'external') check(term, 'term');
      else if (term.kind === 'expression') checkBare(term.op, 'term');
    });
  });
}
