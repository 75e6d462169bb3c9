/** The limits on a KB and its evaluation; tables have more in load/data. docs/limits.md explains them. */
export const LIMITS = {
  /** Bytes in a KB and all its imports. */
  inputBytes: 32 * 2 ** 20,
  /** The size of a KB for each gigabyte of heap, in units of about one token of a fact. */
  sizePerGigabyte: 4_000_000,
  /** Tokens in one clause or query. */
  itemTokens: 1_000_000,
  /** Brackets open at once, and levels in a derived term. */
  nesting: 1100,
  importDepth: 100,
  importCount: 1000,
  remoteSeconds: 20,
  /** Digits in a number written with no exponent, and characters in a date or a duration. */
  numberDigits: 100_000,
  /** Characters in a string that a built-in makes. */
  stringLength: 16 * 2 ** 20,
  /** Items in a list that a built-in makes. */
  listItems: 1_000_000,
  /** Parts of a regular expression: its characters, the ranges of its classes, or its repeats written out. */
  patternSize: 200_000,
  patternNesting: 250,
  /** Steps in one call of a regular expression that needs backtracking. */
  matchSteps: 20_000_000,
  /** Time for all the matches of one `replace`. */
  replaceSeconds: 5,
  /** Orders of the descriptors of the expressions in one atom. */
  descriptorOrders: 5040,
  /** Atoms in a first-order clause, where each `Equivalent` counts twice. */
  firstOrderAtoms: 250_000,
  /** Clauses in the problem for one query, without its facts. */
  problemClauses: 1_000_000,
  pictureArcs: 1500,
  /** Bytes that one engine run may print. */
  engineOutputBytes: 256 * 2 ** 20,
} as const;

/** Evaluation met a limit: the query's outcome is unknown, and the message says why. */
export class LimitReached extends Error {}

export function tooDeep(): LimitReached {
  return new LimitReached(`a derived term is nested deeper than the limit of ${LIMITS.nesting}`);
}

export function tooLong(limit: number, unit = 'characters'): LimitReached {
  return new LimitReached(`a built-in's result is longer than the limit of ${limit} ${unit}`);
}
