// The page: holds the open KB, and ties the parts together.
import { Prec } from '@codemirror/state';
import { EditorView, keymap, placeholder, type ViewUpdate } from '@codemirror/view';
import { OWN, type Job, type Sample, type Setup } from '../playground/protocol.js';
import { errorsOf, fetchSetup } from './api.js';
import { button, byId, download, element, notify, tabs } from './dom.js';
import { Editor } from './editor.js';
import { PictureView } from './picture.js';
import { Places } from './places.js';
import { Checker } from './problems.js';
import { Results } from './results.js';
import { offerEngines, offerThemes } from './settings.js';
import { digest, keep, recall } from './storage.js';
import { Tables } from './tables.js';
import { TranslationView } from './translation.js';
import { WITH_LINES } from './views.js';

const onEdit = (listener: (update: ViewUpdate) => void): ReturnType<typeof EditorView.updateListener.of> =>
  EditorView.updateListener.of((update) => update.docChanged && listener(update));

class Page {
  private sample: Sample;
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
  private readonly tables = new Tables(() => this.tablesEdited());
  private readonly places = new Places(this.kb.view, this.query.view);
  private readonly checker = new Checker(
    this.kb,
    this.query,
    () => this.job(),
    ({ queries }) => this.checked(queries),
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
    this.sample = named(recall('sample', key)) ?? named(first)!;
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
    byId('reset').onclick = () =>
      void this.reset().catch((error: unknown) => notify(errorsOf(error)[0].message));
    byId('skip').onclick = () => (this.query.view.focus(), false);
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

  /** The examples' drafts are the same whatever KB was named. */
  private get scope(): string {
    return this.sample.id === OWN ? this.setup.key : this.sample.id;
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
    this.sample = sample;
    keep('sample', sample.id, this.setup.key);
    const draft = recall('text', this.scope);
    const isOutdated = draft && draft.base !== digest(sample.text) && draft.text !== sample.text;
    notify(
      isOutdated
        ? `${sample.name} has changed since you edited it here. This is your text; Reset shows the file's.`
        : '',
    );
    byId('kb-name').textContent = sample.name;
    this.results.clear();
    this.places.forget();
    this.kb.open(draft?.text ?? sample.text);
    this.query.open(recall('query', this.scope) ?? sample.queries[0] ?? '');
    this.tables.open(recall('tables', this.scope) ?? sample.tables, sample.data);
    for (const id of ['problems', 'query-problems']) byId(id).replaceChildren();
    this.suggest([]);
    this.checker.changed(0);
  }

  private async reset(): Promise<void> {
    const saved = (await fetchSetup()).samples.find(({ id }) => id === this.sample.id)!;
    Object.assign(this.sample, saved);
    notify();
    this.kb.replace(saved.text);
    // The examples' own tables come back, and the user's stay.
    const others = this.tables.all.filter(({ name }) => !saved.tables.some((one) => one.name === name));
    this.tables.open([...saved.tables, ...others]);
    this.tablesEdited();
  }

  private kbEdited({ changes }: ViewUpdate): void {
    const { text } = this.kb;
    keep(
      'text',
      text === this.sample.text ? undefined : { text, base: digest(this.sample.text) },
      this.scope,
    );
    this.places.edited(changes);
    this.results.kbChanged();
    this.checker.changed();
  }

  private queryEdited(): void {
    keep('query', this.query.text, this.scope);
    this.checker.changed();
  }

  private tablesEdited(): void {
    keep('tables', this.tables.all, this.scope);
    this.results.kbChanged();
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
      return button(text, () => (this.query.replace(text), this.start(kind)), {
        title: `${kind === 'ask' ? 'Ask' : 'Prove'} ${text}`,
      });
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
fetchSetup().then(
  (setup) => new Page(setup),
  (error: unknown) => notify(errorsOf(error)[0].message),
);
