// What outlasts a reload. It stays in the browser.
import type { Table } from '../playground/protocol.js';
import { notify } from './dom.js';

interface Stored {
  theme: 'light' | 'dark';
  settings: { engine: string; timeout: string };
  sample: string;
  /** Only while it differs from the saved text, whose digest is `base`. */
  text: { text: string; base: number };
  query: string;
  tables: readonly Table[];
}

const keyOf = (name: string, scope: string): string => `psoa2tptp ${scope} ${name}`;

export function recall<K extends keyof Stored>(name: K, scope = ''): Stored[K] | undefined {
  try {
    return (JSON.parse(localStorage.getItem(keyOf(name, scope)) ?? 'null') as Stored[K] | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep<K extends keyof Stored>(name: K, value: Stored[K] | undefined, scope = ''): void {
  try {
    // An older value must not come back if this one does not fit.
    localStorage.removeItem(keyOf(name, scope));
    if (value !== undefined) localStorage.setItem(keyOf(name, scope), JSON.stringify(value));
  } catch {
    notify(`The browser has no room to keep the ${name}, so a reload will lose that.`);
  }
}

export function digest(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 31) + text.charCodeAt(index)) | 0;
  return sum;
}
