// A library predicate is like a built-in, whose instances cannot be listed. So a predicate variable stands for it only
// in an atom that gives its inputs or its OID.
import { termsOf, type Goal, type Rule } from '../logic/clauses.js';
import type { Program } from '../logic/indexes.js';
import { variablesOf, type Compound, type Term } from '../logic/terms.js';
import { conditionOf, type ModedObject } from './moded-objects.js';

/** Whether a rule passes on the OID of a library's atom. Unless one does, no goal can be given such an OID. */
export function takesLibraryOid(rules: readonly Rule[], program: Program): boolean {
  return rules.some(
    ({ head, body, at }) =>
      !at.source.bundled &&
      body.some((goal) => {
        if (goal.kind !== 'atom' || goal.atom.symbol !== 'prdtupterm') return false;
        const [oid] = goal.atom.args;
        if (!program.rulesFor(goal.atom).some((rule) => rule.at.source.bundled)) return false;
        const others = body.filter((one) => one.kind !== 'atom' || one.at !== goal.at);
        return typeof oid !== 'number' || variablesOf([head, ...others.flatMap(termsOf)]).has(oid);
      }),
  );
}

/** The goals that let `atoms` call this use of the object's rule. `undefined` if they never do. */
export function libraryGuard(
  atoms: readonly Compound[],
  { inputs }: ModedObject,
  parts: readonly Rule[],
  byOid: boolean,
): Goal[] | undefined {
  const predicate = atoms.find(({ symbol }) => symbol === 'memterm' || symbol.startsWith('prd'))?.args[1];
  if (!parts[0].at.source.bundled || typeof predicate !== 'number') return [];
  const [asked, stated] = [atoms, parts.map(({ head }) => head)].map((some) =>
    some.find(({ symbol }) => symbol === 'prdtupterm')?.args.slice(2),
  );
  const options = [[predicate], ...(byOid ? [[atoms[0].args[0]]] : [])];
  if (!asked) return byOid ? [{ kind: 'given', options }] : undefined;
  if (asked.length !== stated?.length) return undefined;
  const needed = inputs.map((place) => conditionOf(parts[0]).atom.args[place]);
  const isInput = (term: Term): boolean =>
    !needed.length || [...variablesOf([term])].some((variable) => needed.includes(variable));
  return [{ kind: 'given', options: [...options, asked.filter((_, place) => isInput(stated[place]))] }];
}
