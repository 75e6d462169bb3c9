// What outlasts a reload. It stays in the browser.
import type { Table } from '../playground/protocol.js';
import { notify } from './dom.js';

interface Stored {
  theme: 'light' | 'dark';
  settings: { engine: string; timeout: string };
  sample: string;
  /** `base` is the digest of the saved text that it started from. */
  text: { text: string; base: number };
  query: string;
  tables: readonly Table[];
}

const keyOf = (name: string, scope: string): string => `psoa2tptp ${scope} ${name}`;

/** What the browser has no room for lasts at least as long as the page. */
const unstored = new Map<string, unknown>();

export function recall<K extends keyof Stored>(name: K, scope = ''): Stored[K] | undefined {
  const key = keyOf(name, scope);
  try {
    return (unstored.get(key) ?? JSON.parse(localStorage.getItem(key) ?? 'null') ?? undefined) as
      Stored[K] | undefined;
  } catch {
    return undefined;
  }
}

/** Tables have their files, and must leave room for the text, which may be nowhere else. */
const MOST_FOR_TABLES = 2 * 2 ** 20;

export function keep<K extends keyof Stored>(name: K, value: Stored[K], scope = ''): void {
  const [key, json] = [keyOf(name, scope), JSON.stringify(value)];
  try {
    // An older text is better than none, but older tables would give wrong answers.
    if (name === 'tables') localStorage.removeItem(key);
    if (name === 'tables' && json.length > MOST_FOR_TABLES) throw new RangeError();
    localStorage.setItem(key, json);
    unstored.delete(key);
  } catch {
    unstored.set(key, value);
    notify(`The browser has no room to keep the ${name}, so a reload will lose what is new.`);
  }
}

/** Hears of what another tab keeps. */
export function onKept(listener: (is: (name: keyof Stored, scope: string) => boolean) => void): void {
  window.addEventListener('storage', ({ key, newValue }) => {
    if (key === null || newValue === null) return;
    unstored.delete(key);
    listener((name, scope) => key === keyOf(name, scope));
  });
}
