// Small helpers for the document. Text goes in as text nodes only, never as markup.

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

type Child = Node | string | false | undefined;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) if (child) made.append(child);
  return made;
}

export function button(
  label: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element('button', { type: 'button', onclick, ...properties }, label);
}

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A message above the panes. Without one, it is cleared. */
export function notify(message = ''): void {
  byId('notice').textContent = message;
}

/** Makes a group one stop for Tab, within which the arrow keys move. */
export function roving(
  group: HTMLElement,
  members: () => HTMLElement[],
  [back, forth]: readonly string[],
): void {
  group.addEventListener('focusin', ({ target }) => {
    const all = members();
    if (all.includes(target as HTMLElement)) for (const one of all) one.tabIndex = one === target ? 0 : -1;
  });
  group.addEventListener('keydown', (event) => {
    const all = members();
    const place = all.indexOf(event.target as HTMLElement);
    const next = { [back]: place - 1, [forth]: place + 1, Home: 0, End: all.length - 1 }[event.key];
    if (place < 0 || next === undefined) return;
    event.preventDefault();
    all[next]?.focus();
  });
}

export interface Tab {
  readonly title: string;
  readonly panel: HTMLElement;
}

/** Returns a function that chooses a tab by its name. */
export function tabs(
  list: HTMLElement,
  all: Readonly<Record<string, Tab>>,
  onChoice: (name: string) => void,
): (name: string) => void {
  const buttons = new Map<string, HTMLElement>();
  const choose = (chosen: string): void => {
    for (const [name, tab] of buttons) {
      Object.assign(tab, { ariaSelected: String(name === chosen), tabIndex: name === chosen ? 0 : -1 });
      all[name].panel.hidden = all[name].panel !== all[chosen].panel;
    }
    all[chosen].panel.setAttribute('aria-labelledby', buttons.get(chosen)!.id);
    onChoice(chosen);
  };
  for (const [name, { title, panel }] of Object.entries(all)) {
    const tab = button(title, () => choose(name), { role: 'tab', id: `${list.id}-${name}` });
    tab.setAttribute('aria-controls', panel.id);
    list.append(tab);
    buttons.set(name, tab);
  }
  roving(list, () => [...buttons.values()], ['ArrowLeft', 'ArrowRight']);
  list.addEventListener(
    'keydown',
    ({ key }) =>
      /^(?:Arrow(?:Left|Right)|Home|End)$/.test(key) && (document.activeElement as HTMLElement).click(),
  );
  return choose;
}
