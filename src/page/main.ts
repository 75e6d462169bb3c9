// The page: holds the open KB, and ties the parts together.
import { Prec } from '@codemirror/state';
import { EditorView, keymap, placeholder, type ViewUpdate } from '@codemirror/view';
import { ADDED, type Job, type Sample, type Setup, type Table } from '../playground/protocol.js';
import { errorsOf, fetchSetup, run } from './api.js';
import { Checker } from './checker.js';
import { button, byId, download, element, notify, tabs } from './dom.js';
import { Draft } from './drafts.js';
import { Editor } from './editor.js';
import { PictureView } from './picture.js';
import { Places } from './places.js';
import type { GoTo } from './problems.js';
import { Results } from './results.js';
import { offerEngines, offerThemes } from './settings.js';
import { keep, recall } from './storage.js';
import { Tables } from './tables.js';
import { TranslationView } from './translation.js';
import { WITH_LINES } from './views.js';

const onEdit = (listener: (update: ViewUpdate) => void): ReturnType<typeof EditorView.updateListener.of> =>
  EditorView.updateListener.of((update) => update.docChanged && listener(update));

const complain = (error: unknown): void => notify(errorsOf(error)[0].message);

class Page {
  private draft: Draft;
  private readonly kb = new Editor(byId('kb'), 'Knowledge base', [
    WITH_LINES,
    placeholder('Facts and rules, such as parent(Ada Ben)'),
    onEdit((update) => this.kbEdited(update)),
  ]);
  private readonly query = new Editor(
    byId('query'),
    'Query',
    [
      placeholder('A query, or a conjecture'),
      Prec.high(keymap.of([{ key: 'Enter', run: () => (this.start('ask'), true) }])),
      onEdit(() => this.queryEdited()),
    ],
    true,
  );
  private readonly tables = new Tables({
    onChange: () => this.tablesEdited(),
    onView: (file) => this.showFile({ file }),
    onKb: (file) => void this.take(file).catch(complain),
  });
  private readonly places = new Places(this.kb.view, this.query.view);
  private readonly checker = new Checker(
    this.kb,
    this.query,
    () => this.job(),
    (place) => this.showFile(place),
    (queries) => this.checked(queries),
  );
  private readonly results = new Results(
    (name) => this.setup.engines.find((engine) => engine.name === name)?.title ?? name,
  );
  private readonly settings: () => Pick<Job, 'engine' | 'timeout'>;
  private readonly views: Readonly<Record<string, { refresh(): Promise<void> } | undefined>>;
  private readonly showView: (name: string) => void;
  private view = 'answers';
  private suggested: readonly string[] = [];

  constructor(private readonly setup: Setup) {
    const { samples, stages, key, first } = setup;
    const choice = byId<HTMLSelectElement>('sample');
    const named = (id?: string): Sample | undefined => samples.find((one) => one.id === id);
    const [own, ...examples] = samples.map(({ id, title }) => element('option', { value: id }, title));
    choice.append(own, element('optgroup', { label: 'Examples' }, ...examples));
    choice.onchange = () => this.open(named(choice.value)!);
    this.draft = new Draft(named(recall('sample', key)) ?? named(first)!, key);
    choice.value = this.sample.id;
    this.settings = offerEngines(setup);
    this.views = {
      translation: new TranslationView(stages, () => this.job()),
      picture: new PictureView(() => this.job()),
    };
    const titles = Object.entries({ answers: 'Answers', translation: 'Translation', picture: 'Picture' });
    const panels = Object.fromEntries(
      titles.map(([name, title]) => [name, { title, panel: byId(`${name}-view`) }]),
    );
    this.showView = tabs(byId('views'), panels, (name) => void this.views[(this.view = name)]?.refresh());
    this.showView(this.view);
    this.listen();
    this.open(this.sample);
  }

  private listen(): void {
    byId('ask').onclick = () => this.start('ask');
    byId('prove').onclick = () => this.start('prove');
    byId('stop').onclick = () => this.results.stop();
    byId('download').onclick = () => download(this.sample.name, 'text/plain', this.kb.text);
    byId('reset').onclick = () => void this.reset().catch(complain);
    byId('skip').onclick = () => (this.query.view.focus(), false);
    Draft.follow(
      () => this.draft,
      (text) => text !== this.kb.text && this.kb.replace(text),
      () => {
        this.tables.open(this.draft.tables);
        this.tablesEdited();
      },
    );
    // Before the editors, which have their own use for these keys.
    window.addEventListener(
      'keydown',
      (event) => {
        if (
          event.key === 'Escape' &&
          !document.querySelector('dialog[open], .cm-tooltip-autocomplete, .cm-search')
        )
          this.results.stop();
        if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        event.stopPropagation();
        this.start(event.shiftKey ? 'prove' : 'ask');
      },
      true,
    );
  }

  private get sample(): Sample {
    return this.draft.sample;
  }

  private job(): Job {
    return {
      sample: this.sample.id,
      text: this.kb.text,
      tables: this.tables.all,
      query: this.query.text,
      ...this.settings(),
    };
  }

  private open(sample: Sample): void {
    const draft = (this.draft = new Draft(sample, this.setup.key));
    keep('sample', sample.id, this.setup.key);
    notify(
      sample.notice ??
        (draft.isOutdated
          ? `${sample.name} has changed since you edited it here. This is your text; Reset shows the file's.`
          : ''),
    );
    byId('kb-name').textContent = sample.name;
    this.results.clear();
    this.places.forget();
    this.kb.open(sample.id, draft.text);
    this.query.open(sample.id, draft.query);
    this.tables.open(draft.tables, sample.data);
    for (const id of ['problems', 'query-problems']) byId(id).replaceChildren();
    this.checked([]);
    this.checker.changed(0);
  }

  private async reset(): Promise<void> {
    const saved = (await fetchSetup()).samples.find(({ id }) => id === this.sample.id)!;
    Object.assign(this.sample, saved);
    this.replace(saved.text, saved.notice ?? 'This is the saved text.');
    const missing = saved.tables.filter(({ name }) => !this.tables.all.some((one) => one.name === name));
    if (!missing.length) return;
    this.tables.open([...missing, ...this.tables.all]);
    this.tablesEdited();
  }

  /** The server decodes it, as it would any file. */
  private async take(file: Table): Promise<void> {
    const { text, isCut } = await run('show', {
      ...this.job(),
      text: '',
      tables: [file],
      subject: ADDED + file.name,
    });
    if (isCut) notify(`${file.name} is too long to open this way; name it to "psoa2tptp serve".`);
    else this.replace(text, `This is the text of ${file.name}.`);
  }

  private replace(text: string, notice: string): void {
    notify(text === this.kb.text ? '' : `${notice} Ctrl+Z in the editor brings yours back.`);
    this.kb.replace(text);
    this.kb.view.focus();
  }

  private showFile({ file, line }: Parameters<GoTo>[0]): void {
    void this.places.showFile(this.job(), file!, line);
  }

  private kbEdited({ changes }: ViewUpdate): void {
    this.draft.text = this.kb.text;
    this.places.edited(changes);
    this.results.changed('KB');
    this.checker.changed();
  }

  private queryEdited(): void {
    this.draft.query = this.query.text;
    this.results.changed('query');
    this.checker.changed();
  }

  private tablesEdited(): void {
    this.draft.tables = this.tables.all;
    this.results.changed('data');
    this.checker.changed();
  }

  private checked(ownQueries: readonly string[]): void {
    this.suggest(ownQueries);
    void this.views[this.view]?.refresh();
  }

  private suggest(ownQueries: readonly string[]): void {
    const { queries, conjectures } = this.sample;
    const all = [...new Set([...ownQueries, ...queries, ...conjectures])];
    if (all.join('\n') === this.suggested.join('\n')) return;
    this.suggested = all;
    const offer = (text: string): HTMLElement => {
      const kind = conjectures.includes(text) ? 'prove' : 'ask';
      return button(
        kind === 'ask' ? text : `Prove ${text}`,
        () => (this.query.replace(text), this.start(kind)),
        { title: text },
      );
    };
    byId('suggestions').replaceChildren(...all.map(offer));
  }

  private start(kind: 'ask' | 'prove'): void {
    if (kind === 'ask' && !this.query.text.trim() && this.suggested.length)
      this.query.replace(this.suggested[0]);
    const job = this.job();
    this.showView('answers');
    void this.results.start(kind, job, this.places.from(job, this.sample.cited));
  }
}

offerThemes();
fetchSetup().then((setup) => new Page(setup), complain);
