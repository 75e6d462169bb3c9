// The library's queries take turns, one for each core. With more at once, each would spend its time limit on waiting
// for a core. The command line has `--jobs` instead.
import { availableParallelism } from 'node:os';
import pLimit from 'p-limit';

const limit = pLimit(availableParallelism());
const watchers = new WeakMap<AbortSignal, Set<() => void>>();

/** One listener serves all the calls that share a signal, since Node prints a warning at the eleventh. */
function watchersOf(signal: AbortSignal): Set<() => void> {
  const known = watchers.get(signal);
  if (known) return known;
  const fresh = new Set<() => void>();
  signal.addEventListener('abort', () => fresh.forEach((watcher) => watcher()), { once: true });
  watchers.set(signal, fresh);
  return fresh;
}

/** Runs `work` when a core is free, with a signal that follows the given one. */
export async function inTurn<T>(
  signal: AbortSignal | undefined,
  work: (signal?: AbortSignal) => Promise<T>,
): Promise<T> {
  if (!signal) return limit(work);
  signal.throwIfAborted();
  const watching = watchersOf(signal);
  let running: AbortController | undefined;
  return new Promise((resolve, reject) => {
    // Work that has started rejects by itself, once its engine is stopped.
    const abort = (): void => (running ? running.abort(signal.reason) : reject(signal.reason as Error));
    watching.add(abort);
    limit(() => {
      signal.throwIfAborted();
      running = new AbortController();
      return work(running.signal);
    })
      .finally(() => watching.delete(abort))
      .then(resolve, reject);
  });
}
