// Has the text checked as the user types.
import type { Job, Replies } from '../playground/protocol.js';
import { errorsOf, run } from './api.js';
import { byId } from './dom.js';
import type { Editor } from './editor.js';
import { health, showProblems, type GoTo } from './problems.js';

const PAUSE_MS = 250;

/** One check at a time, a moment after the last change. */
export class Checker {
  private timer: number | undefined;
  private version = 0;
  private isBusy = false;

  constructor(
    private readonly kb: Editor,
    private readonly query: Editor,
    private readonly job: () => Job,
    private readonly showFile: GoTo,
    private readonly onChecked: (queries: Replies['check']['queries']) => void,
  ) {}

  changed(pause = PAUSE_MS): void {
    this.version++;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.check(), pause);
  }

  private async check(): Promise<void> {
    if (this.isBusy) return;
    const { version, kb, query } = this;
    this.isBusy = true;
    const reply = await run('check', this.job()).catch(errorsOf);
    this.isBusy = false;
    if ('kb' in reply) kb.candidates = query.candidates = reply.candidates;
    if (version !== this.version) return this.changed(PAUSE_MS / 2);
    const problems =
      'kb' in reply ? reply.kb : reply.map((origin) => ({ ...origin, origin, from: 0, to: 0 }));
    byId('health').textContent = health(problems);
    showProblems(kb, byId('problems'), problems, this.showFile);
    showProblems(query, byId('query-problems'), 'kb' in reply ? reply.query : [], this.showFile);
    this.onChecked('kb' in reply ? reply.queries : []);
  }
}
