// The paper's left-tuple normal form, which this reader does not require but older ones do.
import { warning, type Report } from '../syntax/diagnostics.js';
import type { Atomic, Clause, Term } from '../syntax/tree.js';
import { eachInClause, eachTerm } from '../syntax/walk.js';

export function checkTuplesFirst(clause: Clause, report: Report): void {
  eachInClause(clause, (atomic) => {
    const check = (node: Term | Atomic): void => {
      const kinds = 'descriptors' in node ? node.descriptors.map(({ kind }) => kind).join() : '';
      if (kinds.includes('slot,tuple'))
        report(
          warning(
            'a tuple follows a slot here, against left-tuple normal form',
            'at' in node ? node.at : atomic.at,
          ),
        );
    };
    check(atomic);
    eachTerm(atomic, check);
  });
}
