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

function store(key: string, value: unknown): boolean {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    unstored.delete(key);
    return true;
  } catch {
    return false;
  }
}

/** An older value must not come back in its place. */
function hold(key: string, value: unknown): void {
  store(key, undefined);
  unstored.set(key, value);
}

/** Tables have their files, while the text may be nowhere else. Returns whether it could look. */
function dropTables(): boolean {
  try {
    for (const key of Object.keys(localStorage))
      if (/^psoa2tptp .* tables$/.test(key)) hold(key, JSON.parse(localStorage.getItem(key)!));
    return true;
  } catch {
    return false;
  }
}

export function keep<K extends keyof Stored>(name: K, value: Stored[K] | undefined, scope = ''): void {
  const key = keyOf(name, scope);
  if (store(key, value)) return;
  const isKept = name === 'text' && dropTables() && store(key, value);
  if (!isKept) hold(key, value);
  notify(`The browser has no room to keep the ${isKept ? 'tables' : name}, which a reload will lose.`);
}

/** Hears of what another tab keeps. */
export function onKept(listener: (is: (name: keyof Stored, scope: string) => boolean) => void): void {
  window.addEventListener('storage', ({ key }) => listener((name, scope) => key === keyOf(name, scope)));
}

export function digest(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 31) + text.charCodeAt(index)) | 0;
  return sum;
}
