// RuleML/XML to trees (paper, 4.2).
import { aggregate, scopeAggregates } from '../aggregates.js';
import type { ParseOptions } from '../build.js';
import { inputError, type Source } from '../diagnostics.js';
import { USE_PROVE } from '../syntax-errors.js';
import { atom, exists, forall, implies, soleTuple, tuple } from '../tree.js';
import type { Clause, Descriptor, Document, External, Formula, Prefixes, Query, Term } from '../tree.js';
import { checkAttributes } from './attributes.js';
import { closeClause, closeFormula, closureOf, joinShared, within, type Binding } from './closures.js';
import { parseElements, type Element, type XmlFile } from './elements.js';
import { resolveKeys } from './keys.js';
import { Leaves } from './leaves.js';
import { content, refuse, refuseBeyondHorn, roles, sequence, skip } from './stripes.js';

export interface XmlOptions extends ParseOptions {
  /** RuleML has no `External`, so a call is known by its IRI. */
  isBuiltin(op: Term, use: 'term' | 'formula'): boolean;
  /** Whether an IRI is in a namespace of built-ins. */
  isReserved(iri: string): boolean;
  /** Where the file is, for a relative `xml:base`. */
  readonly address: string;
}

const DESCRIPTOR_EDGES = ['tupdep', 'tup', 'slotdep', 'slot'];
const NOT_HORN = ['Neg', 'Forall', 'Implies', 'Equivalent', 'Entails'];
const OUTERMOST: Binding = { variables: [] };

/** Whether an `<And>` among the assertions is a list of clauses, and not one conclusion. */
function holdsClauses(element: Element): boolean {
  return (
    element.attributes.has('mapClosure') ||
    content(element)
      .map((child) => skip(child, 'formula'))
      .some(
        (part) =>
          /^(?:Implies|Forall)$/.test(part.name) ||
          part.attributes.has('closure') ||
          (part.name === 'And' && holdsClauses(part)),
      )
  );
}

class XmlReader {
  readonly clauses: Clause[] = [];
  readonly queries: Query[] = [];
  private readonly leaves: Leaves;
  /** Predicates that are named like built-ins and are none: where each is asked for, and which are concluded. */
  private readonly asked = new Map<string, Element>();
  private readonly defined = new Set<string>();

  constructor(
    file: XmlFile,
    private readonly options: XmlOptions,
    inherited: Prefixes = new Map(),
  ) {
    this.leaves = new Leaves(file, inherited, options);
    resolveKeys(file.root, (key, element) => this.leaves.expand(key, element), options.spend);
    checkAttributes(file.root, options.firstOrder);
  }

  /** Call when all is read. */
  finish(): void {
    this.leaves.nameSkolems();
    for (const [iri, element] of this.asked)
      if (!this.defined.has(iri)) throw refuse(element, ` with the unknown built-in <${iri}>`);
  }

  private reserved(op: Term): string | undefined {
    return op.kind === 'constant' && op.type === 'iri' && this.options.isReserved(op.value)
      ? op.value
      : undefined;
  }

  private descriptor(element: Element): Descriptor {
    const dependent = element.name.endsWith('dep');
    if (element.name.startsWith('tup')) {
      const inner = skip(element, element.name);
      if (inner.name !== 'Tuple') throw refuse(inner, ` inside <${element.name}>`);
      return tuple(
        sequence(content(inner), 'arg').map((arg) => this.term(arg)),
        dependent,
      );
    }
    const [name, filler] = roles(element, ['name', 'filler']);
    return { kind: 'slot', dependent, name: this.term(name), filler: this.term(filler) };
  }

  /** An `<Atom>` or an `<Expr>`. */
  private psoa(element: Element): { oid?: Term; op: Term; descriptors: Descriptor[]; evaluated: boolean } {
    const children = content(element);
    const oid = children.find(({ name }) => name === 'oid');
    const op = children.find(({ name }) => name === 'op' || name === 'Rel' || name === 'Fun');
    if (!op) throw inputError(`<${element.name}> needs <op>, <Rel> or <Fun>`, element.at);
    const rest = children.filter((child) => child !== oid && child !== op);
    const args: Term[] = [];
    for (const arg of sequence(
      rest.filter(({ name }) => !DESCRIPTOR_EDGES.includes(name)),
      'arg',
    ))
      args.push(this.term(arg));
    const descriptors: Descriptor[] = args.length ? [tuple(args)] : [];
    for (const child of rest)
      if (DESCRIPTOR_EDGES.includes(child.name)) descriptors.push(this.descriptor(child));
    const evaluated = [element, skip(op, 'op')].some(
      ({ attributes }) => attributes.get('per')?.trim() === 'value',
    );
    return { oid: oid && this.term(skip(oid, 'oid')), op: this.term(skip(op, 'op')), descriptors, evaluated };
  }

  private call(
    op: Term,
    descriptors: readonly Descriptor[],
    { at }: Element,
    use: 'term' | 'formula',
  ): External | undefined {
    const args = descriptors.length ? soleTuple(descriptors) : [];
    return args && op.kind === 'constant' && this.options.isBuiltin(op, use)
      ? { kind: 'external', op, args, at }
      : undefined;
  }

  private term(element: Element): Term {
    const { name, at } = element;
    if (['Ind', 'Data', 'Rel', 'Fun', 'Skolem'].includes(name)) return this.leaves.constant(element);
    if (name === 'Var') return this.leaves.variable(element);
    if (name !== 'Expr' && name !== 'Atom') throw refuse(element, ' as a term');
    const { oid, op, descriptors, evaluated } = this.psoa(element);
    if (oid || name === 'Atom') return atom(oid, op, descriptors, at);
    const call = evaluated && this.call(op, descriptors, element, 'term');
    if (call) return call;
    if (evaluated && this.reserved(op)) throw refuse(element, ` with this call of <${this.reserved(op)}>`);
    return { kind: 'expression', op, descriptors };
  }

  private quantified(element: Element): [variables: string[], body: Element] {
    const children = content(element);
    const declared = children.filter(({ name }) => name === 'declare' || name === 'Var');
    const variables = declared.flatMap((child) => {
      const variable = skip(child, 'declare');
      if (variable.name !== 'Var') throw refuse(variable, ' inside <declare>');
      return this.leaves.variable(variable).name || [];
    });
    return [
      [...new Set(variables)],
      roles(
        element,
        ['formula'],
        children.filter((child) => !declared.includes(child)),
      )[0],
    ];
  }

  formula(element: Element, concluded: boolean, binding: Binding): Formula {
    return closeFormula(
      this.unclosed(element, concluded, binding),
      element,
      concluded,
      binding,
      this.options.firstOrder,
    );
  }

  /** A side of an `<Entails>`: clauses, each closed by itself. */
  private rulebase(element: Element, outer: Binding): Formula {
    const isList = element.name === 'Rulebase';
    const isShared = isList && element.attributes.get('closure')?.trim() === 'existential';
    const closure = (isList && element.attributes.get('mapClosure')) || (isShared ? undefined : 'universal');
    const parts = isList ? sequence(content(element), 'formula') : [element];
    const clauses: Formula = {
      kind: 'and',
      formulas: parts.map((part) => this.formula(part, false, { ...outer, closure })),
    };
    return isShared ? closeFormula(clauses, element, false, outer, true) : clauses;
  }

  private unclosed(element: Element, concluded: boolean, outer: Binding): Formula {
    const { name, at } = element;
    const { firstOrder } = this.options;
    if (concluded && (name === 'Naf' || name === 'Aggregate')) throw refuse(element, ' in a conclusion');
    if (!firstOrder && concluded && name === 'Or') throw refuseBeyondHorn(element, ' in a conclusion');
    if (!firstOrder && NOT_HORN.includes(name))
      throw refuseBeyondHorn(
        element,
        /^(?:Implies|Forall)$/.test(name) ? ` inside a ${concluded ? 'conclusion' : 'condition'}` : '',
      );
    switch (name) {
      case 'And':
      case 'Or':
        return {
          kind: name === 'And' ? 'and' : 'or',
          formulas: sequence(content(element), 'formula').map((part) =>
            this.formula(part, concluded, within(element, outer)),
          ),
        };
      case 'Exists':
      case 'Forall': {
        const [variables, body] = this.quantified(element);
        const formula = this.formula(body, concluded, within(element, outer, variables));
        return (name === 'Exists' ? exists : forall)(variables, formula);
      }
      case 'Neg':
        return {
          kind: 'neg',
          formula: this.formula(roles(element, ['strong'])[0], false, within(element, outer)),
        };
      case 'Implies': {
        const [premise, then] = roles(element, ['if', 'then']);
        const inner = within(element, outer);
        return implies(this.formula(then, concluded, inner), this.formula(premise, false, inner));
      }
      case 'Equivalent': {
        const sides = sequence(content(element), 'torso');
        if (sides.length !== 2) throw inputError('<Equivalent> must hold two formulas', at);
        return {
          kind: 'equivalent',
          formulas: sides.map((side) => this.formula(side, false, within(element, outer))),
        };
      }
      case 'Entails':
        return {
          kind: 'entails',
          formulas: roles(element, ['if', 'then'])
            .map((side) => this.rulebase(side, outer))
            .reverse(),
        };
      case 'Naf': {
        const formula = this.formula(roles(element, ['weak'])[0], false, within(element, outer));
        return { kind: 'naf', formula, written: formula, at };
      }
      case 'Aggregate': {
        const [equation, formula] = roles(element, ['result', 'formula']).map((part) =>
          this.formula(part, false, within(element, outer)),
        );
        if (equation.kind !== 'equal')
          throw inputError('<Aggregate> holds an <Equal>, and then a formula', at);
        return aggregate(equation.left, equation.right, formula, at, this.options.localSuffix);
      }
      case 'Equal':
      case 'Subclass': {
        if (concluded && element.attributes.get('oriented')?.trim() === 'yes')
          throw refuse(element, ' with oriented="yes" in a conclusion');
        const [left, right] = roles(element, name === 'Equal' ? ['left', 'right'] : ['sub', 'super']).map(
          (side) => this.term(side),
        );
        return { kind: name === 'Equal' ? 'equal' : 'subclass', left, right, at };
      }
      case 'Atom': {
        const { oid, op, descriptors } = this.psoa(element);
        const call =
          oid || (concluded && !firstOrder) ? undefined : this.call(op, descriptors, element, 'formula');
        const reserved = call || oid ? undefined : this.reserved(op);
        if (reserved && concluded) this.defined.add(reserved);
        else if (reserved && !this.asked.has(reserved)) this.asked.set(reserved, element);
        return call ?? atom(oid, op, descriptors, at);
      }
      default:
        throw refuse(element);
    }
  }

  private assert(element: Element, outer: Binding): void {
    const { name, at } = element;
    const closure = closureOf(element, outer);
    if (
      name === 'Assert' ||
      name === 'Rulebase' ||
      (name === 'And' && closure !== 'existential' && holdsClauses(element))
    ) {
      const [each, first] = [element.attributes.get('mapClosure'), this.clauses.length];
      const inherited = element.attributes.has('closure') ? undefined : outer.shared;
      const shared =
        each || closure !== 'existential' ? undefined : (inherited ?? new Map<Clause, readonly string[]>());
      const inner = { ...outer, closure: each ?? closure, shared };
      for (const part of sequence(content(element), 'formula')) this.assert(part, inner);
      if (shared && !inherited)
        for (const clause of joinShared(this.clauses.splice(first), shared)) this.clauses.push(clause);
    } else if (name === 'Forall') {
      const [declared, body] = this.quantified(element);
      const inner = within(element, outer, declared);
      this.assert(
        body,
        inner.closure ? inner : { ...inner, closure, outsideForall: closure === 'existential' },
      );
    } else if (name === 'Implies') {
      const [premise, then] = roles(element, ['if', 'then']);
      const inner = within(element, outer);
      const conclusion = this.formula(then, true, inner);
      const condition = scopeAggregates(this.formula(premise, false, inner), conclusion);
      this.clauses.push(closeClause({ conclusion, condition, at }, element, outer));
    } else {
      const conclusion = this.unclosed(element, true, outer);
      this.clauses.push(closeClause({ conclusion, condition: undefined, at }, element, outer));
    }
  }

  performative(element: Element): void {
    if (element.name === 'RuleML')
      for (const act of sequence(content(element), 'act')) this.performative(act);
    else if (element.name !== 'Query') this.assert(element, OUTERMOST);
    else
      for (const part of sequence(content(element), 'formula')) {
        const formula = this.formula(part, false, within(element, OUTERMOST));
        this.queries.push({
          formula: scopeAggregates(closeFormula(formula, element, false, OUTERMOST, this.options.firstOrder)),
          at: part.at,
        });
      }
  }
}

export function parseXmlDocument(source: Source, options: XmlOptions): Document {
  const file = parseElements(source, options);
  const reader = new XmlReader(file, options);
  reader.performative(file.root);
  reader.finish();
  const { clauses, queries } = reader;
  return { base: file.root.scope.base, prefixes: file.prefixes, imports: [], clauses, queries, comments: [] };
}

export function parseXmlQuery(source: Source, options: XmlOptions): Query {
  const file = parseElements(source, options);
  const { root } = file;
  const reader = new XmlReader(file, options, options.prefixes);
  const acts = ['RuleML', 'Query', 'Assert', ...(options.firstOrder ? [] : ['Forall', 'Implies'])];
  if (acts.includes(root.name)) reader.performative(root);
  else reader.queries.push({ formula: scopeAggregates(reader.formula(root, false, OUTERMOST)), at: root.at });
  if (reader.clauses.length)
    throw inputError(
      `this is a KB, not a query; the KB comes first: psoa2tptp KB QUERY${/^(?:Forall|Implies)$/.test(root.name) ? `. If it is a conjecture, ${USE_PROVE}` : ''}`,
      root.at,
    );
  if (reader.queries.length !== 1) throw inputError('a query file holds exactly one formula', root.at);
  reader.finish();
  return reader.queries[0];
}
