// When asking, `Neg` is a name like any other. One who writes `Neg(p(a))` most likely means more.
import { findBuiltin } from '../builtins/table.js';
import { diagnostic, type Report } from '../syntax/diagnostics.js';
import { USE_PROVE } from '../syntax/syntax-errors.js';
import type { Clause } from '../syntax/tree.js';
import { eachInClause, eachTerm } from '../syntax/walk.js';

const MESSAGE = `here Neg is an ordinary name, and negates nothing (write _Neg if that is meant); for negation, ${USE_PROVE}`;

export function checkNeg(clause: Clause, report: Report): void {
  eachInClause(clause, (atomic) => {
    if (atomic.kind !== 'atom' || atomic.oid || atomic.op.kind !== 'constant' || atomic.op.type !== 'local')
      return;
    if (
      !/^Neg(?:_{2,}\d+)?$/.test(atomic.op.value) ||
      !atomic.at.source.text.startsWith('Neg', atomic.at.offset)
    )
      return;
    // A built-in predicate is no term, so around one it can be nothing but negation.
    let isCertain = false;
    eachTerm(
      atomic,
      (term) =>
        (isCertain ||=
          term.kind === 'external' && !findBuiltin(term.op, 'term') && !!findBuiltin(term.op, 'formula')),
    );
    report(diagnostic(isCertain ? 'error' : 'warning', MESSAGE, atomic.at));
  });
}
