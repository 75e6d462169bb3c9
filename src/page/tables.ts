// The files of data that the user dropped or chose.
import { ADDED, REQUEST_BYTES, type Table } from '../playground/protocol.js';
import { button, byId, element, notify } from './dom.js';

/** Base64 takes a third more, and the KB needs room too. */
const MOST_MEGABYTES = Math.floor((REQUEST_BYTES / 2 ** 20) * 0.7);

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^[^]*,|^data:$/, ''));
    reader.onerror = () => reject(reader.error!);
    reader.readAsDataURL(file);
  });
}

interface Listeners {
  onChange(): void;
  onView(name: string): void;
  /** A dropped `.psoa` file is a KB. One that is chosen with the button is data. */
  onKb(file: Table): void;
}

export class Tables {
  all: readonly Table[] = [];
  private fixed: readonly string[] = [];

  constructor(private readonly page: Listeners) {
    const chooser = byId<HTMLInputElement>('table-file');
    byId('add-table').onclick = () => chooser.click();
    chooser.onchange = () => void this.add([...chooser.files!]).then(() => (chooser.value = ''));
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      // On the way down, or the editor would take the file as text.
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          document.body.classList.toggle('dropping', type === 'dragover');
          if (type === 'drop') void this.add([...event.dataTransfer.files], true);
        },
        true,
      );
  }

  open(tables: readonly Table[], fixed = this.fixed): void {
    [this.all, this.fixed] = [tables, fixed];
    const given = fixed.map((name) =>
      element('li', {}, element('code', {}, name), element('span', { className: 'muted' }, 'from --data')),
    );
    byId('tables').replaceChildren(...given, ...tables.map((table, index) => this.entry(table, index)));
  }

  /** A file takes the place of one with its name, and keeps what was stated about that. */
  private async add(files: readonly File[], isDropped = false): Promise<void> {
    notify();
    for (const file of files) {
      const { name, size } = file;
      const isLarge = size > MOST_MEGABYTES * 2 ** 20;
      const base64 = isLarge ? undefined : await base64Of(file).catch(() => undefined);
      const earlier = this.all.find((table) => table.name === name);
      if (base64 === undefined)
        notify(
          isLarge
            ? `${name} is larger than ${MOST_MEGABYTES} MB; name it with "psoa2tptp serve --data".`
            : `${name} cannot be read.`,
        );
      else if (isDropped && /\.psoa$/i.test(name)) this.page.onKb({ name, class: '', flags: '', base64 });
      else {
        if (earlier) notify(`${name} took the place of the table with that name. To have both, rename one.`);
        const table = { name, class: '', flags: '', ...earlier, base64 };
        this.open(earlier ? this.all.with(this.all.indexOf(earlier), table) : [...this.all, table]);
        this.page.onChange();
      }
    }
  }

  private entry(table: Table, index: number): HTMLElement {
    const { name } = table;
    const field = (key: 'class' | 'flags', label: string, placeholder: string): HTMLElement => {
      const input = element('input', {
        type: 'text',
        value: table[key],
        placeholder,
        spellcheck: false,
        ariaLabel: `${label} of ${name}`,
      });
      input.oninput = () => {
        this.all = this.all.with(index, { ...this.all[index], [key]: input.value });
        this.page.onChange();
      };
      return element('label', { className: key }, label, input);
    };
    const remove = (): void => {
      this.open(this.all.toSpliced(index, 1));
      byId('add-table').focus();
      this.page.onChange();
    };
    const isTable = !/\.(?:psoa|ruleml|ttl|nt|n3|rdf|owl|xml)$/i.test(name);
    const fields = isTable
      ? [
          field('class', 'Class', name.replace(/\.[^.]*$/, '')),
          field('flags', 'Options', 'e.g. --type a=date'),
        ]
      : [];
    return element(
      'li',
      {},
      button(name, () => this.page.onView(ADDED + name), { className: 'link', title: 'Show the file' }),
      ...fields,
      button('Remove', remove, { className: 'link', ariaLabel: `Remove ${name}` }),
    );
  }
}
