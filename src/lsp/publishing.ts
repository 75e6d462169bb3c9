// Sends the diagnostics of the documents that an edit bears on, one at a time, and none for a text that is gone.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { roleOf } from '../cases/case-files.js';
import { fileIdentity } from '../load/read.js';
import { pathOf } from './documents.js';
import { diagnostics } from './presentation.js';
import type { Workspace } from './workspace.js';

/** Long enough to take in the edits that came during the last check. */
const PAUSE_MS = 15;

export class Publisher {
  private readonly due = new Set<string>();
  /** For each document, the identities of the files that its last check read. */
  private readonly reads = new Map<string, readonly string[]>();
  /** The documents whose readers are still to be found. */
  private readonly edited = new Set<string>();
  private isBusy = false;

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly current: () => Promise<Workspace>,
  ) {}

  /** Without a document, something on disk has changed. */
  changed(uri?: string): void {
    const others = [...this.due];
    this.due.clear();
    if (uri) this.edited.add(uri);
    for (const one of [...(uri ? [uri] : this.documents.keys()), ...others]) this.due.add(one);
    if (!this.isBusy) void this.work();
  }

  closed(uri: string): void {
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.reads.delete(uri);
    this.changed(uri);
  }

  private async publish(uri: string): Promise<void> {
    const version = this.documents.get(uri)?.version;
    // An answer file is not PSOA.
    if (version === undefined || roleOf(uri) === 'answer') return;
    const workspace = await this.current();
    const study = await workspace.study(uri);
    const paths = (study.draft.loaded?.contents.parts ?? []).flatMap(({ path }) => path ?? []);
    // A file that could not be read may be any.
    if (study.draft.unread.isAny) this.reads.delete(uri);
    else this.reads.set(uri, await Promise.all(paths.map(fileIdentity)));
    if (this.due.has(uri)) return;
    const found = await diagnostics(study, workspace);
    if (this.documents.get(uri)?.version === version)
      await this.connection.sendDiagnostics({ uri, version, diagnostics: found });
  }

  private async addReaders(): Promise<void> {
    for (const uri of this.edited) {
      this.edited.delete(uri);
      const identity = await fileIdentity(pathOf(uri) ?? uri);
      for (const one of this.documents.keys())
        if (this.reads.get(one)?.includes(identity) !== false) this.due.add(one);
    }
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    while (this.due.size) {
      await sleep(PAUSE_MS);
      await this.addReaders();
      const [uri] = this.due;
      this.due.delete(uri);
      await this.publish(uri).catch((error: unknown) =>
        this.connection.console.error(`cannot check ${uri}: ${String(error)}`),
      );
    }
    this.isBusy = false;
  }
}
