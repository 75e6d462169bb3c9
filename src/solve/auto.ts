// The default choice of engine. A prover starts at once, and Prolog joins if there is no result after a short time.
// The first to finish its job wins, and the other is stopped.
import { eitherSignal, isFault, type ProverName } from '../engines/engine.js';
import { UNDEFINED, type Task } from '../results/outcome.js';
import { isFinal, type Solved } from '../results/result.js';
import { UNORDERED, askEngine, type Question } from './asking.js';

/** In milliseconds. Small queries end before this, and start no Prolog. */
const HEAD_START = 400;
/** A prover needs longer than that for so many units, so Prolog need not wait. */
const MANY_UNITS = 10_000;

/** A prover that fails is reported, not covered up. And Prolog cannot define what is undefined. */
function mayDoBetter({ szs, reason }: Solved): boolean {
  return !isFault(szs) && reason !== UNDEFINED.reason && reason !== UNORDERED.reason;
}

export async function askEither(question: Question, prover: ProverName, task: Task): Promise<Solved> {
  const finish = new AbortController();
  const shared = {
    ...task,
    signal: eitherSignal(task.signal, finish.signal),
  };
  const joined = new AbortController();
  let winner: Solved | undefined;
  let second: Promise<Solved | undefined> | undefined;
  let timer: NodeJS.Timeout | undefined;
  const judge = (result: Solved): Solved => {
    if (isFinal(result)) {
      winner ??= result;
      finish.abort();
    }
    return result;
  };
  // What only Prolog refuses, or fails at, leaves the prover to go on.
  const join = (): Promise<Solved | undefined> => {
    // From here on Prolog is the likelier winner, so it gets a core first.
    joined.abort();
    return (second ??= askEngine(question, 'prolog', shared).then(judge, () => undefined));
  };
  const start = performance.now();
  // Prolog takes about as long to prepare as the prover did, which is lost if the prover is nearly done.
  const onPlan = (units: number): void => {
    if (units >= MANY_UNITS) void join();
    else timer ??= setTimeout(() => void join(), HEAD_START + performance.now() - start);
  };
  try {
    const first = judge(await askEngine(question, prover, { ...shared, onPlan, yieldOn: joined.signal }));
    if (winner || !mayDoBetter(first)) return winner ?? first;
    const other = first.szs === 'Timeout' && performance.now() >= task.deadline ? await second : await join();
    task.signal?.throwIfAborted();
    return winner ?? (other && other.answers.length > first.answers.length ? other : first);
  } catch (error) {
    if (winner && !task.signal?.aborted) return winner;
    throw error;
  } finally {
    clearTimeout(timer);
    finish.abort();
    await second;
  }
}
