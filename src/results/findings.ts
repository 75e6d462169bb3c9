// The answers and warnings that an engine has come to so far.
import { AGGREGATES } from '../builtins/table.js';
import type { Callable } from '../logic/clauses.js';
import { ANONYMOUS, decodeTerm } from '../logic/encoding.js';
import { isGround, key, match, type Compound, type Term } from '../logic/terms.js';
import { counted } from '../syntax/collections.js';
import { warning, type Diagnostic, type Position } from '../syntax/diagnostics.js';
import { printTerm } from '../syntax/printer.js';
import type { Effort } from './effort.js';
import { CreatedObjects } from './objects.js';

const isNumeric = (term: Term): boolean => typeof term === 'string' && /^[\d-]/.test(term);

export class Findings {
  private readonly found = new Map<string, Compound>();
  readonly objects = new CreatedObjects();
  readonly warnings: Diagnostic[] = [];
  private readonly general: Compound[] = [];
  private readonly warned = new Set<Position>();

  /** A query without variables wants one answer at most. */
  constructor(
    private readonly wanted: number,
    readonly effort: Effort,
  ) {}

  get count(): number {
    return this.found.size;
  }

  /** True once there are enough. */
  add(answer: Compound): boolean {
    const name = key(answer);
    if (!this.found.has(name) && !this.isInstance(answer)) {
      this.found.set(name, answer);
      if (!isGround(answer)) {
        for (const [other, special] of this.found)
          if (other !== name && match(answer, special)) this.found.delete(other);
        this.general.push(answer);
      }
    }
    return this.found.size >= this.wanted;
  }

  private isInstance(answer: Compound): boolean {
    return this.general.some((general) => match(general, answer));
  }

  covers(answer: Compound): boolean {
    return this.found.has(key(answer)) || this.isInstance(answer);
  }

  /** None is an instance of another, so the list does not depend on the order in which an engine works. */
  get answers(): Compound[] {
    return [...this.found.values()];
  }

  outsideDomain({ args }: Compound, at: Position, callable?: Callable): void {
    if (this.warned.has(at)) return;
    this.warned.add(at);
    const aggregate = Object.values(AGGREGATES).find((one) => one === callable?.builtin)?.name;
    // A column may be long, and what does not fit it is most likely no number.
    const shown = aggregate
      ? [...new Set(args)].sort((a, b) => Number(isNumeric(a)) - Number(isNumeric(b)))
      : args;
    const some = shown
      .slice(0, aggregate ? 5 : undefined)
      .map((arg) => printTerm(decodeTerm(arg, ANONYMOUS)).slice(0, 60));
    const values = [...some, ...(some.length < shown.length ? ['...'] : [])].join(' ');
    const [what, whole] = aggregate ? [aggregate, 'Aggregate'] : ['built-in', 'call'];
    this.warnings.push(warning(`this ${what} ${NOT_DEFINED} (${values}), so the ${whole} is false`, at));
  }
}

const NOT_DEFINED = 'is not defined for';

export function isOutsideDomain({ message }: Diagnostic): boolean {
  return message.includes(NOT_DEFINED);
}

/** How the engines of one query are getting on, in words. */
export function progressOf(engines: readonly Findings[]): string {
  const answers = Math.max(0, ...engines.map(({ count }) => count));
  const busiest = engines.find(({ effort }) => effort.busiest)?.effort.busiest;
  return `${counted(answers, 'answer')} so far${busiest ? `, busy with ${busiest}` : ''}`;
}
