// The rules that a query depends on. It goes by names alone, so that it also finds a rule which a slip keeps from fitting.
import { append } from '../../syntax/collections.js';
import { spell } from '../../syntax/constants.js';
import { isDependent, isTop, type Clause, type Formula, type Term } from '../../syntax/tree.js';
import { eachAtomic, isFlatFact } from '../../syntax/walk.js';
import { ANY, atomsIn } from './concluded.js';

const nameOf = (role: string, term: Term): string =>
  `${role} ${term.kind === 'constant' ? spell(term) : ANY}`;

function namesIn(formula: Formula | undefined): string[] {
  const names = atomsIn(formula).flatMap((atom) => [
    ...(isTop(atom.op) ? [] : [nameOf('predicate', atom.op)]),
    ...atom.descriptors
      .filter((one) => !isDependent(atom, one))
      .map((one) => (one.kind === 'slot' ? nameOf('slot', one.name) : `tuple ${one.terms.length}`)),
  ]);
  eachAtomic(formula, (atomic) => {
    if (atomic.kind === 'subclass') names.push(nameOf('predicate', atomic.right));
    if (atomic.kind === 'equal') names.push('equal');
  });
  return names;
}

export class Reach {
  private readonly byName = new Map<string, Clause[]>();

  constructor(clauses: readonly Clause[]) {
    for (const clause of clauses)
      if (!isFlatFact(clause) && !clause.at.source.bundled)
        for (const name of new Set(namesIn(clause.conclusion))) append(this.byName, name, clause);
  }

  /** The nearest first. */
  from(query: Formula): Set<Clause> {
    const reached = new Set<Clause>();
    const names = new Set([...namesIn(query), 'equal']);
    for (const name of names) {
      const [role, rest] = name.split(' ');
      if (rest === ANY) for (const other of this.byName.keys()) if (other.startsWith(role)) names.add(other);
      for (const clause of [...(this.byName.get(name) ?? []), ...(this.byName.get(`${role} ${ANY}`) ?? [])]) {
        if (reached.has(clause)) continue;
        reached.add(clause);
        for (const asked of namesIn(clause.condition)) names.add(asked);
        eachAtomic(clause.conclusion, (atomic) => {
          if (atomic.kind === 'subclass') names.add(nameOf('predicate', atomic.left));
          if (atomic.kind === 'default') names.add(nameOf('predicate', atomic.op));
        });
      }
    }
    return reached;
  }
}
