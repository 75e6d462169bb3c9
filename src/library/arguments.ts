// Checks what a program passes to the library, which no compiler may have seen, and turns `file:` URLs into paths.
import { fileURLToPath } from 'node:url';
import { dataFields, type DataFields, type DataInput } from '../load/data/input.js';
import type { ImportOptions } from '../load/locate-import.js';
import type { Input } from '../load/read.js';
import { FORMS } from '../transform/forms/forms.js';
import { STAGES } from '../transform/steps.js';
import type { Bindings } from './bindings.js';
import type { ConvertOptions } from './conversion.js';
import { validateLimits, type AskOptions, type KbOptions } from './options.js';
import type { ProveOptions } from './proving.js';
import { refusal } from './refusal.js';
import { termOf } from './terms.js';
import type { TranslateOptions } from './translation.js';
import type { Value } from './values.js';

/** A bare string is a path for a KB, and the text itself for a query. */
export type GivenInput = string | URL | Input | { readonly file: URL };

/** A bare string is a path. */
export type GivenData = string | URL | ((Input | { readonly file: URL }) & DataFields);

export interface GivenImportOptions extends Omit<ImportOptions, 'importMap'> {
  /** From an IRI prefix to the folder that holds the files under it. */
  readonly importMap?: Readonly<Record<string, string | URL>>;
}

export interface GivenLoadOptions extends GivenImportOptions {
  readonly staticOnly?: boolean;
  /** More facts, which share the KB's local names. */
  readonly data?: GivenData | readonly GivenData[];
}

export interface GivenConvertOptions
  extends GivenImportOptions, Pick<ConvertOptions, 'to' | 'form' | 'firstOrder'> {
  /** The KB whose prefixes a query uses. */
  readonly kb?: GivenInput;
}

export interface GivenAskOptions extends AskOptions {
  /** Values for variables of the query, by their names without `?`. The answers leave those out. */
  readonly bindings?: Readonly<Record<string, Value>>;
}

/** Objects are known by their members, since a test runner may give a program other classes than Node's. */
function members(value: unknown): Record<string, unknown> {
  return Object(value) as Record<string, unknown>;
}

function pathOf(value: unknown, what: string): string {
  const text = members(value).href ?? value;
  try {
    if (typeof text === 'string') {
      const path = text !== value || /^file:\/\//i.test(text) ? fileURLToPath(text) : text;
      if (!path.includes('\0')) return path;
    }
  } catch {
    // Refused below.
  }
  throw refusal(what, 'a path or a file: URL of this machine', text);
}

export function fileInput(value: unknown, what: string): Input {
  const { href, file, text, name } = members(value);
  if (typeof value === 'string' || href !== undefined) return { file: pathOf(value, what) };
  if (file !== undefined) return { file: pathOf(file, `the file of ${what}`) };
  if (typeof text !== 'string') throw refusal(what, 'a string, a file: URL, { file } or { text }', value);
  if (name === undefined || name === null) return { text };
  if (typeof name !== 'string') throw refusal(`the name of ${what}`, 'a string', name);
  return { text, name };
}

export function queryInput(value: unknown): Input {
  return typeof value === 'string' ? { text: value } : fileInput(value, 'a query');
}

export function queryInputs(values: unknown = []): Input[] {
  if (!Array.isArray(values)) throw refusal('the queries', 'an array', values);
  return Array.from(values, queryInput);
}

/** A copy, so that a change while the call waits does not reach it. */
function optionsOf<T extends object>(given: T | undefined): Partial<T> {
  // `queries.map(kb.ask)` passes an index.
  if (given === undefined || typeof given === 'number') return {};
  if (typeof given !== 'object' || given === null) throw refusal('the options', 'an object', given);
  const { signal } = members(given);
  if (signal && typeof members(signal).throwIfAborted !== 'function')
    throw refusal('signal', 'an AbortSignal', signal);
  return { ...given };
}

function checkChoice(value: unknown, what: string, choices: readonly unknown[]): void {
  if (value && !choices.includes(value)) throw refusal(what, `one of ${choices.join(', ')}`, value);
}

function importOptions(given: GivenImportOptions | undefined): ImportOptions {
  const { importMap, ...others } = optionsOf(given);
  if (importMap && (typeof importMap !== 'object' || Symbol.iterator in importMap))
    throw refusal('importMap', 'an object from IRI prefixes to folders', importMap);
  const folders = Object.entries(importMap ?? {}).map(
    ([prefix, folder]) => [prefix, pathOf(folder, `the folder for ${prefix}`)] as const,
  );
  return { ...others, importMap: Object.fromEntries(folders) };
}

export function dataInputs(given: unknown): DataInput[] {
  return Array.from(Array.isArray(given) ? given : [given], (one) => ({
    ...fileInput(one, 'the data'),
    ...dataFields(one),
  }));
}

export function loadOptions(given: GivenLoadOptions | undefined): KbOptions {
  return { ...importOptions(given), data: dataInputs(optionsOf(given).data ?? []) };
}

function bindingsOf(given: unknown = {}): Bindings {
  if (typeof given !== 'object' || given === null || Symbol.iterator in given)
    throw refusal('bindings', 'an object from the names of variables to values', given);
  return new Map(
    Object.entries(given).map(([name, value]) => [
      name.normalize(),
      termOf(value, `the binding of ?${name}`),
    ]),
  );
}

export function askOptions(given: GivenAskOptions | undefined): [AskOptions, Bindings] {
  const { bindings, ...options } = optionsOf(given);
  // Seconds may come as a string, from an environment variable.
  for (const name of ['timeout', 'maxAnswers'] as const)
    if (!['undefined', 'number', 'string'].includes(typeof options[name]))
      throw refusal(name, 'a number', options[name]);
  if (!['undefined', 'string'].includes(typeof options.engine))
    throw refusal('engine', 'a string', options.engine);
  validateLimits(options);
  return [options, bindingsOf(bindings)];
}

export function proveOptions<T extends ProveOptions>(given: T | undefined): Partial<T> {
  const options = optionsOf(given);
  const { proverCommand, engine, timeout, memory } = options;
  askOptions({ engine: engine as AskOptions['engine'], timeout, memory });
  if (
    proverCommand !== undefined &&
    ![proverCommand].flat().every((word) => typeof word === 'string' && !word.includes('\0'))
  )
    throw refusal('proverCommand', 'a string, or an array of them', proverCommand);
  return options;
}

export function translateOptions(given: TranslateOptions | undefined): TranslateOptions {
  const options = optionsOf(given);
  checkChoice(options.to, 'to', ['tptp', 'prolog']);
  checkChoice(options.stage, 'stage', STAGES);
  return options;
}

export function convertOptions(given: GivenConvertOptions): ConvertOptions {
  if (given === undefined) throw refusal('the options', "an object such as { to: 'xml' }", given);
  const { to, form, kb } = optionsOf(given);
  checkChoice(to, 'to', ['psoa', 'xml']);
  checkChoice(form, 'form', FORMS);
  return { ...importOptions(given), to: to || 'xml', form, kb: kb ? fileInput(kb, 'kb') : undefined };
}

export function focusOf(given: { readonly focus?: string } | undefined): string | undefined {
  const { focus } = optionsOf(given);
  if (focus !== undefined && typeof focus !== 'string') throw refusal('focus', 'a string', focus);
  return focus;
}
