// Trees to PSOA presentation syntax, on one line. `layout.ts` breaks long lines.
import { summaryOf } from './aggregates.js';
import { isNumeral, spell } from './constants.js';
import { KEYWORDS, escapeName, isName, quoteString } from './names.js';
import { bothWays, implies } from './tree.js';
import type {
  Aggregate,
  Clause,
  Constant,
  Descriptor,
  Exists,
  Forall,
  Formula,
  Naf,
  Neg,
  Prefixes,
  Term,
} from './tree.js';

export interface Style {
  /** Shorten IRIs with these. */
  readonly prefixes?: Prefixes;
  /** Leave out the `_` of a local name where it is optional. */
  readonly abridged?: boolean;
  /** `Neg` is a keyword, so the name keeps its `_`. */
  readonly firstOrder?: boolean;
  /** Print variables without their `?`, as answers do. */
  readonly bareVariables?: boolean;
  /** Also print what PSOA cannot spell: that a symbol is a Skolem one, and an aggregate's own variables. */
  readonly explicit?: boolean;
}

function printIri(iri: string, { prefixes }: Style): string {
  let best = `<${iri}>`;
  for (const [prefix, namespace] of prefixes ?? []) {
    const rest = iri.slice(namespace.length);
    if (
      iri.startsWith(namespace) &&
      isName(rest) &&
      (best[0] === '<' || prefix.length + rest.length + 1 < best.length)
    ) {
      best = `${prefix}:${rest}`;
    }
  }
  return best;
}

function printConstant(constant: Constant, style: Style): string {
  const { type, value, datatype } = constant;
  if (type === 'iri') return printIri(value, style);
  if (datatype) return `${quoteString(value)}^^${printIri(datatype, style)}`;
  if (type === 'skolem' && !style.explicit) return `_${value}`;
  const bare = style.abridged && type === 'local' && isName(value) && value[0] !== '_';
  const isKeyword = (): boolean => KEYWORDS.includes(value) || (value === 'Neg' && style.firstOrder === true);
  return bare && !isNumeral(value) && !isKeyword() ? value : spell(constant);
}

/** One text for each descriptor. A dependent tuple that stands alone goes without brackets. */
export function printDescriptors(descriptors: readonly Descriptor[], style: Style): string[] {
  const texts: string[] = [];
  for (const descriptor of descriptors) {
    const sign = descriptor.dependent ? '+' : '-';
    if (descriptor.kind === 'slot') {
      texts.push(`${printTerm(descriptor.name, style)}${sign}>${printTerm(descriptor.filler, style)}`);
      continue;
    }
    const terms: string[] = [];
    for (const term of descriptor.terms) terms.push(printTerm(term, style));
    const implicit = descriptors.length === 1 && descriptor.dependent && terms.length;
    texts.push(implicit ? terms.join(' ') : `${sign}[${terms.join(' ')}]`);
  }
  return texts;
}

export function printTerm(term: Term, style: Style = {}): string {
  switch (term.kind) {
    case 'constant':
      return printConstant(term, style);
    case 'variable':
      return (style.bareVariables ? '' : '?') + escapeName(term.name);
    case 'external':
      return `External(${printTerm(term.op, style)}(${term.args.map((arg) => printTerm(arg, style)).join(' ')}))`;
    case 'expression':
      return `${printTerm(term.op, style)}(${printDescriptors(term.descriptors, style).join(' ')})`;
    case 'atom': {
      const typed = `${term.oid ? printTerm(term.oid, style) : ''}#${printTerm(term.op, style)}`;
      // `o#f(a)()` needs its empty parentheses, or it would read as `o#f(a)`.
      if (!term.descriptors.length && term.op.kind !== 'expression') return typed;
      return `${typed}(${printDescriptors(term.descriptors, style).join(' ')})`;
    }
  }
}

export function printQuantifier(keyword: string, variables: readonly string[]): string {
  return [keyword, ...variables.map((name) => `?${escapeName(name)}`)].join(' ');
}

/** An aggregate up to its formula. */
export function printSummary(aggregate: Aggregate, style: Style): string {
  const { name, result, value } = summaryOf(aggregate);
  const keyword = printQuantifier('Aggregate', style.explicit ? aggregate.variables : []);
  return `${keyword}(${printTerm(result, style)} = ${name}(${value ? printTerm(value, style) : ''})`;
}

/** A formula that holds one other, up to that one. */
export function printOpening(formula: Exists | Forall | Naf | Neg): string {
  const keyword = formula.kind[0].toUpperCase() + formula.kind.slice(1);
  return 'variables' in formula ? `${printQuantifier(keyword, formula.variables)} (` : `${keyword}(`;
}

/** PSOA has no brackets for grouping, so a rule that is a side of another stands in an `And`. */
export function asSide(formula: Formula): Formula {
  return formula.kind === 'implies' || formula.kind === 'entails'
    ? { kind: 'and', formulas: [formula] }
    : formula;
}

export function printFormula(formula: Formula, style: Style = {}): string {
  switch (formula.kind) {
    case 'and':
    case 'or':
      return `${formula.kind === 'and' ? 'And' : 'Or'}(${formula.formulas.map((part) => printFormula(part, style)).join(' ')})`;
    case 'exists':
    case 'forall':
    case 'naf':
    case 'neg':
      if ('variables' in formula && !formula.variables.length) return printFormula(formula.formula, style);
      return `${printOpening(formula)}${printFormula(formula.formula, style)})`;
    case 'equivalent':
      return printFormula(bothWays(formula), style);
    case 'implies':
    case 'entails':
      return formula.formulas.map((side) => printFormula(asSide(side), style)).join(' :- ');
    case 'aggregate':
      return `${printSummary(formula, style)} ${printFormula(formula.formula, style)})`;
    case 'equal':
      return `${printTerm(formula.left, style)} = ${printTerm(formula.right, style)}`;
    case 'subclass':
      // The space keeps `##` apart from the `#` of an embedded atom.
      return `${printTerm(formula.left, style)}##${printTerm(formula.right, style).replace(/^#/, ' #')}`;
    case 'default':
      return `${printTerm(formula.op, style)}{${printDescriptors(formula.descriptors, style).join(' ')}}`;
    case 'atom':
      return printTerm(formula.oid ? formula : { ...formula, kind: 'expression' }, style);
    case 'external':
      return printTerm(formula, style);
  }
}

export function printClause({ variables, conclusion, condition }: Clause, style: Style = {}): string {
  const text = printFormula(implies(conclusion, condition), style);
  return variables.length ? `${printQuantifier('Forall', variables)} (${text})` : text;
}
