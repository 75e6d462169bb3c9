// Follows a formula that has no answer down to its causes. The closest attempt is followed first and furthest, and the
// others while the tree is still short.
import type { Position } from '../syntax/diagnostics.js';
import { printFormula } from '../syntax/printer.js';
import { variable, type Formula } from '../syntax/tree.js';
import { freeVariables, substitute } from '../syntax/walk.js';
import { asOne, attemptsOf, type Attempt, type Attempts } from './attempts.js';
import { partsOf, weightOf } from './conditions.js';
import { Namer } from './namer.js';
import { nearMisses, type Giver } from './near-misses.js';
import type { Oracle } from './oracle.js';
import { progressOf, type Progress } from './progress.js';
import { routeOf, subjectsOf, wholeRoute, withRows, type Route } from './routes.js';
import { furthest } from './sifting.js';
import { more, positionOf, type Step } from './steps.js';
import { Support, isTrivial } from './support.js';
import { Ways, isGoal, type Setting, type Way } from './ways.js';

/** docs/why-not.md states these. */
const MOST = {
  rulesTried: 12,
  rulesShown: 5,
  /** For one formula, unless it has more rules than that. */
  attempts: 3,
  held: 12,
  nearMisses: 3,
  reasons: 12,
  /** Of one rule, on the way to a formula. */
  uses: 10,
  /** The size of the tree up to which the closest attempt is followed, and any other. */
  steps: [150, 60],
};

/** A formula that fails, and is yet to be followed. */
interface Failure {
  readonly step: Step;
  readonly goal: Formula;
  /** The conditions before it that limit its variables. */
  readonly held: readonly Formula[];
  /** The values of the atom whose rule it is a condition of, as printed. */
  readonly subjects: ReadonlySet<string>;
  /** The formulas that lead to it, and the rules. */
  readonly above: readonly string[];
  readonly rules: readonly Position[];
  /** How often the path to it takes another attempt than the closest. */
  readonly detours: number;
}

type Origin = Omit<Failure, 'step' | 'goal' | 'held'>;

/** The same for formulas that differ only in the names of their variables. */
function keyOf(formula: Formula): string {
  const numbers = freeVariables(formula).map((name, place) => [name, variable(` ${place}`)] as const);
  return printFormula(substitute(formula, new Map(numbers)), { explicit: true });
}

export class Causes {
  private readonly ways: Ways;
  private readonly support: Support;
  private readonly open: Failure[] = [];
  private readonly followed = new Set<string>();
  private readonly roots: Step[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly oracle: Oracle,
  ) {
    this.ways = new Ways(setting);
    this.support = new Support(oracle, this.ways);
  }

  /** A fact that fits a formula which fails has no condition to blame. */
  private rulesFor(formula: Formula): Way[] {
    return isGoal(formula) ? this.ways.byRules(formula).filter(({ by }) => by !== 'fact') : [];
  }

  private readonly isBare = (formula: Formula): boolean =>
    formula.kind === 'atom' && !this.rulesFor(formula).length;

  /** Part by part, an atom is also followed into the rules that give only some of it. */
  private partRoutes(goal: Formula, whole: readonly Way[]): Route[] {
    if (weightOf(goal) === 1) return [];
    const conditions = partsOf({ formula: goal, place: 0 }, Namer.beside(goal)).map(({ formula }) => formula);
    const isOther = ({ at, creates }: Way): boolean => !creates && !whole.some((way) => way.at === at);
    // Another way into the class says nothing of an object that a rule would create.
    const isNew = whole.some(({ creates }) => creates);
    const parts = conditions.filter((part) => !isNew || (part.kind === 'atom' && part.descriptors.length));
    return parts.some((part) => this.rulesFor(part).some(isOther)) ? [{ by: 'parts', conditions }] : [];
  }

  private stepsOf({ held, failed, goal, isUnknown }: Attempt, { rows }: Route, origin: Origin): Step[] {
    const shown = held.filter((formula) => !isTrivial(formula));
    const stepOf = (kind: Step['kind'], formula: Formula): Step => ({
      kind,
      formula,
      at: positionOf(formula),
      because: [],
    });
    const step = stepOf(isUnknown ? 'unknown' : 'fails', failed);
    if (!isUnknown && rows?.has(step.at)) step.by = 'group';
    const limiting = held.filter((one) => one.kind === 'atom' && freeVariables(one).length);
    if (!isUnknown) this.open.push({ ...origin, step, goal, held: limiting });
    return [
      ...more('conditions', shown.length - MOST.held),
      ...shown.slice(-MOST.held).map((formula) => stepOf('holds', formula)),
      step,
    ];
  }

  /** A rule's result can depend on what is bound when it is called. If that shows, the written order decides. */
  private async attemptsOf({ conditions }: Route, progress: Progress, most: number): Promise<Attempts> {
    const { oracle, isBare } = this;
    const found = await attemptsOf(progress, most, oracle, isBare);
    if (found) return found;
    const written = await progressOf(conditions, undefined, oracle, isBare);
    return (written && (await attemptsOf(written, most, oracle, isBare))) ?? asOne(progress);
  }

  private async attempts(routes: readonly Route[], origin: Origin): Promise<Step[]> {
    const tried: { route: Route; progress: Progress }[] = [];
    const chosen = await furthest(routes, MOST.rulesTried, this.oracle);
    for (const route of chosen.map((one) => withRows(one, this.setting.ranging))) {
      const progress = await progressOf(route.conditions, origin.subjects, this.oracle, this.isBare);
      if (progress) tried.push({ route, progress });
    }
    const share = ({ weights: [held, all] }: Progress): number => held / all;
    tried.sort(({ progress: a }, { progress: b }) => share(b) - share(a) || b.weights[0] - a.weights[0]);
    const shown = tried.slice(0, MOST.rulesShown);
    const steps: Step[] = [];
    let spare = Math.max(0, MOST.attempts - shown.length);
    for (const { route, progress } of shown) {
      const { some, others, complete } = await this.attemptsOf(route, progress, 1 + spare);
      spare -= some.length - 1;
      const rules = route.at && route.by !== 'branch' ? [...origin.rules, route.at] : origin.rules;
      for (const attempt of some) {
        const detours = origin.detours + Number(steps.length > 0);
        const because = this.stepsOf(attempt, route, { ...origin, rules, detours });
        steps.push({ kind: 'attempt', by: route.by, at: route.at, because });
      }
      steps.push(...more('attempts', others, complete));
    }
    const untold = routes.length - chosen.length + tried.length - shown.length;
    return [...steps, ...more(routes[0]?.by === 'branch' ? 'branches' : 'rules', untold)];
  }

  private async nearMisses(
    formula: Formula,
    giver: Giver = 'library',
    held: readonly Formula[] = [],
  ): Promise<Step[]> {
    const { formulas, complete } = await nearMisses(formula, held, giver, this.oracle);
    const steps: Step[] = [];
    for (const near of formulas.slice(0, MOST.nearMisses))
      steps.push({ kind: 'near', formula: near, because: [], ...(await this.support.origin(near)) });
    return [...steps, ...more('misses', formulas.length - steps.length, complete)];
  }

  /** Without one attempt around them, if that would say nothing. */
  private async within(formula: Formula, origin: Origin): Promise<Step[]> {
    const steps = await this.attempts([routeOf(formula, 'values')], origin);
    return steps.length === 1 ? steps[0].because : steps;
  }

  /** What kind of failure it is, and for one that has more to it, how to find that. */
  private examine({ step, goal, held }: Failure, below: Origin): [Step['by'], (() => Promise<Step[]>)?] {
    if (goal.kind === 'naf') return ['naf', () => this.support.of(goal.formula, MOST.reasons)];
    if (goal.kind === 'or')
      return [
        'or',
        () =>
          this.attempts(
            goal.formulas.map((one) => routeOf(one, 'branch')),
            below,
          ),
      ];
    if (goal.kind === 'aggregate') {
      const follow = async (): Promise<Step[]> => {
        const near = await this.nearMisses(goal);
        return near.length ? near : this.within(goal.formula, below);
      };
      return ['aggregate', follow];
    }
    if (!isGoal(goal)) return [goal.kind === 'external' ? 'builtin' : 'together'];
    if (goal.kind === 'equal' && goal.right.kind === 'external')
      return ['builtin', () => this.nearMisses(goal)];
    const rules = this.rulesFor(goal);
    const own = rules.filter(({ at }) => !at.source.bundled);
    const isLibrary = !own.length && rules.length && goal.kind === 'atom' && goal.op.kind === 'constant';
    if (isLibrary) return ['builtin', () => this.nearMisses(goal)];
    const routes = [...own.map(wholeRoute), ...this.partRoutes(goal, own)];
    const subjects = own.length ? subjectsOf([goal]) : below.subjects;
    return [
      routes.length ? 'rules' : goal.kind === 'equal' ? 'equation' : 'missing',
      async () => [
        ...(await this.nearMisses(step.formula!, routes.length ? 'rules' : 'facts', held)),
        ...(await this.attempts(routes, { ...below, subjects })),
      ],
    ];
  }

  private async follow(failure: Failure): Promise<void> {
    const { step, goal, above, rules, detours, subjects } = failure;
    const key = keyOf(goal);
    const [by, find] = this.examine(failure, { above: [...above, key], rules, detours, subjects });
    const isLeaf = by === 'missing' || by === 'builtin' || by === 'equation';
    const uses = rules.filter((at) => at === rules.at(-1)).length;
    const hasRoom = sizeOf(this.roots) < MOST.steps[Number(detours > 0)] && !this.oracle.isLate;
    const isCall = by === 'builtin' || by === 'aggregate';
    step.by ??= isCall && (await this.oracle.isOutsideDomain(goal)) ? 'domain' : by;
    if (!find || step.by === 'domain') return;
    const isFollowed = this.followed.has(key);
    if (!isFollowed && hasRoom && uses < MOST.uses) {
      this.followed.add(key);
      step.because.push(...(await find()));
    } else if (!isLeaf) step.by = !isFollowed ? 'omitted' : above.includes(key) ? 'cycle' : 'above';
  }

  /** The engine has established that the query has no answer. */
  async of(query: Formula): Promise<Step[]> {
    const subjects = subjectsOf(routeOf(query, 'values').conditions);
    this.roots.push(...(await this.within(query, { above: [], rules: [], detours: 0, subjects })));
    while (this.open.length) {
      this.open.sort((a, b) => a.detours - b.detours || a.above.length - b.above.length);
      await this.follow(this.open.shift()!);
    }
    return this.roots;
  }
}

function sizeOf(steps: readonly Step[]): number {
  return steps.reduce((sum, { because }) => sum + 1 + sizeOf(because), 0);
}
