// Terms as JavaScript values, with every digit.
import { decodeTerm, decodeSkolem, type Naming } from '../logic/encoding.js';
import type { Term as LogicTerm } from '../logic/terms.js';
import { PLAIN_LITERAL, isWellTyped } from '../syntax/constants.js';
import { XSD } from '../syntax/namespaces.js';
import { soleTuple, variable, type Constant, type Term } from '../syntax/tree.js';
import { mapTerms } from '../syntax/walk.js';
import { sortDescriptors } from '../transform/descriptor-ordering.js';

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
    created: (skolem) => decodeSkolem(skolem, naming),
  };
  return terms.map((term) => valueOf(sortDescriptors(mapTerms(decodeTerm(term, naming), sortDescriptors))));
}
