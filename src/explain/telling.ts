// The reasons for one answer as a tree of PSOA formulas. The parts that describution made of one atom are put together
// again, and a formula whose reasons the tree already has is not explained twice.
import { ABSENT, type BuiltinGoal } from '../logic/clauses.js';
import { decodeAtom, decodeTerm, type Naming } from '../logic/encoding.js';
import { instantiate, key, occurrences, type Compound, type Term as LogicTerm } from '../logic/terms.js';
import type { ObjectNames, Row } from '../results/answers.js';
import type { Explanation } from '../results/result.js';
import type { NafSite } from '../specialize/problem.js';
import { append, addTo } from '../syntax/collections.js';
import { iri, local, spell } from '../syntax/constants.js';
import { lineAndColumn, type Position } from '../syntax/diagnostics.js';
import { printDescriptors, printFormula, printTerm } from '../syntax/printer.js';
import {
  isTop,
  soleTuple,
  variable,
  type Atom,
  type Formula,
  type Prefixes,
  type Term,
} from '../syntax/tree.js';
import { eachAtomic, eachTerm, mapAtomics, mapTerms, substitute } from '../syntax/walk.js';
import { sortDescriptors } from '../transform/descriptor-ordering.js';
import type { Reason, Reasons, Summed } from './reasons.js';

const DEEPEST = 400;

interface Step extends Pick<Explanation, 'by' | 'law'> {
  readonly formula: Formula;
  readonly at?: Position;
  /** For a use of a rule. */
  readonly identity?: string;
  readonly premises?: readonly Compound[];
  /** For an aggregate. */
  readonly rows?: readonly Step[];
}

interface Node extends Step {
  readonly because: readonly Node[];
}

function negation(site: NafSite, { args }: Compound, naming: Naming): Step {
  const values = instantiate(site.atom, new Map(args.entries())).args;
  // What was free at the Naf stays a variable of it, with a name where it stands twice.
  const free = (one: number): Term => {
    const isRepeated = occurrences(site.atom).filter((other) => other === one).length > 1;
    return variable(site.goal.names[values.indexOf(one)] ?? (isRepeated ? String(-one) : ''));
  };
  const open = { ...naming, variable: (one: number) => (one < 0 ? free(one) : naming.variable(one)) };
  const known = site.goal.names.map((name, place) => [name, decodeTerm(values[place], open)] as const);
  const formula = substitute(site.goal.written, new Map(known));
  return { formula: { kind: 'naf', formula, written: formula, at: site.at }, by: 'naf' };
}

function aggregation({ goal: { written, names }, group, result, rows }: Summed, naming: Naming): Step {
  const valuesOf = (terms: readonly LogicTerm[]): Map<string, Term> =>
    new Map(
      terms.flatMap((term, place) =>
        typeof term === 'number'
          ? []
          : [[names[place], term === ABSENT ? variable('') : decodeTerm(term, naming)]],
      ),
    );
  const shown = valuesOf(group);
  for (const name of written.variables) {
    // Quantification gave each `?` a number.
    if (/^\d+$/.test(name)) shown.set(name, variable(''));
    else shown.delete(name);
  }
  const equation = { ...written.equation, left: decodeTerm(result, naming) };
  return {
    formula: substitute({ ...written, variables: [], equation, formula: written.written }, shown),
    by: 'aggregate',
    rows: rows.map(({ atom, values }) => ({
      formula: substitute(written.written, valuesOf(values)),
      by: 'row',
      premises: [atom],
    })),
  };
}

function builtinCall({ builtin, binding, at }: BuiltinGoal, { args }: Compound, naming: Naming): Step {
  const terms = args.map((arg) => decodeTerm(arg, naming));
  if (binding && binding.from > binding.to) terms.reverse();
  const result = builtin.kind === 'function' ? terms.pop() : undefined;
  const call = { kind: 'external', op: iri(builtin.iri), args: terms, at } as const;
  return { formula: result ? { kind: 'equal', left: result, right: call, at } : call, by: 'builtin' };
}

function stepOf(reason: Reason, naming: Naming): Step {
  if (reason.by === 'naf') return negation(reason.site, reason.atom, naming);
  if (reason.by === 'aggregate') return aggregation(reason, naming);
  if (reason.by === 'builtin') return builtinCall(reason.goal, reason.atom, naming);
  const { at, law } = reason.by === 'rule' ? reason.use.rule : { at: reason.at, law: undefined };
  const formula = mapTerms(decodeAtom(reason.atom, naming, at), sortDescriptors);
  if (reason.by !== 'rule')
    return reason.by === 'fact' ? { formula, by: 'fact', at } : { formula, by: 'builtin' };
  const { identity, premises } = reason.use;
  if (law === undefined || law === 'subclass') return { formula, by: law ?? 'rule', at, identity, premises };
  return { formula, by: 'law', law, identity, premises };
}

function distinct<T>(items: readonly T[], name: (item: T) => string): T[] {
  return [...new Map(items.map((item) => [name(item), item])).values()];
}

/** One atom for two about the same object, if that says the same. */
function joined(first: Formula, second: Formula): Formula | undefined {
  if (printFormula(first) === printFormula(second)) return first;
  if (first.kind !== 'atom' || second.kind !== 'atom' || !first.oid || !second.oid) return undefined;
  if (!isTop(first.op) && !isTop(second.op) && printTerm(first.op) !== printTerm(second.op)) return undefined;
  const descriptors = distinct(
    [...first.descriptors, ...second.descriptors],
    (one) => printDescriptors([one], {})[0],
  );
  return { ...first, op: isTop(first.op) ? second.op : first.op, descriptors };
}

/** Joins what one fact, or one use of a rule, states of one object. */
function centralize(steps: readonly Step[]): Step[] {
  const result: Step[] = [];
  const places = new Map<string, number[]>();
  for (const step of steps) {
    const { formula, at, identity } = step;
    const subject = formula.kind === 'atom' && formula.oid ? printTerm(formula.oid) : printFormula(formula);
    const group = `${at?.source.name} ${at?.offset} ${identity} ${subject}`;
    const place = places.get(group)?.find((one) => joined(result[one].formula, formula));
    if (place === undefined) append(places, group, result.push(step) - 1);
    else {
      const earlier = result[place];
      const premises = step.premises && distinct([...earlier.premises!, ...step.premises], key);
      result[place] = { ...earlier, formula: joined(earlier.formula, formula)!, premises };
    }
  }
  return result;
}

/** A relationship needs no OID where that is a generated one, and neither another formula nor the answer has it. */
function withoutIdleOids(
  nodes: readonly Node[],
  row: Row,
  objects: ObjectNames,
): (formula: Formula) => Formula {
  const nameOf = (term: Term): string | undefined => {
    const constant = term.kind === 'expression' ? term.op : term;
    return constant.kind === 'constant' && objects.isGenerated(spell(constant)) ? spell(constant) : undefined;
  };
  const uses = new Map<string, Set<string>>();
  const visit = ({ formula, because }: Node): void => {
    let count = 0;
    eachAtomic(formula, (atomic) =>
      eachTerm(atomic, (term) => {
        const name = term.kind === 'constant' ? nameOf(term) : undefined;
        if (name) addTo(uses, name, `${count++} ${printFormula(formula)}`);
      }),
    );
    because.forEach(visit);
  };
  nodes.forEach(visit);
  const answered = new Set(row.values.join(' ').match(/_\d+/g));
  const isIdle = ({ oid, op, descriptors }: Atom): boolean => {
    const name = oid && nameOf(oid);
    return (
      !!name && !isTop(op) && !!soleTuple(descriptors) && uses.get(name)!.size === 1 && !answered.has(name)
    );
  };
  return (formula) =>
    mapAtomics(formula, (atomic) =>
      atomic.kind === 'atom' && isIdle(atomic) ? { ...atomic, oid: undefined } : atomic,
    );
}

/** Why the conjuncts of the query hold, for one answer. */
export function tell(reasons: Reasons, row: Row, objects: ObjectNames, prefixes: Prefixes): Explanation[] {
  // As local names, `Var0` and the like print bare beside the variables of a Naf.
  const naming = objects.naming(local, new Map(row.numbered), () => true);
  const told = new Set<string>();
  const grow = (atoms: readonly Compound[], depth: number): Node[] =>
    centralize(reasons.of(atoms).map((reason) => stepOf(reason, naming))).map((step): Node => {
      const { formula, premises } = step;
      if (step.rows) return { ...step, because: step.rows.map((one) => growRow(one, depth + 1)) };
      if (!premises) return { ...step, because: [] };
      const text = printFormula(formula);
      if (told.has(text)) return { formula, by: 'above', because: [] };
      if (depth > DEEPEST) return { formula, by: 'omitted', because: [] };
      const because = grow(premises, depth + 1);
      told.add(text);
      return { ...step, because };
    });
  const growRow = (step: Step, depth: number): Node => {
    const because = grow(step.premises!, depth + 1);
    return because.length === 1 ? because[0] : { ...step, because };
  };
  const nodes = grow([row.atom], 0);
  const shown = withoutIdleOids(nodes, row, objects);
  const print = ({ formula, by, at, law, because }: Node): Explanation => ({
    formula: printFormula(shown(formula), { prefixes, abridged: true }),
    by,
    ...(at && { file: at.source.name, line: lineAndColumn(at).line }),
    ...(law && { law }),
    because: because.map(print),
  });
  return nodes.map(print);
}
