// A KB under its first-order reading, loaded once for any number of conjectures.
import { checkConjecture, checkFirstOrder, warningsOnly } from '../check/checks.js';
import { Vocabulary } from '../check/vocabulary.js';
import { Calls, isCall } from '../first-order/calls.js';
import { evaluateGround } from '../first-order/evaluation.js';
import { constantsIn } from '../first-order/laws.js';
import { separateLibraries, type Separated } from '../first-order/library.js';
import { literalsOf } from '../first-order/sentences.js';
import { translateClause, translateConjecture, translateDefinition } from '../first-order/statements.js';
import type { Translated } from '../first-order/translation.js';
import { readQuery } from '../load/formats.js';
import { bundledLibraries } from '../load/libraries.js';
import { asFirstOrder, loadKb, withData, type LoadedKb } from '../load/load.js';
import type { DataInput } from '../load/data/input.js';
import { shareLists, usesLists } from '../load/lists.js';
import { Reader, type Input } from '../load/read.js';
import { isLiteral } from '../logic/terms.js';
import type { Diagnostic, Position } from '../syntax/diagnostics.js';
import { IN_LIBRARY } from '../syntax/namespaces.js';
import type { Clause, Query } from '../syntax/tree.js';
import { stem } from '../targets/file-names.js';
import type { KbOptions } from './options.js';
import { loadingWarnings, nameOf, ownQueriesOf, type CheckedQuery } from './queries.js';
import type { NamedQuery } from './translation.js';

/** The bundled libraries, if the KB may hold a copy of one. */
function librariesFor(clauses: readonly Clause[]): Clause[][] {
  const copies = ({ conclusion, at }: Clause): boolean =>
    !at.source.bundled &&
    conclusion.kind === 'atom' &&
    conclusion.op.kind === 'constant' &&
    IN_LIBRARY.test(conclusion.op.value);
  return clauses.some(copies) ? bundledLibraries().map((library) => [...library]) : [];
}

async function evaluated(statements: readonly Translated[]): Promise<Translated[]> {
  const calls = new Calls();
  const computes = ({ sentence }: Translated): boolean =>
    literalsOf(sentence).some(({ atom }) => isCall(atom.symbol));
  const evaluate = (one: Translated): Translated => {
    const [result] = evaluateGround([one], calls);
    return { ...one, ...result, literals: one.literals?.concat(constantsIn([result]).filter(isLiteral)) };
  };
  return calls.settle(() => statements.map((one) => (computes(one) ? evaluate(one) : one)));
}

export class Theory {
  readonly vocabulary: Vocabulary;
  readonly warnings: readonly Diagnostic[];
  private readonly libraries: Separated;
  private readonly byPlace: ReadonlyMap<Position, Clause>;
  private translated: Promise<Translated[]> | undefined;

  private constructor(
    readonly loaded: LoadedKb,
    private readonly options: KbOptions,
  ) {
    const clauses = loaded.clauses.some(usesLists)
      ? shareLists(loaded.clauses, loaded.contents.parts)
      : loaded.clauses;
    this.vocabulary = new Vocabulary(clauses, loaded.document.prefixes);
    this.warnings = warningsOnly([...loadingWarnings(loaded), ...checkFirstOrder(clauses, this.vocabulary)]);
    this.libraries = separateLibraries(clauses, librariesFor(clauses));
    this.byPlace = new Map(clauses.map((clause) => [clause.at, clause]));
  }

  static async load(input: Input, given: KbOptions = {}): Promise<Theory> {
    const options = { ...given, firstOrder: true };
    return new Theory(await loadKb(input, options), options);
  }

  /** The other reading of a KB that was loaded for queries. */
  static async of(loaded: LoadedKb, options: KbOptions): Promise<Theory> {
    return new Theory(await asFirstOrder(loaded), { ...options, firstOrder: true });
  }

  async with(data: readonly DataInput[]): Promise<Theory> {
    const options = { ...this.options, signal: undefined };
    return new Theory(await withData(this.loaded, data, options), options);
  }

  /** With other names for the local constants of its imports. */
  renamed(clauses: readonly Clause[]): Theory {
    return new Theory({ ...this.loaded, clauses }, this.options);
  }

  get isStaticOnly(): boolean {
    return this.options.staticOnly === true;
  }

  /** Its clauses, and the libraries' rules as laws. */
  get statements(): Promise<Translated[]> {
    const { own, rules, definitions } = this.libraries;
    return (this.translated ??= evaluated([
      ...own.map((clause) => translateClause(clause, definitions)),
      ...rules.map((some) => translateDefinition(some, definitions)),
    ]));
  }

  async goal(conjecture: Query): Promise<Translated> {
    return (await evaluated([translateConjecture(conjecture, this.libraries.definitions)]))[0];
  }

  clauseAt(at: Position): Clause {
    return this.byPlace.get(at)!;
  }

  private checked(named: NamedQuery, earlier: readonly Diagnostic[] = []): CheckedQuery {
    const found = checkConjecture(named.query, this.vocabulary);
    return { ...named, warnings: warningsOnly([...earlier, ...found]) };
  }

  ownQueries(): CheckedQuery[] {
    return ownQueriesOf(this.loaded).map((named) => this.checked(named));
  }

  async readQuery(input: Input): Promise<CheckedQuery> {
    const reader = new Reader();
    const source = await reader.input(input, 'conjecture');
    const { prefixes, base } = this.loaded.document;
    const written = await readQuery(source, {
      prefixes,
      base,
      firstOrder: true,
      onWarning: reader.onWarning,
    });
    return this.checked(
      { name: nameOf(input, source), stem: stem(source.name), query: this.loaded.link(written) },
      reader.warnings,
    );
  }
}
