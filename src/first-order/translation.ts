// PSOA to sentences, in the paper's encoding. Each rewrite is an equivalence, so it is right under `Neg` and in a
// condition too. docs/translation.md states them.
import { findBuiltin } from '../builtins/table.js';
import { Encoder, argumentsOf } from '../logic/encoding.js';
import { compound, mapVariables, variablesOf, type Compound, type Term } from '../logic/terms.js';
import { spell } from '../syntax/constants.js';
import { inputError, type Position } from '../syntax/diagnostics.js';
import { LIMITS } from '../syntax/limits.js';
import { printFormula } from '../syntax/printer.js';
import * as tree from '../syntax/tree.js';
import { freeVariables, mapChildren, mapTerms } from '../syntax/walk.js';
import { expandDefaults } from '../transform/default-expansion.js';
import { describute } from '../transform/describution.js';
import { sortDescriptors } from '../transform/descriptor-ordering.js';
import { divideLast, markNestedCalls } from '../transform/flattening.js';
import { quantify } from '../transform/quantification.js';
import { unnest } from '../transform/unnesting.js';
import { REFUSED } from './calls.js';
import {
  and,
  canonicalText,
  equal,
  holds,
  implies,
  junction,
  literal,
  literalsOf,
  termsOf,
  newVariable,
  not,
  quantified,
  variablesIn,
} from './sentences.js';
import type { Sentence, Statement } from './sentences.js';

/** `relterm(p, a, b)` is the relationship `p(a b)`, until it is known whether it needs an OID. */
export const RELATIONSHIP = 'relterm';

/** The rules of each library predicate, by the predicate and its arity. They are all that makes it true. */
export type Definitions = (atom: tree.Atom) => readonly tree.Clause[] | undefined;

/** Something that is not first-order. */
export interface Refusal {
  readonly what: string;
  /** What it is about. */
  readonly inner: Sentence;
  readonly at: Position;
}

export interface Translated extends Statement {
  /** By their symbols. */
  readonly refusals: ReadonlyMap<string, Refusal>;
}

type Scope = ReadonlyMap<string, Term>;

const ENCODER = { functionsAsArguments: true };

function atomsIn(formula: tree.Formula): number {
  if ('formula' in formula) return atomsIn(formula.formula);
  if (!('formulas' in formula)) return 1;
  return (
    (formula.kind === 'equivalent' ? 2 : 1) * formula.formulas.reduce((sum, part) => sum + atomsIn(part), 0)
  );
}

export function explicit(clause: tree.Clause): tree.Clause {
  if (atomsIn(tree.implies(clause.conclusion, clause.condition)) > LIMITS.firstOrderAtoms)
    throw inputError(
      `written out, this clause has more than the limit of ${LIMITS.firstOrderAtoms} atoms`,
      clause.at,
    );
  return unnest(quantify(expandDefaults(clause), {}));
}

/** What a conclusion needs of its calls. */
interface Concluded {
  readonly domains: Sentence[];
  /** The variables that are bound outside it, and those that an `Exists` in it binds. */
  readonly outer: ReadonlySet<number>;
  readonly chosen: ReadonlySet<Term>;
}

export class Translation {
  readonly refusals = new Map<string, Refusal>();
  private readonly encoder = new Encoder(ENCODER);
  /** The user's own call of the library predicate that is being unfolded. */
  private caller: Position | undefined;
  /** Those met so far. Simplifying forgets their places, but a `Naf` sees only those before it. */
  private readonly equations: Sentence[] = [];

  constructor(private readonly definitions: Definitions) {}

  within(
    kind: 'forall' | 'exists',
    names: readonly string[],
    scope: Scope,
    body: (scope: Scope) => Sentence,
  ): Sentence {
    if (!names.length) return body(scope);
    // The steps number the variables that they make.
    const variables = names.map((name) => newVariable(/^\d+$/.test(name) ? '' : name));
    return quantified(
      kind,
      variables,
      body(new Map([...scope, ...names.map((name, place) => [name, variables[place].id] as const)])),
    );
  }

  /** `domains` gets what makes the term's calls defined. */
  private term(term: tree.Term, scope: Scope, domains: Sentence[]): Term {
    if (term.kind === 'variable') return scope.get(term.name)!;
    if (term.kind !== 'external')
      return this.encoded(
        sortDescriptors(term),
        scope,
        domains,
        (flat, place) => this.encoder.terms([flat], place)[0],
      );
    const { name } = findBuiltin(term.op, 'term')!;
    const args = term.args.map((arg) => this.term(arg, scope, domains));
    domains.push(literal(compound(`defined:${name}`, args)));
    return compound(`value:${name}`, args);
  }

  /** The encoder knows no calls, so it gets the node with a variable for each child. */
  private encoded<T extends tree.Term | tree.Atomic>(
    node: T,
    scope: Scope,
    domains: Sentence[],
    encode: (flat: T, place: (name: string) => number) => Term,
  ): Term {
    const children: Term[] = [];
    const flat = mapChildren(node, (child) =>
      child.kind === 'constant'
        ? child
        : tree.variable(String(children.push(this.term(child, scope, domains)) - 1)),
    );
    return mapVariables(encode(flat, Number), (place) => children[place]);
  }

  /** The symbol tells the formula, so that two clauses are alike only if they have the same one. */
  private refuse(what: string, at: Position, inner: Sentence, scope: Scope): Sentence {
    const outer = variablesOf([...scope.values()]);
    const numbers = new Map<number, number>();
    const symbol = `${REFUSED}${what} ${canonicalText({ kind: 'and', parts: [...this.equations, inner] }, numbers)}`;
    this.refusals.set(symbol, { what, at: this.caller ?? at, inner });
    const terms = [...new Set(literalsOf(inner).flatMap(({ atom }) => termsOf(atom)))];
    const variables = [...numbers.keys()].filter((id) => outer.has(id));
    return literal(
      compound(symbol, [...variables, ...terms.filter((term) => typeof term === 'string').sort()]),
    );
  }

  private call({ op, args, at }: tree.External, scope: Scope, domains: Sentence[]): Sentence {
    const { name, kind } = findBuiltin(op, 'formula')!;
    const call = literal(
      compound(
        `call:${name}`,
        args.map((arg) => this.term(arg, scope, domains)),
      ),
    );
    return kind === 'clock' || name === 'isopl:generic_not_eq' ? this.refuse(name, at, call, scope) : call;
  }

  /** One rule of a library predicate, as what makes the call true. */
  private unfold(rule: tree.Clause, args: readonly Term[]): Sentence {
    const { variables, conclusion, condition = tree.TRUE } = explicit(rule);
    const known = new Map<string, Term>();
    const equations: [tree.Term, Term][] = [];
    const match = (patterns: readonly tree.Term[], given: readonly Term[]): void =>
      patterns.forEach((pattern, place) => {
        const term = given[place];
        const parts = pattern.kind === 'expression' && argumentsOf(term, spell(pattern.op as tree.Constant));
        const inner = pattern.kind === 'expression' ? tree.soleTuple(pattern.descriptors)! : [];
        if (pattern.kind === 'variable' && !known.has(pattern.name)) known.set(pattern.name, term);
        else if (parts && parts.length === inner.length) match(inner, parts);
        else equations.push([pattern, term]);
      });
    match(tree.soleTuple((conclusion as tree.Atom).descriptors)!, args);
    return this.within(
      'exists',
      variables.filter((name) => !known.has(name)),
      known,
      (scope) =>
        and(
          ...equations.map(([pattern, term]) => equal(this.term(pattern, scope, []), term)),
          this.formula(condition, scope),
        ),
    );
  }

  /** What makes a library predicate true of the arguments. */
  defined(rules: readonly tree.Clause[], args: readonly Term[], at: Position): Sentence {
    const outer = this.caller;
    this.caller ??= at;
    const unfolded = junction(
      'or',
      rules.map((rule) => this.unfold(rule, args)),
    );
    this.caller = outer;
    return unfolded;
  }

  private atomic(atomic: tree.Atom | tree.Comparison, scope: Scope, domains: Sentence[]): Sentence {
    const encode = (part: tree.Atom | tree.Comparison, inner: Scope): Sentence =>
      literal(
        this.encoded(part, inner, domains, (flat, place) => this.encoder.atom(flat, place)) as Compound,
      );
    if (atomic.kind !== 'atom') {
      const comparison = encode(atomic, scope);
      if (atomic.kind === 'equal') this.equations.push(comparison);
      return comparison;
    }
    const terms = atomic.oid || tree.isTop(atomic.op) ? undefined : tree.soleTuple(atomic.descriptors);
    if (terms) {
      const [op, ...args] = [atomic.op, ...terms].map((term) => this.term(term, scope, domains));
      const rules = this.definitions(atomic);
      return rules ? this.defined(rules, args, atomic.at) : literal(compound(RELATIONSHIP, [op, ...args]));
    }
    // `o#Top` is left out, but a call in its OID must still be defined.
    if (atomic.oid && tree.isTop(atomic.op) && !atomic.descriptors.length)
      this.term(atomic.oid, scope, domains);
    const oid = atomic.oid ?? tree.variable('');
    return this.within('exists', atomic.oid ? [] : [''], scope, (inner) =>
      junction(
        'and',
        describute({ ...atomic, oid }).map((part) => encode(part, inner)),
      ),
    );
  }

  /** As when asking, a conclusion holds only where its calls are defined. */
  conclusion(formula: tree.Formula, scope: Scope): Sentence {
    const domains: Sentence[] = [];
    const sentence = this.formula(formula, scope, {
      domains,
      outer: variablesOf([...scope.values()]),
      chosen: new Set(),
    });
    return implies(junction('and', domains), sentence);
  }

  formula(formula: tree.Formula, scope: Scope, concluded?: Concluded): Sentence {
    switch (formula.kind) {
      case 'and':
      case 'or':
        return junction(
          formula.kind,
          formula.formulas.map((part) => this.formula(part, scope, concluded)),
        );
      case 'exists':
      case 'forall':
        return this.within(formula.kind, formula.variables, scope, (inner) => {
          const own = formula.kind === 'exists' ? formula.variables.map((name) => inner.get(name)!) : [];
          return this.formula(
            formula.formula,
            inner,
            concluded && { ...concluded, chosen: new Set([...concluded.chosen, ...own]) },
          );
        });
      case 'neg':
        return not(this.formula(formula.formula, scope));
      case 'implies':
      case 'entails':
        return implies(this.formula(formula.formulas[1], scope), this.conclusion(formula.formulas[0], scope));
      case 'equivalent':
        return this.formula(tree.bothWays(formula), scope);
      case 'naf':
        return this.refuse('Naf', formula.at, this.formula(formula.formula, scope), scope);
      case 'aggregate': {
        const inner = this.within('forall', formula.variables, scope, (own) => {
          const [row, rows] = [
            freeVariables(formula.formula).map((name) => own.get(name)!),
            this.formula(formula.formula, own),
          ];
          // A variable that is simplified away would still be counted, and then only the text tells the formula.
          const isWhole = [...variablesOf(row)].every((id) => variablesIn(rows).has(id));
          return and(
            holds(isWhole ? 'row' : printFormula(formula.formula), ...row),
            this.formula(formula.equation, own),
            rows,
          );
        });
        return this.refuse('Aggregate', formula.at, inner, scope);
      }
      case 'default':
        throw new Error('a default fact survived expansion');
      default: {
        const marked = mapTerms(markNestedCalls(formula), divideLast);
        const domains: Sentence[] = [];
        const sentence =
          marked.kind === 'external'
            ? this.call(marked, scope, domains)
            : this.atomic(marked, scope, domains);
        return concluded ? whereDefined(sentence, domains, concluded) : and(...domains, sentence);
      }
    }
  }
}

/** A value that the conclusion itself chooses must make its calls defined, or any other would meet it for nothing. */
function whereDefined(atomic: Sentence, domains: readonly Sentence[], concluded: Concluded): Sentence {
  const [claims, conditions]: Sentence[][] = [[], []];
  for (const domain of domains) {
    const ids = [...variablesIn(domain)];
    if (ids.some((id) => concluded.chosen.has(id))) claims.push(domain);
    else (ids.every((id) => concluded.outer.has(id)) ? concluded.domains : conditions).push(domain);
  }
  return implies(and(...conditions), and(...claims, atomic));
}
