// The KB at the prompt: its file as last read, and the changes made since, which outlast a reload.
import { KnowledgeBase, type KbOptions } from '../../library/knowledge-base.js';
import { keysOf, ownClauses, withClauses, withoutClauses } from '../../load/editing.js';
import { loadKb, withData, type LoadedKb } from '../../load/load.js';
import { InputError, formatDiagnostic, inputError } from '../../syntax/diagnostics.js';
import { dataOptions, isStdin, type DataFlags } from '../data-options.js';
import { counted, note, reporter } from '../output.js';

interface Change {
  /** As it was typed. */
  readonly entry: string;
  readonly apply: (kb: LoadedKb) => LoadedKb | Promise<LoadedKb>;
}

/** `FILE --type born=date`. A value runs to the next option, so a space in it needs no quotes. */
function dataFlags(text: string): DataFlags {
  const flags: Record<string, string[]> = { data: [], type: [], missing: [], header: [] };
  for (const option of `data ${text}`.split(/\s+--/)) {
    const [, name, value] = /^(\w*)[\s=]*(.*)$/s.exec(option)!;
    if (!Object.hasOwn(flags, name)) throw inputError(':data takes --type, --missing and --header');
    flags[name].push(value.replace(/^(['"])(.*)\1$/s, '$2'));
  }
  return flags;
}

export class Workspace {
  /** Set by `reload`. */
  kb!: KnowledgeBase;
  private read!: LoadedKb;
  private changes: Change[] = [];
  private added = 0;

  constructor(
    private readonly file: string | undefined,
    private readonly options: KbOptions,
  ) {}

  get entries(): string[] {
    return this.changes.map(({ entry }) => entry);
  }

  /** Throws if the KB has an error, and then nothing has changed. */
  private adopt(loaded: LoadedKb, changes: Change[], isFresh = false): void {
    const kb = new KnowledgeBase(loaded, this.options);
    const told = new Set(isFresh ? [] : this.kb.warnings.map(formatDiagnostic));
    if (this.file !== undefined || loaded.clauses.length)
      reporter()(kb.warnings.filter((one) => !told.has(formatDiagnostic(one))));
    [this.kb, this.changes] = [kb, changes];
  }

  /** A change that no longer fits is dropped. */
  private async replay(read: LoadedKb, changes: readonly Change[], isFresh = false): Promise<void> {
    let loaded = read;
    const kept: Change[] = [];
    for (const change of changes) {
      try {
        loaded = await change.apply(loaded);
        kept.push(change);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        note(`dropped ${change.entry}: ${error.diagnostics[0].message}`);
      }
    }
    this.adopt(loaded, kept, isFresh);
    this.read = read;
  }

  async reload(): Promise<void> {
    const { file, options } = this;
    await this.replay(
      await loadKb(file === undefined ? { text: '' } : { file }, options),
      this.changes,
      true,
    );
    const changes = this.changes.length ? `, after ${counted(this.changes.length, 'change')}` : '';
    const size = counted(ownClauses(this.kb.loaded).length, 'clause');
    note(`${file ?? 'No file'}: ${size}${changes}. Type a query, or :help.`);
  }

  private async change(entry: string, apply: Change['apply']): Promise<void> {
    const before = this.kb.loaded;
    this.adopt(await apply(before), [...this.changes, { entry, apply }]);
    const more = ownClauses(this.kb.loaded).length - ownClauses(before).length;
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
    // Found once, since `FILE:LINE` may be another clause after a reload.
    const keys = keysOf(this.kb.loaded, text);
    return this.change(`:retract ${text}`, (kb) => withoutClauses(kb, keys));
  }

  addData(text: string): Promise<void> {
    const { data = [], columnTypes, missingCells = [] } = dataOptions(dataFlags(text));
    if (data.some(isStdin)) throw inputError('the prompt needs standard input, so the data must be a file');
    const missing = [...(this.options.missingCells ?? []), ...missingCells];
    const options = { ...this.options, columnTypes, missingCells: missing };
    return this.change(`:data ${text}`, (kb) => withData(kb, data, options));
  }

  async undo(): Promise<void> {
    const last = this.changes.at(-1);
    if (!last) throw inputError('there is no change to undo');
    await this.replay(this.read, this.changes.slice(0, -1));
    note(`undid ${last.entry}`);
  }
}
