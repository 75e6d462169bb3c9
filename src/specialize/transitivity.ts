// A rule such as `p(?x ?z) :- And(p(?x ?y) p(?y ?z))` finds each pair once for every point between. It concludes the
// same if either goal takes only single steps: the facts of `p` and its other rules.
import type { Rule } from '../logic/clauses.js';
import { key, occurrences, signature } from '../logic/terms.js';

export function isTransitive({ head, body, aliased }: Rule): boolean {
  if (aliased || body.length !== 2) return false;
  const [a, b] = body;
  if (a.kind !== 'atom' || b.kind !== 'atom' || a.named || b.named) return false;
  if (signature(a.atom) !== signature(head) || signature(b.atom) !== signature(head)) return false;
  const [left, right] = [a, b].map(({ atom }) =>
    atom.args.flatMap((arg, place) => (key(arg) === key(head.args[place]) ? [] : [place])),
  );
  if (left.length !== 1 || right.length !== 1 || left[0] === right[0]) return false;
  const between = a.atom.args[left[0]];
  const uses = (term: unknown): number => occurrences(head).filter((variable) => variable === term).length;
  return (
    typeof between === 'number' &&
    between === b.atom.args[right[0]] &&
    !uses(between) &&
    uses(head.args[left[0]]) === 1 &&
    uses(head.args[right[0]]) === 1
  );
}
