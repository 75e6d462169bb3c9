// Terms as JavaScript values, and back. Nothing here is parsed as PSOA, and no digit is lost either way.
import { decodeTerm, type Naming } from '../logic/encoding.js';
import type { Term as LogicTerm } from '../logic/terms.js';
import * as constants from '../syntax/constants.js';
import { LIMITS } from '../syntax/limits.js';
import { XSD } from '../syntax/namespaces.js';
import {
  TOP,
  apply,
  soleTuple,
  tuple,
  variable,
  type Constant,
  type Descriptor,
  type Term,
} from '../syntax/tree.js';
import { mapTerms } from '../syntax/walk.js';
import { sortDescriptors } from '../transform/descriptor-ordering.js';
import { refusal } from './refusal.js';

const { PLAIN_LITERAL, adopt, iri, isWellTyped, local, typedLiteral } = constants;

export type ValueDescriptor = { readonly dependent: boolean } & (
  { readonly tuple: readonly Value[] } | { readonly slot: Value; readonly filler: Value }
);

/** An integer is a number, or a bigint if it is too large for one. docs/library.md has the rest. */
export type Value =
  | string
  | number
  | bigint
  | boolean
  | { readonly name: string }
  | { readonly iri: string }
  | { readonly decimal: string }
  | { readonly date: string }
  | { readonly text: string; readonly language: string }
  | { readonly literal: string; readonly datatype: string }
  | { readonly list: readonly Value[] }
  | { readonly function: Value; readonly args: readonly Value[] }
  | { readonly function: Value; readonly descriptors: readonly ValueDescriptor[] }
  | { readonly created: string; readonly args: readonly Value[] }
  | { readonly variable: string }
  | { readonly top: true };

function literalValue(constant: Constant): Value {
  const { value, datatype = '' } = constant;
  const tagged = datatype === PLAIN_LITERAL && /^([^]*)@([a-z][a-z\d-]*)$/.exec(value);
  if (tagged) return { text: tagged[1], language: tagged[2] };
  if (datatype === `${XSD}boolean` && /^(?:true|false)$/.test(value)) return value === 'true';
  if (datatype === `${XSD}double` && /^(?:-?INF|NaN)$/.test(value)) return { decimal: value };
  return datatype === `${XSD}date` && isWellTyped(constant) ? { date: value } : { literal: value, datatype };
}

function constantValue(constant: Constant): Value {
  const { type, value } = constant;
  switch (type) {
    case 'string':
      return value;
    case 'integer':
      return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
    case 'double':
      return { decimal: value };
    case 'local':
      return { name: value };
    case 'iri':
      return { iri: value };
    case 'top':
      return { top: true };
    case 'skolem':
      return { created: value, args: [] };
    case 'literal':
      return literalValue(constant);
  }
}

function valueOf(term: Term): Value {
  if (term.kind === 'constant') return constantValue(term);
  if (term.kind === 'variable') return { variable: term.name };
  if (term.kind !== 'expression') throw new Error(`an answer holds an ${term.kind} term`);
  const { op, descriptors } = term;
  const terms = soleTuple(descriptors);
  if (terms?.length || !descriptors.length) {
    const args = (terms ?? []).map(valueOf);
    if (op.kind === 'constant' && op.type === 'skolem' && args.length) return { created: op.value, args };
    const isList = op.kind === 'constant' && op.type === 'local' && op.value === 'List';
    return isList ? { list: args } : { function: valueOf(op), args };
  }
  return {
    function: valueOf(op),
    descriptors: descriptors.map(({ dependent, ...one }) =>
      one.kind === 'tuple'
        ? { dependent, tuple: one.terms.map(valueOf) }
        : { dependent, slot: valueOf(one.name), filler: valueOf(one.filler) },
    ),
  };
}

/** `numbered` has the numbers under which the answer's text shows its variables. */
export function rowValues(terms: readonly LogicTerm[], numbered?: ReadonlyMap<number, number>): Value[] {
  const numbers = new Map(numbered);
  const naming: Naming = {
    variable: (one) => variable(`Var${numbers.get(one) ?? numbers.set(one, numbers.size).size - 1}`),
    // An object's number holds for one result, so it is known by the rule and the values that it was made from.
    created: (skolem) =>
      typeof skolem === 'object'
        ? apply(
            constants.unspell(skolem.symbol),
            skolem.args.map((arg) => decodeTerm(arg, naming)),
          )
        : constants.unspell(skolem as string),
  };
  return terms.map((term) => valueOf(sortDescriptors(mapTerms(decodeTerm(term, naming), sortDescriptors))));
}

/** Keeps the variables inside values apart from the query's. */
const VALUE_VARIABLE = 'value ';

class TermMaker {
  constructor(private readonly what: string) {}

  private text(value: unknown): string {
    if (typeof value !== 'string') throw refusal(`a text in ${this.what}`, 'a string', value);
    if (/\p{Surrogate}/u.test(value)) throw refusal(this.what, 'free of lone surrogates', value);
    return value;
  }

  private each<T>(values: unknown, make: (value: unknown) => T): T[] {
    if (!Array.isArray(values)) throw refusal(`a part of ${this.what}`, 'an array', values);
    return Array.from(values, make);
  }

  private typed(text: unknown, type: string, example: string): Constant {
    const constant = typedLiteral(this.text(text), XSD + type);
    if (constant.type === 'literal' && !isWellTyped(constant))
      throw refusal(this.what, `like ${example}`, text);
    return constant;
  }

  private constant(value: unknown): Constant | undefined {
    if (typeof value === 'string') return constants.string(this.text(value));
    if (typeof value === 'boolean') return constants.boolean(value);
    if (typeof value === 'bigint' || Number.isFinite(value)) return constants.numeral(String(value));
    if (typeof value === 'number')
      return typedLiteral(String(value).replace('Infinity', 'INF'), `${XSD}double`);
    const parts = Object(value) as Record<string, unknown>;
    switch (Object.keys(parts).sort().join()) {
      case 'name':
        return this.text(parts.name) ? local(this.text(parts.name)) : undefined;
      case 'iri':
        return iri(this.text(parts.iri));
      case 'decimal': {
        const digits = this.text(parts.decimal).trim();
        return constants.isNumeral(digits)
          ? constants.decimal(digits)
          : this.typed(parts.decimal, 'double', "{ decimal: '12.50' }");
      }
      case 'date':
        return this.typed(parts.date, 'date', "{ date: '2024-02-29' }");
      case 'language,text':
        return constants.taggedString(this.text(parts.text), this.text(parts.language));
      case 'datatype,literal':
        return typedLiteral(this.text(parts.literal), iri(this.text(parts.datatype)).value);
      default:
        return parts.top === true ? TOP : undefined;
    }
  }

  term(value: unknown, depth = 0): Term {
    if (depth > LIMITS.nesting) throw refusal(this.what, `nested at most ${LIMITS.nesting} deep`, value);
    const constant = this.constant(value);
    if (constant) return adopt(constant);
    const inner = (part: unknown): Term => this.term(part, depth + 1);
    const parts = Object(value) as Record<string, unknown>;
    const descriptor = (given: unknown): Descriptor => {
      const one = Object(given) as Record<string, unknown>;
      const dependent = one.dependent === true;
      return 'tuple' in one
        ? tuple(this.each(one.tuple, inner), dependent)
        : { kind: 'slot', dependent, name: inner(one.slot), filler: inner(one.filler) };
    };
    switch (Object.keys(parts).sort().join()) {
      case 'list':
        return apply(local('List'), this.each(parts.list, inner));
      case 'args,function':
        return apply(inner(parts.function), this.each(parts.args, inner));
      case 'descriptors,function':
        return {
          kind: 'expression',
          op: inner(parts.function),
          descriptors: this.each(parts.descriptors, descriptor),
        };
      case 'variable':
        return variable(VALUE_VARIABLE + this.text(parts.variable));
      case 'args,created': {
        if (!/^skolem\d+$/.test(this.text(parts.created))) break;
        const [op, args] = [constants.unspell(`!${this.text(parts.created)}`), this.each(parts.args, inner)];
        return args.length ? apply(op, args) : op;
      }
    }
    throw refusal(
      this.what,
      'a string, number, bigint or boolean, or an object such as { name }, { iri }, { decimal }, { date } or { list }',
      value,
    );
  }
}

/** `what` names the value in an error. */
export function termOf(value: unknown, what: string): Term {
  return new TermMaker(what).term(value);
}
