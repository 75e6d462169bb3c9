// Trees to RuleML/XML. The schema has no default facts and no embedded atoms, so those must be gone by now.
import { isNumeral } from '../constants.js';
import { XSD } from '../namespaces.js';
import { inputError, warning, type Diagnostic, type Position } from '../diagnostics.js';
import {
  conjuncts,
  implies,
  soleTuple,
  tuple,
  type Clause,
  type Constant,
  type Descriptor,
  type Document,
  type Formula,
  type Prefixes,
  type Term,
} from '../tree.js';
import { RULEML, XSI } from './namespaces.js';

/** Characters that XML 1.0 cannot hold, even as references. */
export const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeXml(text: string): string {
  const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text.replace(
    /[&<>"\t\n\r\x7f-\x9f]/g,
    (character) => named[character] ?? `&#${character.charCodeAt(0)};`,
  );
}

/** A leaf is its finished text. */
type Node =
  string | { readonly name: string; readonly attributes?: string; readonly children: readonly Node[] };

const node = (name: string, children: readonly Node[], attributes = ''): Node => ({
  name,
  attributes,
  children,
});

function render(root: Node): string {
  const lines: string[] = [];
  const work: [Node, number][] = [[root, 0]];
  for (let item = work.pop(); item; item = work.pop()) {
    const [current, level] = item;
    const indent = '  '.repeat(Math.min(level, 40));
    if (typeof current === 'string') {
      lines.push(indent + current);
      continue;
    }
    const { name, attributes, children } = current;
    const flat =
      children.length < 8 && children.every((child) => typeof child === 'string')
        ? children.join('')
        : undefined;
    if (flat !== undefined && flat.length < 80)
      lines.push(`${indent}<${name}${attributes}>${flat}</${name}>`);
    else {
      lines.push(`${indent}<${name}${attributes}>`);
      work.push([`</${name}>`, level]);
      for (const child of children.toReversed()) work.push([child, level + 1]);
    }
  }
  return lines.join('\n');
}

export class XmlWriter {
  readonly warnings: Diagnostic[] = [];
  private at: Position | undefined;

  private leaf(name: string, text: string, attributes = ''): string {
    if (text.search(NOT_XML) >= 0)
      throw inputError('XML cannot hold a control character that stands here', this.at);
    return text ? `<${name}${attributes}>${escapeXml(text)}</${name}>` : `<${name}${attributes}/>`;
  }

  private beyondSchema(what: string): void {
    this.warnings.push(
      warning(
        `RuleML's schema does not allow ${what}; psoa2tptp reads it back, but a validator will object`,
        this.at,
      ),
    );
  }

  private constant({ type, value, datatype }: Constant, role: string): string {
    if (type === 'iri') return this.leaf(role, '', ` iri="${escapeXml(value)}"`);
    if (type === 'top') return this.leaf(role, value);
    if (type === 'local' || type === 'skolem')
      return this.leaf(role, /^(?:_|Top$|$)/.test(value) || isNumeral(value) ? `_${value}` : value);
    const typed =
      datatype ??
      (type === 'string' && (role !== 'Ind' || isNumeral(value.trim())) ? `${XSD}string` : undefined);
    if (typed === undefined) return this.leaf(role === 'Ind' ? 'Data' : role, value);
    if (typed.startsWith(XSD)) return this.leaf(role, value, ` type="${escapeXml(typed)}"`);
    this.beyondSchema('a datatype outside XML Schema');
    return this.leaf('Data', value, ` xmlns:xsi="${XSI}" xsi:type="${escapeXml(typed)}"`);
  }

  private named(term: Term, role: 'Rel' | 'Fun', edge: string): Node {
    if (term.kind !== 'constant') this.beyondSchema(`a variable or an expression in <${edge}>`);
    return node(edge, [term.kind === 'constant' ? this.constant(term, role) : this.term(term)]);
  }

  private application(op: Term, role: 'Rel' | 'Fun', descriptors: readonly Descriptor[]): Node[] {
    const children = [this.named(op, role, 'op')];
    const plain = soleTuple(descriptors);
    for (const term of plain ?? []) children.push(this.term(term));
    for (const one of plain?.length ? [] : descriptors) {
      const suffix = one.dependent ? 'dep' : '';
      if (one.kind === 'slot' && one.name.kind === 'variable') this.beyondSchema('a variable as a slot name');
      if (one.kind === 'slot')
        children.push(node(`slot${suffix}`, [this.term(one.name), this.term(one.filler)]));
      else
        children.push(
          node(`tup${suffix}`, [
            node(
              'Tuple',
              one.terms.map((term) => this.term(term)),
            ),
          ]),
        );
    }
    return children;
  }

  private term(term: Term): Node {
    if (term.kind === 'constant') return this.constant(term, 'Ind');
    if (term.kind === 'variable') return this.leaf('Var', term.name);
    if (term.kind === 'external')
      return node(
        'Expr',
        this.application(term.op, 'Fun', term.args.length ? [tuple(term.args)] : []),
        ' per="value"',
      );
    return node('Expr', this.application(term.op, 'Fun', term.descriptors));
  }

  /** The schema wants an `And` between a quantifier or a Naf and a Naf inside it. */
  private inner(formula: Formula): Node {
    return formula.kind === 'naf' ? node('And', [this.formula(formula)]) : this.formula(formula);
  }

  private quantified(name: string, variables: readonly string[], body: Node): Node {
    return variables.length
      ? node(name, [...variables.map((variable) => this.leaf('Var', variable)), body])
      : body;
  }

  private rule(name: string, [conclusion, condition]: readonly Node[]): Node {
    return node(name, [node('if', [condition]), node('then', [conclusion])]);
  }

  formula(formula: Formula): Node {
    if ('at' in formula) this.at = formula.at;
    switch (formula.kind) {
      case 'and':
      case 'or':
        return node(
          formula.kind === 'and' ? 'And' : 'Or',
          formula.formulas.map((part) => this.formula(part)),
        );
      case 'exists':
        return this.quantified('Exists', formula.variables, this.inner(formula.formula));
      case 'forall':
        return this.quantified('Forall', formula.variables, this.inner(formula.formula));
      case 'naf':
      case 'neg':
        return node(formula.kind === 'naf' ? 'Naf' : 'Neg', [this.inner(formula.formula)]);
      case 'implies':
        return this.rule(
          'Implies',
          formula.formulas.map((side) => this.formula(side)),
        );
      case 'entails':
        return this.rule(
          'Entails',
          formula.formulas.map((side) =>
            node(
              'Rulebase',
              conjuncts(side).map((part) => this.formula(part)),
            ),
          ),
        );
      case 'equivalent':
        return node(
          'Equivalent',
          formula.formulas.map((side) => node('torso', [this.inner(side)])),
        );
      case 'aggregate':
        this.beyondSchema('an Aggregate');
        return node('Aggregate', [this.formula(formula.equation), this.formula(formula.formula)]);
      case 'equal':
        return node('Equal', [this.term(formula.left), this.term(formula.right)]);
      case 'subclass':
        return node('Subclass', [
          this.named(formula.left, 'Rel', 'sub'),
          this.named(formula.right, 'Rel', 'super'),
        ]);
      case 'external':
        return node(
          'Atom',
          this.application(formula.op, 'Rel', formula.args.length ? [tuple(formula.args)] : []),
        );
      case 'atom':
        return node('Atom', [
          ...(formula.oid ? [node('oid', [this.term(formula.oid)])] : []),
          ...this.application(formula.op, 'Rel', formula.descriptors),
        ]);
      case 'default':
        throw new Error('a default fact survived expansion');
    }
  }

  private clause({ variables, conclusion, condition }: Clause): Node {
    return this.quantified('Forall', variables, this.formula(implies(conclusion, condition)));
  }

  document({ clauses, queries }: Pick<Document, 'clauses' | 'queries'>): Node {
    const asserted = node(
      'Assert',
      clauses.map((clause) => this.clause(clause)),
    );
    return node('RuleML', [
      asserted,
      ...queries.map(({ formula }) => node('Query', [this.formula(formula)])),
    ]);
  }

  /** Queries are written with the KB's prefixes, so those are kept, as instructions that other tools skip. */
  file(root: Node, prefixes: Prefixes): string {
    const declarations = [...prefixes]
      .map(([prefix, iri]) => `<?psoa-prefix ${prefix}: ${iri} ?>\n`)
      .join('');
    const rooted = typeof root === 'string' ? root : { ...root, attributes: ` xmlns="${RULEML}"` };
    // An IRI whose scheme is also a prefix would be read back as a prefixed name.
    const body = render(rooted).replace(
      / (?:iri|xsi:type)="([A-Za-z][\w.-]*):(?!\/\/)/g,
      (start, scheme: string) =>
        prefixes.has(scheme) || /^xsd?$/.test(scheme) ? ` xmlns:${scheme}="${scheme}:"${start}` : start,
    );
    return `<?xml version="1.0" encoding="UTF-8"?>\n${declarations}${body}\n`;
  }
}
