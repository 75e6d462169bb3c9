// A document as a person would write it: one clause a line, long formulas broken, comments kept in place.
import type { Position } from './diagnostics.js';
import {
  asSide,
  printClause,
  printDescriptors,
  printFormula,
  printOpening,
  printQuantifier,
  printSummary,
  printTerm,
  type Style,
} from './printer.js';
import { bothWays, type Clause, type Comment, type Document, type Formula } from './tree.js';
import { eachAtomic } from './walk.js';

const WIDTH = 100;

/** The offsets of the first and the last atomic formula. */
function span(formula: Formula): [number, number] {
  let [low, high] = [Infinity, -1];
  eachAtomic(formula, ({ at }) => ([low, high] = [Math.min(low, at.offset), Math.max(high, at.offset)]));
  return high < 0 ? [-1, -1] : [low, high];
}

function textBefore({ source, offset }: Position): string {
  return source.text.slice(Math.max(0, offset - 200), offset);
}

class Page {
  readonly lines: string[] = [];
  private next = 0;
  private endsInComment = false;

  constructor(
    private readonly style: Style,
    private readonly comments: readonly Comment[],
  ) {}

  line(indent: string, text: string): void {
    this.lines.push(indent + text);
    this.endsInComment = false;
  }

  private append(text: string): void {
    this.lines[this.lines.length - 1] += text;
  }

  gap(): void {
    if (/[^(]$/.test(this.lines.at(-1) ?? '')) this.lines.push('');
  }

  private keepGap(at: Position): void {
    if (/\n[^\S\n]*\n[^\S\n]*$/.test(textBefore(at))) this.gap();
  }

  private commentBefore(offset: number): boolean {
    return this.next < this.comments.length && this.comments[this.next].at.offset < offset;
  }

  /** Writes the comments that stand before an offset. One that ended a line still does. */
  flush(indent: string, offset: number, onlyTrailing = false): void {
    for (; this.commentBefore(offset); this.next++) {
      const { text, at } = this.comments[this.next];
      const trailing = /\S[^\S\n]*$/.test(textBefore(at)) && this.lines.at(-1) && !this.endsInComment;
      if (trailing) this.append(`  ${text}`);
      else if (onlyTrailing) return;
      else {
        this.keepGap(at);
        this.lines.push(indent + text);
      }
      this.endsInComment = true;
    }
  }

  start(indent: string, at: Position): void {
    this.flush(indent, at.offset);
    this.keepGap(at);
  }

  private fits(indent: string, text: string, formula: Formula): boolean {
    return indent.length + text.length <= WIDTH && !this.commentBefore(span(formula)[1]);
  }

  private block(indent: string, opening: string, formulas: readonly Formula[], closing: string): void {
    this.line(indent, opening);
    // Past this depth, more indentation only pushes the text off the page.
    for (const part of formulas) this.formula(indent.length < 60 ? `${indent}  ` : indent, part);
    this.line(indent, closing);
  }

  private rule(indent: string, [conclusion, condition]: readonly Formula[], tail = ''): void {
    this.formula(indent, asSide(conclusion), ' :-');
    this.formula(`${indent}  `, asSide(condition), tail);
  }

  formula(indent: string, formula: Formula, tail = ''): void {
    this.flush(indent, span(formula)[0]);
    const text = printFormula(formula, this.style) + tail;
    if (this.fits(indent, text, formula)) return this.line(indent, text);
    switch (formula.kind) {
      case 'and':
      case 'or':
        return this.block(indent, formula.kind === 'and' ? 'And(' : 'Or(', formula.formulas, `)${tail}`);
      case 'exists':
      case 'forall':
      case 'naf':
      case 'neg':
        if ('variables' in formula && !formula.variables.length)
          return this.formula(indent, formula.formula, tail);
        return this.block(indent, printOpening(formula), [formula.formula], `)${tail}`);
      case 'equivalent':
        return this.formula(indent, bothWays(formula), tail);
      case 'implies':
      case 'entails':
        return this.rule(indent, formula.formulas, tail);
      case 'aggregate':
        return this.block(indent, printSummary(formula, this.style), [formula.formula], `)${tail}`);
      case 'atom':
      case 'default': {
        const oid = formula.kind === 'atom' && formula.oid ? `${printTerm(formula.oid, this.style)}#` : '';
        const [open, close] = formula.kind === 'atom' ? '()' : '{}';
        this.line(indent, oid + printTerm(formula.op, this.style) + open);
        for (const descriptor of printDescriptors(formula.descriptors, this.style))
          this.line(`${indent}  `, descriptor);
        return this.line(indent, close + tail);
      }
      default:
        return this.line(indent, text);
    }
  }

  clause(indent: string, clause: Clause): void {
    const { variables, conclusion, condition } = clause;
    const quantified = variables.length > 0;
    if (!condition && this.fits(indent, printClause(clause, this.style), conclusion)) {
      return this.line(indent, printClause(clause, this.style));
    }
    const inner = quantified ? `${indent}  ` : indent;
    if (quantified) this.line(indent, `${printQuantifier('Forall', variables)} (`);
    const rule = printClause({ ...clause, variables: [] }, this.style);
    if (condition && this.fits(inner, rule, condition)) this.line(inner, rule);
    else if (condition) this.rule(inner, [conclusion, condition]);
    else this.formula(inner, conclusion);
    if (quantified) this.line(indent, ')');
  }
}

export function layoutDocument(
  { base, prefixes, imports, clauses, queries, comments }: Document,
  firstOrder = false,
): string {
  const page = new Page({ prefixes, abridged: true, firstOrder }, comments);
  // Comments with no code before them head the file.
  let end = 0;
  for (const { text, at } of comments) {
    if (at.source.text.slice(end, at.offset).trim()) break;
    end = at.offset + text.length;
  }
  page.flush('', end);
  page.line('', 'RuleML (');
  if (base !== undefined) page.line('  ', `Base(<${base}>)`);
  for (const [prefix, iri] of prefixes) page.line('  ', `Prefix(${prefix}: <${iri}>)`);
  for (const { iri, profile, at } of imports) {
    page.flush('  ', at.offset);
    page.line('  ', `Import(<${iri}>${profile ? ` <${profile}>` : ''})`);
  }
  if (clauses.length) {
    page.gap();
    page.line('  ', 'Assert (');
    let previous: Position | undefined;
    for (const clause of clauses) {
      if (clause.at !== previous) page.start('    ', (previous = clause.at));
      page.clause('    ', clause);
    }
    page.flush('    ', queries[0]?.at.offset ?? Infinity, queries.length > 0);
    page.line('  ', ')');
  }
  for (const { formula, at } of queries) {
    page.start('  ', at);
    page.line('  ', 'Query (');
    page.formula('    ', formula);
    page.line('  ', ')');
  }
  page.flush('  ', Infinity);
  page.line('', ')');
  return `${page.lines.join('\n')}\n`;
}

export function layoutFormula(
  formula: Formula,
  { prefixes, comments }: Pick<Document, 'prefixes' | 'comments'>,
  firstOrder = false,
): string {
  const page = new Page({ prefixes, abridged: true, firstOrder }, comments);
  page.formula('', formula);
  page.flush('', Infinity);
  return `${page.lines.join('\n')}\n`;
}
