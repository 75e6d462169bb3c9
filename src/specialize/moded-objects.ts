// The objects of split conclusions whose condition depends on what its caller binds: it passes a value to a built-in,
// or reads one under Naf. Each part of such a conclusion holds only some of those values.
import type { Aliases } from '../analysis/aliases.js';
import { CallGraph } from '../analysis/call-graph.js';
import { Modes } from '../analysis/modes.js';
import { NAME_PLACES, createsObject, isPart, type AtomGoal, type Rule } from '../logic/clauses.js';
import { Program } from '../logic/indexes.js';
import { compound, key, mapVariables, rootOf, type Compound, type Term } from '../logic/terms.js';
import { groupBy } from '../syntax/collections.js';
import { VIRTUAL_OID } from '../transform/objectification.js';

export interface ModedObject {
  /** The parts of the conclusion that are about this object. */
  readonly parts: readonly Rule[];
  /** The places in the shared condition that must be bound. */
  readonly inputs: readonly number[];
  /** The rule creates the object, and it has no other name. So all these parts come from one use of the rule. */
  readonly created: boolean;
}

type Kind = 'created' | 'named';

export const conditionOf = (part: Rule): AtomGoal => part.body[0] as AtomGoal;

/**
 * A part that computes a value stays a rule, under a predicate that no other goal calls. Its head also takes all the
 * values of the shared condition, so that it is about the same use of the rule.
 */
export function setApart(part: Rule): Compound {
  const [{ symbol, args }, shared] = [part.head, conditionOf(part).atom];
  return compound(`!${symbol} ${args.length} ${shared.symbol}`, [...args, ...shared.args]);
}

/** The head that was set apart as this atom, or else the atom. */
export function statedBy(atom: Compound): Compound {
  const [, symbol, count] = /^!(\w+) (\d+) /.exec(atom.symbol) ?? [];
  return symbol ? compound(symbol, atom.args.slice(0, Number(count))) : atom;
}

/** The same for the parts that one rule states of one object. Each part computes a computed OID anew. */
function subjectOf(part: Rule): string {
  const { symbol, args } = conditionOf(part).atom;
  const source = (variable: number): Term => {
    for (const goal of part.body)
      if (goal.kind === 'builtin' && goal.outputs[0] === variable)
        return mapVariables(compound(`!${goal.builtin.iri}`, goal.inputs), source);
    return args.indexOf(variable);
  };
  return key(compound(symbol, [mapVariables(part.head.args[0], source)]));
}

function find(rules: readonly Rule[], program: Program, aliases: Aliases | undefined): ModedObject[] {
  const parts = rules.filter((rule) => isPart(rule) && NAME_PLACES.has(rule.head.symbol));
  const isModing = ({ body }: Rule): boolean =>
    body.some(({ kind }) => kind === 'builtin' || kind === 'naf' || kind === 'aggregate');
  if (!parts.length || !(aliases || program.rules.some(isModing))) return [];
  const modes = new Modes(new CallGraph(parts, program));
  return [...groupBy(parts, subjectOf).values()].flatMap((own) => {
    const [part] = own;
    const condition = conditionOf(part);
    const inputs = modes.inputs(condition).map((variable) => condition.atom.args.indexOf(variable));
    // Under equality, a value that stays unbound can have endless names.
    const isLoose = part.aliased !== undefined && modes.loose(condition).length > 0;
    if (!inputs.length && !modes.isPlaced(condition) && !isLoose && !part.at.source.bundled) return [];
    const [oid] = part.head.args;
    const isNew = typeof oid !== 'number' && (createsObject(part) || part.law === VIRTUAL_OID);
    // A library's objects are never listed, so no rule can give one another name.
    const created = isNew && (part.at.source.bundled === true || !aliases?.has(rootOf(oid)));
    return [{ parts: own, inputs, created }];
  });
}

export class ModedObjects {
  private readonly ofPart: ReadonlyMap<Rule, ModedObject>;
  private readonly indexes: Readonly<Record<Kind, Program>>;

  /** Those of `rules`, beside the `earlier` ones. */
  constructor(
    rules: readonly Rule[],
    program: Program,
    aliases: Aliases | undefined,
    private readonly earlier?: ModedObjects,
  ) {
    const objects = find(rules, program, aliases);
    this.ofPart = new Map(objects.flatMap((object) => object.parts.map((part) => [part, object] as const)));
    const index = (kind: Kind): Program =>
      (earlier?.indexes[kind] ?? new Program(program.facts)).with(
        objects.filter(({ created }) => created === (kind === 'created')).flatMap(({ parts }) => parts),
      );
    this.indexes = { created: index('created'), named: index('named') };
  }

  get isEmpty(): boolean {
    return !this.ofPart.size && (this.earlier?.isEmpty ?? true);
  }

  of(part: Rule): ModedObject | undefined {
    return this.ofPart.get(part) ?? this.earlier?.of(part);
  }

  /** The objects with a part that matches one of the atoms. */
  matching(atoms: readonly Compound[], kind: Kind): ModedObject[] {
    return [
      ...new Set(atoms.flatMap((atom) => this.indexes[kind].rulesFor(atom)).map((part) => this.of(part)!)),
    ];
  }
}
