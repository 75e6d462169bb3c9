// The KB at the prompt: its file as last read, and the changes made since, which outlast a reload.
import { KnowledgeBase } from '../../library/knowledge-base.js';
import type { KbOptions } from '../../library/options.js';
import { readDataFlags } from '../../load/data/flags.js';
import { ownClauses, withClauses, withoutClauses } from '../../load/editing.js';
import { loadKb, withData, type LoadedKb } from '../../load/load.js';
import { formatDiagnostic, inputError, type Diagnostic } from '../../syntax/diagnostics.js';
import { dataOptions, isStdin } from '../data-options.js';
import { counted } from '../../syntax/collections.js';
import { note, reporter } from '../output.js';
import { select } from './selection.js';

interface Change {
  /** As it was typed. */
  readonly entry: string;
  readonly apply: (kb: LoadedKb) => LoadedKb | Promise<LoadedKb>;
  readonly before: LoadedKb;
}

export class Workspace {
  /** Set by `reload`. */
  kb!: KnowledgeBase;
  private changes: Change[] = [];
  private added = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly options: KbOptions,
  ) {}

  get entries(): string[] {
    return this.changes.map(({ entry }) => entry);
  }

  private warn(kb: KnowledgeBase, told: readonly Diagnostic[]): void {
    const known = new Set(told.map(formatDiagnostic));
    if (this.file !== undefined || kb.loaded.clauses.length)
      reporter()(kb.warnings.filter((one) => !known.has(formatDiagnostic(one))));
  }

  /** If a file has an error, nothing changes. */
  async reload(): Promise<void> {
    const { file, options } = this;
    let loaded = await loadKb(file === undefined ? { text: '' } : { file }, options);
    const changes: Change[] = [];
    for (const change of this.changes) {
      const after = await change.apply(loaded);
      if (after === loaded) note(`dropped ${change.entry}, since the KB no longer has that`);
      else changes.push({ ...change, before: loaded });
      loaded = after;
    }
    [this.kb, this.changes] = [new KnowledgeBase(loaded, options), changes];
    this.warn(this.kb, []);
    const since = changes.length ? `, after ${counted(changes.length, 'change')}` : '';
    note(
      `${file ?? 'No file'}: ${counted(ownClauses(loaded).length, 'clause')}${since}. Type a query, or :help.`,
    );
  }

  /** One that brings an error is refused. */
  private async change(entry: string, apply: Change['apply']): Promise<void> {
    const before = this.kb.loaded;
    const kb = new KnowledgeBase(await apply(before), this.options);
    kb.compile();
    this.warn(kb, this.kb.warnings);
    this.kb = kb;
    this.changes.push({ entry, apply, before });
    const more = ownClauses(kb.loaded).length - ownClauses(before).length;
    note(more ? `${more > 0 ? 'added' : 'took back'} ${counted(Math.abs(more), 'clause')}` : 'done');
  }

  async add(text: string): Promise<void> {
    const input = { text, name: `added-${this.added + 1}` };
    await this.change(`:add ${text}`, (kb) =>
      withClauses(kb, input, { ...this.options, columnTypes: undefined }),
    );
    this.added++;
  }

  retract(text: string): Promise<void> {
    const selection = select(this.kb.loaded, text);
    return this.change(`:retract ${text}`, (kb) => {
      const clauses = new Set(selection(kb));
      return clauses.size ? withoutClauses(kb, clauses) : kb;
    });
  }

  addData(text: string): Promise<void> {
    const { data = [], columnTypes, missingCells = [] } = dataOptions(readDataFlags(text, ':data'));
    if (data.some(isStdin)) throw inputError('the prompt needs standard input, so the data must be a file');
    const missing = [...(this.options.missingCells ?? []), ...missingCells];
    const options = { ...this.options, columnTypes, missingCells: missing };
    return this.change(`:data ${text}`, (kb) => withData(kb, data, options));
  }

  undo(): void {
    const last = this.changes.pop();
    if (!last) throw inputError('there is no change to undo');
    this.kb = new KnowledgeBase(last.before, this.options);
    note(`undid ${last.entry}`);
  }
}
