// JavaScript values as terms. Nothing here is parsed as PSOA, and no digit is lost.
import {
  adopt,
  boolean,
  decimal,
  iri,
  isNumeral,
  isWellTyped,
  local,
  numeral,
  string,
  taggedString,
  typedLiteral,
  unspell,
} from '../syntax/constants.js';
import { LIMITS } from '../syntax/limits.js';
import { XSD } from '../syntax/namespaces.js';
import { TOP, apply, tuple, variable, type Constant, type Descriptor, type Term } from '../syntax/tree.js';
import { refusal } from './refusal.js';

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
    if (typeof value === 'string') return string(this.text(value));
    if (typeof value === 'boolean') return boolean(value);
    if (typeof value === 'bigint' || Number.isFinite(value)) return numeral(String(value));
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
        return isNumeral(digits)
          ? decimal(digits)
          : this.typed(parts.decimal, 'double', "{ decimal: '12.50' }");
      }
      case 'date':
        return this.typed(parts.date, 'date', "{ date: '2024-02-29' }");
      case 'language,text':
        return taggedString(this.text(parts.text), this.text(parts.language));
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
        const [op, args] = [unspell(`!${this.text(parts.created)}`), this.each(parts.args, inner)];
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
