// What the checks in this folder share.
import { warning, type Diagnostic, type Position } from '../../syntax/diagnostics.js';
import { ownName } from '../../syntax/likeness.js';
import type { Mend } from '../../syntax/mends.js';
import type { Style } from '../../syntax/printer.js';
import type { Constant } from '../../syntax/tree.js';
import type { Concluded } from './concluded.js';

export interface Slip {
  readonly message: string;
  readonly at: Position;
  /** The constants that it accounts for, which need no other warning. */
  readonly names?: readonly Constant[];
  /** It only says that a name is near another, as the check of a query's names does too. */
  readonly isMisspelling?: boolean;
  readonly mend?: Mend;
}

/** A slip that is still to get its place. */
export type Told = Omit<Slip, 'at'>;

export function asWarning({ message, at, mend }: Slip): Diagnostic {
  return warning(message, at, mend);
}

export interface Scene {
  readonly concluded: Concluded;
  readonly style: Style;
  /** How many names, values and atoms the searches have passed. Each may pass all, so their sum needs a limit. */
  steps: number;
}

/** The letters that are far more often variables than names. */
export const UNKNOWN = /^[XYZ]\d*$/;

/** For a name that an `Import` renamed apart. RDF's blank nodes are apart in any file. */
export function isRenamed(constant: Constant): boolean {
  const own = constant.type === 'local' ? ownName(constant) : constant.value;
  return own !== constant.value && !/^blank\d+$/.test(own);
}

export const SHARE_NAMES =
  "an Import's local names are its own; to share them, load the file with --data instead";
