// The sizes at which the loop around a prover changes its ways. Tests lower them, so that small KBs take every way.

export interface Thresholds {
  /** Up to this many facts in all cost less than one more prover run. */
  readonly atOnce: number;
  /** A goal with no more facts than this is never worth a run. */
  readonly few: number;
  /** Nor is one that wants this share of them. */
  readonly wide: number;
  /** Starting a prover takes as long as this many units. */
  readonly start: number;
  /** The share of the prover's memory that a run is planned to fill. The rest is for what the estimates miss. */
  readonly memory: number;
  /** Later constants are spelled in digits, where the prover needs that. */
  readonly plainConstants: number;
}

export const THRESHOLDS: Thresholds = {
  atOnce: 2000,
  few: 100,
  wide: 0.25,
  start: 400,
  memory: 0.5,
  plainConstants: 2048,
};
