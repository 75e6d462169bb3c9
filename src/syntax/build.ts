// A shape and its tokens to a tree: resolves names, and holds the rules that the grammar leaves open.
import { aggregate, scopeAggregates } from './aggregates.js';
import { USE_PROVE, spacedHashError } from './syntax-errors.js';
import { adopt, iri, isNumeral, local, numeral, string, taggedString, typedLiteral } from './constants.js';
import {
  inputError,
  warning,
  type Diagnostic,
  type InputError,
  type Position,
  type Source,
} from './diagnostics.js';
import { resolveIri } from './iris.js';
import type { Token } from './lexer.js';
import { adding, directivesFor, type Mend } from './mends.js';
import { customaryNamespace } from './namespaces.js';
import { escapeAdvice, unescapeName, unquoteString } from './names.js';
import { toArray, type List, type Shape } from './shape.js';
import { TOP, atom, forall, implies, soleTuple, tuple } from './tree.js';
import type { Atom, Clause, Constant, Descriptor, External, Formula, Prefixes, Term } from './tree.js';

/** Counts what has been read against the limit on a KB's size, and throws past it. */
export type Spend = (size: number, at: Position) => void;

export interface ParseOptions {
  readonly spend?: Spend;
  /** Prefixes in force from the start: a query uses the KB's. */
  readonly prefixes?: Prefixes;
  readonly base?: string;
  /** Appended to every local name, to rename an imported file apart. */
  readonly localSuffix?: string;
  /** Refuse a local name that lacks its `_`. */
  readonly explicitLocals?: boolean;
  /** Read `Neg` as negation, and let every connective stand anywhere. */
  readonly firstOrder?: boolean;
  /**
   * Gets the errors in a KB's items, which are then left out instead of thrown. If nothing but clauses was left out,
   * `unread` has the tokens of their conclusions.
   */
  readonly onError?: (error: Diagnostic, unread?: readonly Token[]) => void;
  /** Gets the tokens of each item, so that an editor need not cut the text again. */
  readonly onItem?: (tokens: readonly Token[]) => void;
  readonly onWarning?: (warning: Diagnostic) => void;
}

const NOT_CONCLUSIONS: Readonly<Record<string, string>> = {
  naf: 'Naf cannot stand in a conclusion, only in a condition or a query',
  aggregate: 'Aggregate cannot stand in a conclusion, only in a condition or a query',
};

const NOT_HORN: Readonly<Record<string, string>> = {
  neg: 'Neg is classical negation',
  forall: 'Forall can stand only around a whole clause',
  implies: 'a rule cannot stand inside a formula',
  default: 'a default fact can stand only by itself',
};

const NOT_HORN_CONCLUSIONS: Readonly<Record<string, string>> = {
  ...NOT_HORN,
  or: 'Or cannot stand in a conclusion, only in the condition',
  external: 'a built-in cannot be concluded, so External belongs in the condition',
};

export class Builder {
  readonly prefixes: Map<string, string>;
  base: string | undefined;
  tokens: readonly Token[] = [];
  private readonly constants = new Map<string, Constant>();

  constructor(
    private readonly source: Source,
    readonly options: ParseOptions,
  ) {
    this.prefixes = new Map(options.prefixes);
    this.base = options.base;
  }

  at({ index }: { index: number }): Position {
    return { source: this.source, offset: this.tokens[index].offset };
  }

  private error(message: string, shape: Shape, mend?: Mend): InputError {
    return inputError(message, this.at(shape), mend);
  }

  private text({ index }: { index: number }): string {
    return this.tokens[index].text;
  }

  /** The text of a token that may hold escapes. */
  private escaped(shape: Shape): string {
    const advice = escapeAdvice(this.text(shape));
    if (advice) this.options.onWarning?.(warning(advice, this.at(shape)));
    return this.text(shape);
  }

  declareBase(shape: Shape): void {
    this.base = this.iri(shape);
    this.constants.clear();
  }

  declarePrefix(name: Shape, target: Shape): void {
    if (!/^[^<":]*:?$/.test(this.text(name))) throw this.error('expected a prefix name such as "ex:"', name);
    this.prefixes.set(this.text(name).replace(/:$/, '').normalize(), this.iri(target).normalize());
    this.constants.clear();
  }

  /** With its accents as written. */
  iri(shape: Shape): string {
    const constant = this.readConstant(shape, this.escaped(shape));
    if (constant.type !== 'iri') throw this.error('expected an IRI in angle brackets', shape);
    return constant.value;
  }

  private readConstant(shape: Shape, text: string): Constant {
    if (text[0] === '"') {
      const end = text.lastIndexOf('"') + 1;
      const value = unquoteString(text.slice(0, end));
      return end < text.length ? taggedString(value, text.slice(end + 1)) : string(value);
    }
    if (text[0] === '<') return iri(resolveIri(text.slice(1, -1), this.base));
    if (text === 'Top') return TOP;
    if (isNumeral(text)) return numeral(text, this.at(shape));
    const prefix = /^([^:\\]*):/.exec(text)?.[1];
    if (prefix !== undefined) {
      const namespace = this.prefixes.get(prefix.normalize());
      if (namespace !== undefined) return iri(namespace + unescapeName(text.slice(prefix.length + 1)));
      const usual = customaryNamespace(prefix);
      throw this.error(
        `unknown prefix "${prefix}:"; declare it in the KB with Prefix(${prefix}: <IRI>)`,
        shape,
        usual === undefined ? undefined : adding(directivesFor(prefix, usual)),
      );
    }
    if (text[0] !== '_' && this.options.explicitLocals) {
      throw this.error(`local constants must be explicit: write _${text}`, shape);
    }
    return local(unescapeName(text[0] === '_' ? text.slice(1) : text));
  }

  private constant(shape: Shape): Constant {
    const text = this.escaped(shape);
    let constant = this.constants.get(text);
    if (!constant)
      this.constants.set(text, (constant = adopt(this.readConstant(shape, text), this.options.localSuffix)));
    return constant;
  }

  private literal(shape: Shape, datatype: Shape): Constant {
    const text = this.escaped(shape);
    if (!text.endsWith('"') || text[0] !== '"')
      throw this.error('only a plain string can stand before ^^', shape);
    const constant = typedLiteral(unquoteString(text), this.iri(datatype), this.at(shape));
    return adopt(
      constant.type === 'iri' ? iri(resolveIri(constant.value, this.base)) : constant,
      this.options.localSuffix,
    );
  }

  private variableName(shape: Shape): string {
    return unescapeName(this.escaped(shape).slice(1)).normalize();
  }

  private variables(list: List<Shape>): string[] {
    return [...new Set(toArray(list).map((shape) => this.variableName(shape)))].filter(Boolean);
  }

  private descriptors(list: List<Shape>): Descriptor[] {
    const implicit: Term[] = [];
    const descriptors: Descriptor[] = [];
    for (const shape of toArray(list)) {
      if (shape.type === 'slot') {
        const dependent = this.text(shape.arrow) === '+>';
        descriptors.push({
          kind: 'slot',
          dependent,
          name: this.term(shape.name),
          filler: this.term(shape.filler),
        });
      } else if (shape.type === 'tuple') {
        if (implicit.length)
          throw this.error('a bracketed tuple cannot follow bare arguments; bracket both', shape);
        const terms: Term[] = [];
        for (const term of toArray(shape.terms)) terms.push(this.term(term));
        descriptors.push(tuple(terms, this.text(shape) !== '-['));
      } else if (descriptors.length) {
        throw this.error(
          'bare arguments come before all slots and tuples; move this one, or put it in +[ ]',
          shape,
        );
      } else implicit.push(this.term(shape));
    }
    // Copies, because an array grown by `push` keeps spare room, which a large KB cannot afford.
    return implicit.length ? [tuple(implicit.slice()), ...descriptors] : descriptors.slice();
  }

  private atom(oid: Term | undefined, typed: Shape, whole: Shape): Atom {
    const sign = this.tokens[typed.index - 1];
    if (whole !== typed && this.tokens[typed.index].offset > sign.offset + 1)
      throw spacedHashError(this.source, this.tokens, typed.index - 1);
    return typed.type === 'application'
      ? atom(oid, this.term(typed.op), this.descriptors(typed.descriptors), this.at(whole))
      : atom(oid, this.term(typed), [], this.at(whole));
  }

  private external(shape: Shape): External {
    const call = this.term(shape);
    if (call.kind === 'expression' && call.op.kind === 'constant') {
      const args = call.descriptors.length ? soleTuple(call.descriptors) : [];
      if (args) return { kind: 'external', op: call.op, args, at: this.at(shape) };
    }
    throw this.error(
      'External takes the name of a built-in with plain arguments: External(name(a b))',
      shape,
    );
  }

  term(shape: Shape): Term {
    switch (shape.type) {
      case 'variable':
        return { kind: 'variable', name: this.variableName(shape), at: this.at(shape) };
      case 'literal':
        return this.literal(shape, shape.datatype);
      case 'application':
        return {
          kind: 'expression',
          op: this.term(shape.op),
          descriptors: this.descriptors(shape.descriptors),
        };
      case 'oidful':
        return this.atom(this.term(shape.oid), shape.typed, shape);
      case 'embedded':
        return this.atom(undefined, shape.typed, shape);
      case 'external':
        return this.external(shape.call);
      default:
        return this.constant(shape);
    }
  }

  private defaultFact(op: Shape, descriptors: List<Shape>, at: Position): Formula {
    return { kind: 'default', op: this.term(op), descriptors: this.descriptors(descriptors), at };
  }

  /** A whole condition, or a query. */
  condition(shape: Shape, conclusion?: Formula): Formula {
    return scopeAggregates(this.formula(shape), conclusion);
  }

  private formula(shape: Shape, concluded = false): Formula {
    if (concluded && shape.type in NOT_CONCLUSIONS) throw this.error(NOT_CONCLUSIONS[shape.type], shape);
    const beyond = !this.options.firstOrder && (concluded ? NOT_HORN_CONCLUSIONS : NOT_HORN)[shape.type];
    if (beyond) throw this.error(`${beyond}; queries need Horn rules, but ${USE_PROVE}`, shape);
    switch (shape.type) {
      case 'and':
      case 'or':
        return {
          kind: shape.type,
          formulas: toArray(shape.formulas).map((part) => this.formula(part, concluded)),
        };
      case 'exists':
        return {
          kind: 'exists',
          variables: this.variables(shape.variables),
          formula: this.formula(shape.formula, concluded),
        };
      case 'forall':
        return forall(this.variables(shape.variables), this.formula(shape.formula, concluded));
      case 'neg':
        return { kind: 'neg', formula: this.formula(shape.formula) };
      case 'implies':
        return implies(this.formula(shape.conclusion, true), this.formula(shape.condition));
      case 'default':
        return this.defaultFact(shape.op, shape.descriptors, this.at(shape));
      case 'naf': {
        const formula = this.formula(shape.formula);
        return { kind: 'naf', formula, written: formula, at: this.at(shape) };
      }
      case 'aggregate': {
        // The function is a word of the language, and so needs no `_` where local names do.
        const call = shape.call.type === 'application' ? shape.call : undefined;
        const op = local(call?.op.type === 'constant' ? this.text(call.op).replace(/^_/, '') : '');
        const descriptors = this.descriptors(call?.descriptors ?? null);
        const [result, formula] = [this.term(shape.result), this.formula(shape.formula)];
        return aggregate(result, { kind: 'expression', op, descriptors }, formula, this.at(shape));
      }
      case 'equal':
      case 'subclass':
        return {
          kind: shape.type,
          left: this.term(shape.left),
          right: this.term(shape.right),
          at: this.at(shape),
        };
      case 'application':
        return this.atom(undefined, shape, shape);
      case 'oidful':
      case 'embedded':
      case 'external':
        return this.term(shape) as Atom | External;
      default: {
        const text = this.text(shape).slice(0, 40);
        throw this.error(
          `expected a formula, but ${text} is only a term; an atom is ${text}(...) or o#${text}`,
          shape,
        );
      }
    }
  }

  clause(shape: Shape): Clause {
    const at = this.at(shape);
    switch (shape.type) {
      case 'forall': {
        const inner = this.clause(shape.formula);
        return {
          ...inner,
          variables: [...new Set([...this.variables(shape.variables), ...inner.variables])],
          at,
        };
      }
      case 'implies': {
        const conclusion = this.formula(shape.conclusion, true);
        return { variables: NONE, conclusion, condition: this.condition(shape.condition, conclusion), at };
      }
      case 'default': {
        const conclusion = this.defaultFact(shape.op, shape.descriptors, at);
        return { variables: NONE, conclusion, condition: undefined, at };
      }
      default:
        return { variables: NONE, conclusion: this.formula(shape, true), condition: undefined, at };
    }
  }
}

const NONE: readonly string[] = [];
