// An atom in a condition passes all its bindings to the rule that concludes it. Describution tears both apart, and a
// moded rule (moded-objects.ts) would then be called by each goal with only that goal's bindings. So the goals about
// one object get a case for each such rule: first they are matched with its parts, and then its condition runs once.
// The parts about an object that the rule creates are then of no further use, and are dropped. Prolog needs this pass
// as much as the provers do.
import { NAME_PLACES, mapGoal, termsOf, usage, variableCount } from '../logic/clauses.js';
import type { AtomGoal, Goal, Rule } from '../logic/clauses.js';
import type { Program } from '../logic/indexes.js';
import { apart, compound, key, mapVariables, signature, unify, variablesOf } from '../logic/terms.js';
import type { Compound, Term } from '../logic/terms.js';
import type { Context } from './context.js';
import type { Equality } from './equality.js';
import { libraryGuard, takesLibraryOid } from './library-calls.js';
import { ModedObjects, conditionOf, setApart, type ModedObject } from './moded-objects.js';

const isAboutObject = (goal: Goal): goal is AtomGoal =>
  goal.kind === 'atom' && NAME_PLACES.has(goal.atom.symbol);
const isMembership = ({ symbol }: Compound): boolean => symbol === 'memterm';
const isDependent = ({ symbol }: Compound): boolean => symbol.startsWith('prd');
const computes = (part: Rule): boolean => part.body.length > 1;
const atomsOf = (goals: readonly AtomGoal[]): Compound[] => goals.map(({ atom }) => atom);

/** The run of goals from `start` on that are about one object, and the calls that flattening put between them. */
function atomAt(body: readonly Goal[], start: number): { goals: AtomGoal[]; calls: Goal[] } {
  const [goals, calls]: [AtomGoal[], Goal[]] = [[], []];
  for (let index = start, from = start; index < body.length; index++) {
    const goal = body[index];
    const last = goals.at(-1);
    if (last && goal.kind === 'builtin' && goal.outputs.length) continue;
    if (!isAboutObject(goal)) break;
    if (last && (key(goal.atom.args[0]) !== key(last.atom.args[0]) || (index > from && goal.at !== last.at)))
      break;
    calls.push(...body.slice(from, index));
    goals.push(goal);
    from = index + 1;
  }
  return { goals, calls };
}

/** Goals to run before a rule's condition, and after it. */
interface Way {
  readonly before: readonly Goal[];
  readonly after: readonly Goal[];
}

interface Setting {
  readonly newSymbol: () => string;
  /** Some goal passes on the OID of a library's atom. */
  readonly libraryOids: boolean;
  readonly equality: Equality | undefined;
}

class Rewriter {
  private next: number;
  private readonly aliased: Set<number>;
  /** Equality reaches the rule, or one that it calls here. */
  private reached: boolean;
  private readonly helpers: Rule[] = [];

  constructor(
    private readonly rule: Rule,
    private readonly program: Program,
    private readonly objects: ModedObjects,
    private readonly setting: Setting,
  ) {
    this.next = variableCount(rule);
    this.aliased = new Set(rule.aliased);
    this.reached = rule.aliased !== undefined;
  }

  /** Whether a rule could conclude the goal of an object that it does not name. */
  private holdsOfAny({ atom }: AtomGoal): boolean {
    return this.program.rulesFor(compound(atom.symbol, atom.args.with(0, '!any'))).length > 0;
  }

  /** Argument by argument where that is the same, so that mode analysis sees which variables meet. */
  private equate(left: Term, right: Term): Goal[] {
    const { equality } = this.setting;
    if (
      equality &&
      typeof left === 'object' &&
      typeof right === 'object' &&
      signature(left) === signature(right) &&
      !equality.isRewritten(signature(left))
    )
      return left.args.flatMap((arg, place) => this.equate(arg, right.args[place]));
    return key(left) === key(right) ? [] : [{ kind: 'equal', left, right, aliased: this.reached }];
  }

  /** One goal for several cases, over those of their variables that `isSeen` picks. */
  private either(cases: readonly Goal[][], isSeen: (variable: number) => boolean): Goal {
    const { at } = this.rule;
    const head = compound(
      this.setting.newSymbol(),
      [...variablesOf(cases.flat().flatMap(termsOf))].filter(isSeen),
    );
    for (const body of cases) this.helpers.push({ head, body, at });
    return { kind: 'atom', atom: head, at };
  }

  /** The parts of one use of the object's rule, with variables of this rule. */
  private use({ parts }: ModedObject): Rule[] {
    const shared = conditionOf(parts[0]).atom.args.map(() => this.next++);
    return parts.map((part) => {
      const { args } = conditionOf(part).atom;
      const offset = this.next;
      this.next += variableCount(part);
      const rename = (variable: number): number => shared[args.indexOf(variable)] ?? offset + variable;
      this.reached ||= part.aliased !== undefined;
      for (const variable of part.aliased ?? []) this.aliased.add(rename(variable));
      return {
        ...part,
        head: mapVariables(part.head, rename),
        body: part.body.map((goal) => mapGoal(goal, rename)),
      };
    });
  }

  /** The ways in which a use of the rule makes a goal true: by a part, or for a named object, by a subclass. */
  private ways({ atom, at }: AtomGoal, parts: readonly Rule[], created: boolean): Way[] {
    const computing = (part: Rule): Goal[] =>
      computes(part) ? [{ kind: 'atom', atom: setApart(part), at }] : [];
    // A computed OID is a different variable in each part.
    const sameOid = (part: Rule): Goal[] =>
      computes(part) && !created ? this.equate(atom.args[0], part.head.args[0]) : [];
    const ways = parts
      .filter(({ head }) => unify(apart(atom), head, new Map()))
      .map((part) => ({
        before: atom.args.flatMap((arg, place) =>
          place ? this.equate(arg, part.head.args[place]) : sameOid(part),
        ),
        after: computing(part),
      }));
    if (created || !isMembership(atom)) return ways;
    for (const part of parts.filter(({ head }) => isMembership(head))) {
      const below = this.next++;
      if (this.reached) this.aliased.add(below);
      const subclass: Goal = { kind: 'atom', atom: compound('subclass', [below, atom.args[1]]), at };
      ways.push({
        before: [...sameOid(part), ...this.equate(below, part.head.args[1])],
        after: [...computing(part), subclass],
      });
    }
    return ways;
  }

  /** The goals, for a use of the object's rule. `undefined` if that cannot satisfy them. */
  private caseOf(goals: readonly AtomGoal[], object: ModedObject): Goal[] | undefined {
    const parts = this.use(object);
    const options = goals.map((goal) => ({
      goal,
      ways: this.ways(goal, parts, object.created),
      otherwise: !object.created || this.holdsOfAny(goal),
    }));
    const guard = libraryGuard(atomsOf(goals), object, parts, this.setting.libraryOids);
    if (!guard || options.some(({ ways, otherwise }) => !ways.length && !otherwise)) return undefined;
    const condition = conditionOf(parts[0]);
    const shared = variablesOf([condition.atom, ...atomsOf(goals)]);
    const isShared = (variable: number): boolean => shared.has(variable);
    const others = options.filter(({ ways }) => !ways.length).map(({ goal }) => goal);
    // The first goal may rule the object out before its condition misses an input.
    const early = others.splice(0, object.created && others[0] === goals[0] ? 1 : 0);
    let body: Goal[] = [...early, condition, ...others];
    const oid = this.equate(goals[0].atom.args[0], parts[0].head.args[0]);
    const sure: Way[] = [];
    // Each choice calls the next, so the rules are linear in number.
    for (const { goal, ways, otherwise } of options.toReversed()) {
      const cases = ways.length && otherwise ? [...ways, { before: [goal], after: [] }] : ways;
      if (cases.length < 2) sure.unshift(...cases);
      else {
        const rest = body.length > 1 ? [this.either([body], isShared)] : body;
        body = [
          this.either(
            cases.map(({ before, after }) => [...before, ...rest, ...after]),
            isShared,
          ),
        ];
      }
    }
    return [
      ...guard,
      ...oid,
      ...sure.flatMap(({ before }) => before),
      ...body,
      ...sure.flatMap(({ after }) => after),
    ];
  }

  /** Whether each source of a descriptor states the membership as well. */
  private implies(descriptor: Compound, membership: Compound): boolean {
    const [, name] = membership.args;
    if (isMembership(descriptor)) return false;
    if (isDependent(descriptor)) return key(descriptor.args[1]) === key(name);
    if (typeof name !== 'string' || this.program.facts.has(descriptor)) return false;
    const states = ({ head }: Rule): boolean => isMembership(head) && head.args[1] === name;
    return this.program.rulesFor(descriptor).every((rule) => this.objects.of(rule)?.parts.some(states));
  }

  /** A rule about any object may lead back to a moded one, so the goals that name the object go first. */
  private namingFirst(goals: readonly AtomGoal[]): Goal[] {
    return goals.toSorted((a, b) => Number(this.holdsOfAny(a)) - Number(this.holdsOfAny(b)));
  }

  /** `undefined` if the goals call no moded rule. */
  private cases(written: readonly AtomGoal[]): Goal[][] | undefined {
    const atoms = atomsOf(written);
    const created = this.objects.matching(this.holdsOfAny(written[0]) ? atoms : [atoms[0]], 'created');
    const named = this.objects.matching(atoms, 'named');
    if (!created.length && !named.length) return undefined;
    // A membership holds the fewest bindings, so it is not asked where it is implied.
    const goals = written.filter(
      ({ atom }) => !named.length || !isMembership(atom) || !atoms.some((one) => this.implies(one, atom)),
    );
    const [{ atom: first }] = goals;
    const isStated =
      this.program.facts.has(first) ||
      this.program.rulesFor(first).some((rule) => !this.objects.of(rule)?.created);
    // Several uses of a rule may each give a part of a named object, so the goals also run apart. If the rule has
    // inputs, that ends in an error anyway.
    const joint = goals.length > 1 ? named.filter(({ inputs }) => !inputs.length) : [];
    return [
      ...(isStated ? [created.length ? this.namingFirst(goals) : goals] : []),
      ...created.map((object) => this.caseOf(written, object)),
      ...joint.map((object) => this.caseOf(goals, object)),
    ].filter((one) => one !== undefined);
  }

  rewrite(): Rule[] {
    const { rule } = this;
    const uses = usage(rule);
    const body: Goal[] = [];
    let changed = false;
    for (let index = 0; index < rule.body.length;) {
      const { goals, calls } = atomAt(rule.body, index);
      const length = goals.length + calls.length || 1;
      const cases = goals.length ? this.cases(goals) : undefined;
      if (!cases) body.push(...rule.body.slice(index, index + length));
      else {
        const inside = usage({ ...rule, head: compound('', []), body: goals });
        const isSeen = (variable: number): boolean => inside.get(variable)! < uses.get(variable)!;
        // A guard must wait for the inputs, which only a call can do.
        const inline = cases.length === 1 && cases[0][0].kind !== 'given';
        body.push(...calls, ...(inline ? cases[0] : [this.either(cases, isSeen)]));
        changed = true;
      }
      index += length;
    }
    if (!changed) return [rule];
    const aliased = this.reached ? this.aliased : undefined;
    return [{ ...rule, body }, ...this.helpers].map((one) => ({ ...one, aliased }));
  }
}

export function callWholeAtoms(
  rules: readonly Rule[],
  { program, query, aliases, learnt, notes }: Omit<Context, 'notes'> & Partial<Context>,
): readonly Rule[] {
  const objects = new ModedObjects(rules, program, aliases, query ? learnt.objects : undefined);
  if (!query) learnt.objects = objects;
  if (objects.isEmpty) return rules;
  const libraryOids = (query && learnt.libraryOids === true) || takesLibraryOid(rules, program);
  if (!query) learnt.libraryOids = libraryOids;
  let count = 0;
  const newSymbol = (): string => `!whole${query ? 'q' : ''}${++count}`;
  return rules.flatMap((rule) => {
    const object = objects.of(rule);
    if (object)
      return [
        ...(object.created ? [] : [rule]),
        ...(computes(rule) ? [{ ...rule, head: setApart(rule) }] : []),
      ];
    return rule.body.some(isAboutObject)
      ? new Rewriter(rule, program, objects, { newSymbol, libraryOids, equality: notes?.equality }).rewrite()
      : [rule];
  });
}
