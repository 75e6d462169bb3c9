// What the page and the server say to each other. A job is a POST of JSON, and its reply is lines of JSON.
import type { Candidate } from '../editor/completion.js';
import type { Problem } from '../editor/problems.js';
import type { Answer } from '../results/result.js';
import type { Step } from '../results/steps.js';
import type { Diagnostic } from '../syntax/diagnostics.js';

export const REQUEST_BYTES = 16 * 2 ** 20;
export const MOST_SECONDS = 600;

/** The KB that was named, or an empty one. */
export const OWN = 'own';

/** Before a table's name, it tells that from any other file of the same name. */
export const ADDED = 'added/';

/** A file of data that the page holds. */
export interface Table {
  readonly name: string;
  /** Of its rows. By default, the name without its extension. */
  readonly class: string;
  /** As in `--type born=date`. */
  readonly flags: string;
  /** The server decodes them as it does any file. */
  readonly base64: string;
}

export interface Sample {
  readonly id: string;
  readonly title: string;
  /** For a download. */
  readonly name: string;
  /** What results call it. */
  readonly cited: string;
  readonly text: string;
  /** What went wrong in reading it. */
  readonly notice?: string;
  readonly tables: readonly Table[];
  /** The files of `--data`, which the server reads. */
  readonly data: readonly string[];
  readonly queries: readonly string[];
  readonly conjectures: readonly string[];
}

export interface Setup {
  /** Tells one KB's drafts from another's in the browser's storage. */
  readonly key: string;
  readonly samples: readonly Sample[];
  readonly first: string;
  readonly engines: readonly {
    readonly name: string;
    readonly title: string;
    readonly isInstalled: boolean;
  }[];
  readonly stages: readonly string[];
}

export interface Job {
  readonly sample: string;
  readonly text: string;
  readonly tables: readonly Table[];
  readonly query: string;
  readonly engine: string;
  readonly timeout: number;
  /** The answer to explain. */
  readonly answer?: Answer;
  /** The stage to translate to, the OID to draw around, or the file to show. */
  readonly subject?: string;
}

interface Told {
  readonly warnings: readonly Diagnostic[];
}

interface Verdict extends Told {
  readonly engine: string;
  /** Why the result is not whole. */
  readonly shortfall?: string;
  /** Of a `No`, of a proof, or of a clash. */
  readonly reasons: readonly Step[];
}

export interface Replies {
  check: {
    kb: readonly Problem[];
    query: readonly Problem[];
    candidates: readonly Candidate[];
    queries: readonly string[];
  };
  ask: Verdict & {
    status: 'yes' | 'no' | 'unknown';
    variables: readonly string[];
    answers: readonly Answer[];
    csv: string;
  };
  explain: { reasons: readonly Step[] };
  prove: Verdict & {
    status: 'yes' | 'no' | 'unknown' | 'consistent' | 'inconsistent';
    counterexample?: { values: string; facts: readonly string[] };
  };
  translate: Told & { text: string; isCut: boolean; isUnchanged: boolean };
  draw: { svg: string };
  show: { text: string; isCut: boolean };
}

export type Kind = keyof Replies;

/** Any number of `progress`, and then one of the others. */
export type Message<K extends Kind = Kind> =
  { progress: string } | { reply: Replies[K] } | { errors: readonly Diagnostic[] };
