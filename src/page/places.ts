// Goes to the line that a result cites: in the KB, in the query, or in a window on another file.
import { ChangeSet, type ChangeDesc } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { ADDED, type Job } from '../playground/protocol.js';
import { errorsOf, run } from './api.js';
import { byId, notify } from './dom.js';
import { PSOA } from './highlighting.js';
import type { GoTo } from './problems.js';
import { offsetIn, readOnly, reveal } from './views.js';

export class Places {
  /** The edits of the KB since the result's job, by which its lines have moved. */
  private since: ChangeDesc | undefined;
  private readonly viewer = new EditorView({ parent: byId('file-text'), state: readOnly('', 'File', []) });

  constructor(
    private readonly kb: EditorView,
    private readonly query: EditorView,
  ) {
    byId('file-close').onclick = () => byId<HTMLDialogElement>('file').close();
  }

  edited(changes: ChangeDesc): void {
    this.since = this.since?.composeDesc(changes);
  }

  forget(): void {
    this.since = undefined;
  }

  async showFile(job: Job, file: string, line = 1): Promise<void> {
    const reply = await run('show', { ...job, subject: file }).catch(errorsOf);
    if (!('text' in reply)) return notify(reply[0].message);
    const state = readOnly(reply.text, file, file.endsWith('.psoa') ? PSOA : []);
    if (reply.isCut && line > state.doc.lines)
      return notify(`Line ${line} of ${file} is past the part that can be shown here.`);
    byId('file-title').textContent = file.startsWith(ADDED) ? file.slice(ADDED.length) : file;
    this.viewer.setState(state);
    byId<HTMLDialogElement>('file').showModal();
    reveal(this.viewer, offsetIn(state, line));
  }

  /** For the results of a job that starts now. `name` is what they call the KB. */
  from(job: Job, name: string): GoTo {
    const { state } = this.kb;
    this.since = ChangeSet.empty(state.doc.length).desc;
    return ({ file = name, line = 1, column }) => {
      if (file === name) reveal(this.kb, this.since!.mapPos(offsetIn(state, line, column), 1));
      else if (file === 'query') reveal(this.query, offsetIn(this.query.state, line, column));
      else void this.showFile(job, file, line);
    };
  }
}
