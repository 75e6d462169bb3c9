// The exit statuses.
import { isFinal, type Result } from '../results/result.js';

export const STATUS = { ok: 0, disagreed: 1, badInput: 2, incomplete: 3, engineFailed: 4 } as const;
export type Status = (typeof STATUS)[keyof typeof STATUS];

const GRAVEST_FIRST: readonly Status[] = [
  STATUS.engineFailed,
  STATUS.badInput,
  STATUS.disagreed,
  STATUS.incomplete,
];

export function gravest(statuses: readonly Status[]): Status {
  return GRAVEST_FIRST.find((status) => statuses.includes(status)) ?? STATUS.ok;
}

export function statusOf(result: Pick<Result, 'complete' | 'truncated' | 'szs'>): Status {
  if (result.szs === 'Error') return STATUS.engineFailed;
  return isFinal(result) ? STATUS.ok : STATUS.incomplete;
}
