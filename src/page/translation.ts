// The KB and the query after each step, down to TPTP.
import { EditorView } from '@codemirror/view';
import type { Job } from '../playground/protocol.js';
import { Latest, errorsOf, run } from './api.js';
import { byId, element, tabs } from './dom.js';
import { PSOA, TARGET } from './highlighting.js';
import { diagnosticList } from './problems.js';
import { readOnly } from './views.js';

const TARGETS: Readonly<Record<string, string>> = { tptp: 'TPTP', prolog: 'Prolog' };

export class TranslationView {
  private readonly view = new EditorView({
    parent: byId('stage-text'),
    state: readOnly('', 'Translation', []),
  });
  private readonly latest = new Latest();
  private stage = 'tptp';

  constructor(
    stages: readonly string[],
    private readonly job: () => Job,
  ) {
    const panel = byId('stage-view');
    const titles = [
      ...stages.map((stage, index) => [stage, `${index + 1} ${stage.replace('-', ' ')}`]),
      ...Object.entries(TARGETS),
    ];
    const choose = tabs(
      byId('stages'),
      Object.fromEntries(titles.map(([name, title]) => [name, { title, panel }])),
      (stage) => {
        this.stage = stage;
        if (!byId('translation-view').hidden) void this.refresh();
      },
    );
    choose(this.stage);
  }

  async refresh(): Promise<void> {
    const [signal, panel, { stage }] = [this.latest.start(), byId('stage-view'), this];
    panel.ariaBusy = 'true';
    const reply = await run('translate', { ...this.job(), subject: stage }, signal).catch(errorsOf);
    if (signal.aborted) return;
    panel.ariaBusy = null;
    const {
      text = '',
      isCut = false,
      isUnchanged = false,
      warnings,
    } = 'text' in reply ? reply : { warnings: reply };
    const notes = [
      isUnchanged && 'This step changes nothing here.',
      isCut && 'Only the start is shown; "psoa2tptp translate" writes it all.',
    ];
    byId('stage-note').replaceChildren(
      ...notes.flatMap((note) => (note ? element('p', { className: 'muted' }, note) : [])),
      diagnosticList(warnings),
    );
    this.view.setState(readOnly(text, 'Translation', stage in TARGETS ? TARGET : PSOA));
  }
}
