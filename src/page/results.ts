// Runs a query or a proof, shows how it is getting on, and then what came of it.
import type { Job, Replies } from '../playground/protocol.js';
import { counted } from '../syntax/collections.js';
import { answerTable, type Explain } from './answers.js';
import { errorsOf, run } from './api.js';
import { byId, download, element } from './dom.js';
import { diagnosticList, type GoTo } from './problems.js';
import { stepTree } from './tree.js';

const heading = (text: string): HTMLElement => element('h3', {}, text);
const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Without a byte-order mark, Excel takes UTF-8 for another encoding. */
const marked = (csv: string): string => (/[^\0-~]/.test(csv) ? `\ufeff${csv}` : csv);

const REASONS = {
  yes: 'The proof used',
  no: 'Why not',
  inconsistent: 'These clauses clash',
  consistent: '',
  unknown: '',
};
const PROVED = {
  yes: 'It follows from the KB.',
  no: 'It does not follow from the KB.',
  consistent: 'The KB has a model.',
  inconsistent: '',
  unknown: '',
};

function counterexample({ counterexample: found }: Replies['prove']): HTMLElement[] {
  if (!found) return [];
  const text = `${found.values && `For ${found.values}: `}the KB's facts${found.facts.length ? ', and' : ' alone'}`;
  return [
    heading('Counterexample'),
    element('p', {}, capitalized(text)),
    element('pre', { hidden: !found.facts.length }, found.facts.join('\n')),
  ];
}

export class Results {
  /** The query or proof, and the explanations of its answers. */
  private readonly running = new Set<AbortController>();
  private readonly initial = byId('verdict').textContent;
  private current: object | undefined;

  constructor(private readonly titleOf: (engine: string) => string) {}

  stop(): void {
    for (const one of this.running) one.abort();
  }

  clear(): void {
    this.stop();
    this.current = undefined;
    byId('verdict').replaceChildren(this.initial);
    byId('outcome').replaceChildren();
    for (const id of ['csv', 'stale', 'progress', 'asked']) byId(id).hidden = true;
  }

  changed(what: 'KB' | 'data' | 'query'): void {
    // The result shows its own query, so a change of the KB says more.
    if (!this.current || (what === 'query' && !byId('stale').hidden)) return;
    Object.assign(byId('stale'), {
      hidden: false,
      textContent: `The ${what} has changed since this result.`,
    });
  }

  /** `undefined` if it was stopped. */
  private async follow<T>(
    work: (signal: AbortSignal, onProgress: (text: string) => void) => Promise<T>,
    line: Element,
  ): Promise<T | undefined> {
    const [own, start, stop] = [new AbortController(), performance.now(), byId<HTMLButtonElement>('stop')];
    let doing = 'starting';
    const tick = (): void =>
      void (line.textContent = `${Math.floor((performance.now() - start) / 1000)} s, ${doing}`);
    const timer = setInterval(tick, 200);
    tick();
    this.running.add(own);
    stop.disabled = false;
    try {
      return await work(own.signal, (text) => (doing = text));
    } catch (error) {
      if (own.signal.aborted) return undefined;
      throw error;
    } finally {
      clearInterval(timer);
      this.running.delete(own);
      // A button that is disabled drops the focus.
      if (!this.running.size && document.activeElement === stop) byId('ask').focus();
      stop.disabled = !this.running.size;
    }
  }

  private explainer(job: Job, goTo: GoTo): Explain {
    return async (answer, place) => {
      const line = element('p', { className: 'muted' });
      place.replaceChildren(line);
      try {
        const reply = await this.follow((...rest) => run('explain', { ...job, answer }, ...rest), line);
        if (reply?.reasons.length) place.replaceChildren(stepTree(reply.reasons, 'Why this holds', goTo));
        else line.textContent = reply ? 'This needs no fact or rule.' : 'Stopped.';
        return reply !== undefined;
      } catch (error) {
        place.replaceChildren(diagnosticList(errorsOf(error), goTo));
        return false;
      }
    };
  }

  private say(word: string, className: string, rest = ''): void {
    byId('verdict').replaceChildren(
      element('strong', { className }, word),
      ' ',
      element('span', { className: 'muted' }, rest),
    );
  }

  private show(reply: Replies['ask' | 'prove'], job: Job, goTo: GoTo, seconds: number): void {
    const { status, shortfall, reasons, warnings, engine } = reply;
    const isAsked = 'answers' in reply;
    const count = isAsked && reply.variables.length ? reply.answers.length : 0;
    const meaning = isAsked ? count > 0 && !shortfall && 'These are all.' : PROVED[status];
    const word = count ? `${counted(count, 'answer')}${shortfall ? ' so far' : ''}` : capitalized(status);
    this.say(
      word,
      shortfall ? 'unknown' : status,
      `${meaning || ''} Engine: ${this.titleOf(engine)}. Time: ${seconds.toFixed(1)} s.`,
    );
    byId('outcome').replaceChildren(
      ...(shortfall ? [element('p', { className: 'note' }, `${capitalized(shortfall)}.`)] : []),
      diagnosticList(warnings, goTo),
      ...(isAsked && status === 'yes' ? answerTable(reply, this.explainer(job, goTo)) : []),
      ...(reasons.length ? [heading(REASONS[status]), stepTree(reasons, REASONS[status], goTo)] : []),
      ...(isAsked ? [] : counterexample(reply)),
    );
    byId('csv').hidden = !count;
    byId('csv').onclick = () =>
      isAsked &&
      download(shortfall ? 'answers-incomplete.csv' : 'answers.csv', 'text/csv', marked(reply.csv));
  }

  async start(kind: 'ask' | 'prove', job: Job, goTo: GoTo): Promise<void> {
    this.clear();
    const [own, start, progress] = [(this.current = {}), performance.now(), byId('progress')];
    this.say(kind === 'ask' ? 'Asking…' : 'Proving…', '');
    progress.hidden = false;
    Object.assign(byId('asked'), { textContent: job.query, hidden: !job.query.trim() });
    const reply = await this.follow((...rest) => run(kind, job, ...rest), progress.lastElementChild!).catch(
      errorsOf,
    );
    if (this.current !== own) return;
    progress.hidden = true;
    if (!reply) return this.say('Stopped', 'unknown', 'Nothing was established.');
    if ('status' in reply) return this.show(reply, job, goTo, (performance.now() - start) / 1000);
    this.say('Error', 'error');
    byId('outcome').replaceChildren(diagnosticList(reply, goTo));
  }
}
