// Values that read the same and are not: "40" and 40, ann and "ann", true and "true"^^xs:boolean. A condition may ask
// for one where the KB has the other, or join a place that has the one with a place that has the other.
import { append } from '../../syntax/collections.js';
import { where, type Position } from '../../syntax/diagnostics.js';
import { swapping } from '../../syntax/mends.js';
import { escapeName } from '../../syntax/names.js';
import { printTerm } from '../../syntax/printer.js';
import type { Constant, Formula } from '../../syntax/tree.js';
import { eachAtomic } from '../../syntax/walk.js';
import { atomsIn } from './concluded.js';
import { Places, kindOf, placesIn, type Contents, type Place, type Value } from './places.js';
import type { Scopes } from './scopes.js';
import { SHARE_NAMES, isRenamed, type Scene, type Slip } from './slip.js';

const KINDS: Readonly<Record<string, string>> = {
  local: 'name',
  iri: 'IRI',
  string: 'string',
  integer: 'integer',
  double: 'decimal',
};
/** So many values of one side of a join are looked for on the other. */
const SAMPLE = 200;
const MOST_USES = 6;

interface Use {
  readonly place: Place;
  readonly at: Position;
}

export class Values {
  private readonly places: Places;

  constructor(private readonly scene: Scene) {
    this.places = new Places(scene);
  }

  private named(constant: Constant): string {
    const kind = KINDS[constant.type] ?? constant.datatype?.replace(/.*[#/]/, '') ?? 'name';
    return `the ${kind} ${printTerm(constant, this.scene.style)}`;
  }

  private advice(a: Constant, b: Constant, otherwise: string): string {
    return a.type === b.type && (isRenamed(a) || isRenamed(b)) ? SHARE_NAMES : otherwise;
  }

  private alike(constant: Constant, all: readonly Contents[]): Value | undefined {
    if (this.scene.concluded.isEquated(constant) || all.some((contents) => contents.has(constant)))
      return undefined;
    const found = all.map((contents) => contents.alike(constant)).find(Boolean);
    return found && !this.scene.concluded.isEquated(found.constant) ? found : undefined;
  }

  private constant(constant: Constant, { place, at }: Use): Slip[] {
    const all = this.places.reaching(place) ?? [];
    const other = this.alike(constant, all);
    if (!other) return constant.type === 'local' && constant.value.length > 2 ? this.unknowns(all) : [];
    const meant = printTerm(other.constant, this.scene.style);
    const advice = this.advice(constant, other.constant, `write ${meant} here`);
    const mend = isRenamed(other.constant) ? undefined : swapping(constant, meant, 'argument');
    const message = `${this.named(constant)} is not ${this.named(other.constant)}, which ${where(other.at)} has; ${advice}`;
    return [{ message, at, names: [constant], mend }];
  }

  /** A fact such as `likes(X water)`, where a condition asks for a name in the place of `X`. */
  private unknowns(all: readonly Contents[]): Slip[] {
    return all.flatMap(({ unknown }) => {
      const name = unknown?.constant.value;
      return unknown
        ? [{ message: `${name} is a constant here; for any value, write ?${name}`, at: unknown.at }]
        : [];
    });
  }

  private join(name: string, first: Use, second: Use): Slip[] {
    const [left, right] = [first, second].map(({ place }) => this.places.reaching(place));
    if (!left || !right) return [];
    const kinds = new Set(right.flatMap((contents) => [...contents.kinds]));
    if (left.some((contents) => [...contents.kinds].some((kind) => kinds.has(kind)))) return [];
    for (const contents of left)
      for (const [index, constant] of contents.constants.slice(0, SAMPLE).entries()) {
        const other = this.alike(constant, right);
        this.scene.steps += right.length;
        if (!other || kindOf(other.constant) === kindOf(constant)) continue;
        const sides = [contents.valueAt(index), other].map(
          (one) => `${this.named(one.constant)} at ${where(one.at)}`,
        );
        const advice = this.advice(
          constant,
          other.constant,
          'write both alike, or give a column its type with --type',
        );
        return [
          { message: `?${escapeName(name)} cannot be both ${sides.join(' and ')}; ${advice}`, at: second.at },
        ];
      }
    return [];
  }

  check(condition: Formula, scopes: Scopes): Slip[] {
    const slips: Slip[] = [];
    const uses = new Map<string, Use[]>();
    for (const atom of atomsIn(condition))
      for (const [place, term] of placesIn(atom)) {
        if (term.kind === 'constant') slips.push(...this.constant(term, { place, at: atom.at }));
        else if (term.kind === 'variable' && term.name) append(uses, term.name, { place, at: atom.at });
      }
    eachAtomic(condition, (atomic) => {
      if (atomic.kind !== 'equal') return;
      const sides = [atomic.left, atomic.right];
      const constant = sides.find((side) => side.kind === 'constant');
      const use = uses.get(sides.find((side) => side.kind === 'variable')?.name ?? '')?.[0];
      if (constant && use) slips.push(...this.constant(constant, { ...use, at: atomic.at }));
    });
    for (const [name, all] of uses) {
      const pairs = all
        .slice(0, MOST_USES)
        .flatMap((second, index) => all.slice(0, index).map((first) => [first, second]));
      const joined = pairs.filter(([first, second]) => scopes.joins(name, first.at, second.at));
      slips.push(...joined.flatMap(([first, second]) => this.join(name, first, second)).slice(0, 1));
    }
    return slips;
  }
}
