// Names that the KB does not have: misspellings in a query, and keywords in the wrong letter case.
import { distance } from 'fastest-levenshtein';
import { spell, unspell } from '../syntax/constants.js';
import { diagnostic, warning, type Diagnostic, type Report } from '../syntax/diagnostics.js';
import { bareText, ownName, typos } from '../syntax/likeness.js';
import { escapeName, quoteString } from '../syntax/names.js';
import { swapping, type Mend } from '../syntax/mends.js';
import { printTerm, type Style } from '../syntax/printer.js';
import { miscasedKeyword, miscasedMend, miscasedMessage } from '../syntax/syntax-errors.js';
import {
  soleTuple,
  type Clause,
  type Constant,
  type Prefixes,
  type Query,
  type Term,
} from '../syntax/tree.js';
import { eachAtomic, eachInClause, eachTerm, freeVariables } from '../syntax/walk.js';
import { findBuiltin } from '../builtins/table.js';
import { SHARE_NAMES, UNKNOWN, asWarning, isRenamed } from './slips/slip.js';
import { Slips } from './slips/slips.js';

const isNamed = (term: Term): boolean =>
  term.kind === 'constant' && (term.type === 'local' || term.type === 'iri');

export class Vocabulary {
  private spellings: Set<string> | undefined;

  private madeSlips: Slips | undefined;

  constructor(
    private readonly clauses: readonly Clause[],
    private readonly prefixes: Prefixes,
  ) {}

  /** How messages spell the KB's terms. */
  get style(): Style {
    return { prefixes: this.prefixes, abridged: true };
  }

  get slips(): Slips {
    return (this.madeSlips ??= new Slips(this.clauses, this.style));
  }

  /** The spellings of the KB's local names and IRIs. */
  get names(): ReadonlySet<string> {
    if (!this.spellings) {
      const constants = new Set<Term>();
      for (const clause of this.clauses)
        eachInClause(clause, (atomic) => eachTerm(atomic, (term) => isNamed(term) && constants.add(term)));
      this.spellings = new Set([...constants].map((term) => printTerm(term)));
    }
    return this.spellings;
  }

  private nearest(spelling: string): string | undefined {
    const own = (name: string): string => name.replace(/^<.*[#/]|^_|>$/g, '').toLowerCase();
    const wanted = own(spelling);
    let [best, least] = [
      undefined as string | undefined,
      Math.min(4, Math.ceil(wanted.length / 3) + 1, wanted.length),
    ];
    for (const name of [...this.names, 'Top']) {
      const edits = distance(wanted, own(name));
      if (edits < least) [best, least] = [name, edits];
    }
    return best;
  }

  private show(spelling: string): string {
    return printTerm(unspell(spelling), this.style);
  }

  private hasString(text: string): boolean {
    let found = false;
    const visit = (term: Term): unknown =>
      (found ||= term.kind === 'constant' && term.type === 'string' && term.value === text);
    return this.clauses.some((clause) => (eachInClause(clause, (atomic) => eachTerm(atomic, visit)), found));
  }

  /** What a name that the KB lacks may stand for. */
  private guess(name: Constant, mayBeVariable: boolean): [advice: string, mend?: Mend] {
    const meant = (kind: string, text: string, isCertain: boolean): [string, Mend?] => [
      `; did you mean ${kind}${text}?`,
      isCertain ? swapping(name, text) : undefined,
    ];
    const nearest = this.nearest(spell(name));
    const twin = [...this.names]
      .filter((one) => one.startsWith(`${spell(name)}__`))
      .map(unspell)
      .find((one) => isRenamed(one) && ownName(one) === name.value);
    if (twin) return [`, though an import has ${this.show(spell(twin))}: ${SHARE_NAMES}`];
    if (name.type === 'local' && this.hasString(name.value))
      return meant('the string ', quoteString(name.value), true);
    const isCapital = name.type === 'local' && /^\p{Lu}/u.test(name.value);
    if (mayBeVariable && isCapital && (!nearest || this.concludes(nearest.slice(1))))
      return meant('the variable ', `?${escapeName(name.value)}`, UNKNOWN.test(name.value));
    return nearest
      ? meant('', this.show(nearest), typos(bareText(name), bareText(unspell(nearest))) <= 1)
      : [''];
  }

  /** The query's slips, and the names in it that the KB lacks and that no slip accounts for. */
  checkQuery(query: Query): Diagnostic[] {
    const slips = this.slips
      .inQuery(query)
      .filter(({ isMisspelling, names }) => !isMisspelling || this.names.has(spell(names![0])));
    const explained = new Set(slips.flatMap(({ names = [] }) => names.map(spell)));
    return [...slips.map(asWarning), ...this.checkNames(query, explained)];
  }

  /** The names in a query or a conjecture that the KB lacks. */
  checkNames(query: Query, explained: ReadonlySet<string> = new Set()): Diagnostic[] {
    const isClosed = !freeVariables(query.formula).length;
    const warnings = new Map<string, Diagnostic>();
    eachAtomic(query.formula, (atomic) => {
      if (atomic.kind === 'external' || atomic.kind === 'equal') return;
      eachTerm(atomic, (term) => {
        if (term.kind !== 'constant' || !isNamed(term) || findBuiltin(term, 'term') || warnings.size >= 10)
          return;
        const spelling = spell(term);
        if (
          explained.has(spelling) ||
          this.names.has(spelling) ||
          warnings.has(spelling) ||
          /^_(?:\d+|oidcons)$/.test(spelling)
        )
          return;
        const mayBeVariable = isClosed && !('op' in atomic && atomic.op === term);
        const [advice, mend] = this.guess(term, mayBeVariable);
        warnings.set(
          spelling,
          warning(`the KB never mentions ${this.show(spelling)}${advice}`, atomic.at, mend),
        );
      });
    });
    return [...warnings.values()];
  }

  private concludes(name: string): boolean {
    let found = false;
    for (const { conclusion } of this.clauses) {
      eachAtomic(
        conclusion,
        (atomic) => (found ||= atomic.kind === 'atom' && printTerm(atomic.op) === `_${name}`),
      );
    }
    return found;
  }

  /** `and(p(a) q(b))` is a good atom. But if it has formulas for arguments and nothing defines it, `And` was meant. */
  checkKeywords(clause: Clause, report: Report): void {
    eachInClause(clause, (atomic, side) => {
      if (atomic.kind !== 'atom' || atomic.oid || atomic.op.kind !== 'constant' || atomic.op.type !== 'local')
        return;
      const word = atomic.op.value;
      const keyword = miscasedKeyword(word);
      if (!keyword || atomic.at.source.text[atomic.at.offset] === '_') return;
      const args = soleTuple(atomic.descriptors) ?? [];
      const fits = (arg: Term): boolean =>
        arg.kind === 'constant'
          ? arg.type === 'iri' && /^(?:Import|Base)$/.test(keyword)
          : arg.kind !== 'variable';
      if (!args.length || !args.every(fits) || (side === 'condition' && this.concludes(word))) return;
      const certain =
        side === 'condition' ||
        (this.clauses.length === 1 && /^(?:RuleML|Document|Assert|Group)$/.test(keyword));
      report(
        diagnostic(
          certain ? 'error' : 'warning',
          `${miscasedMessage(word)} (or _${word}, for a predicate of that name)`,
          atomic.at,
          miscasedMend(word, atomic.at.offset),
        ),
      );
    });
  }
}
