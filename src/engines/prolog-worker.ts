// The thread in which the embedded Prolog runs, so that a time-out can end it. It gets a program, and then requests.
import { parentPort, workerData } from 'node:worker_threads';
import SWIPL from 'swipl-wasm';

let pending = '';

/** A message for each row would cost more than deriving it. Some other line always follows soon. */
function print(line: string): void {
  pending += `${line}\n`;
  if (pending.length < 2 ** 14 && /^(?:row|value) /.test(line)) return;
  parentPort?.postMessage(pending);
  pending = '';
}

const swipl = await SWIPL({ arguments: ['-q'], print, printErr: () => undefined });
swipl.FS.writeFile('/program.pl', workerData as string);
swipl.prolog.query("consult('/program.pl')").once();
parentPort?.on('message', (requests: string | null) => {
  if (requests === null) return parentPort?.close();
  swipl.FS.writeFile('/requests.pl', requests);
  const serve = "setup_call_cleanup(open('/requests.pl', read, In), psoa_serve(In), close(In))";
  const { success } = swipl.prolog.query(serve).once() as { success?: boolean };
  if (!success) throw new Error('the embedded Prolog stopped');
});
