// Any prover that reads TPTP, as the user names it. No shell is involved.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from 'signal-exit';
import { inputError } from '../syntax/diagnostics.js';
import { EngineError, type Budget } from './engine.js';
import { findCommand } from './locate.js';
import { runProcess } from './process.js';
import type { Finding, Search, Searcher } from './searcher.js';
import { limited } from './system-limits.js';
import { runTptp, writeForTptp } from './tptp-searcher.js';

/** Words are parted by spaces, and quotes keep one together. Nothing else has a meaning. */
function wordsOf(command: string): string[] {
  const word = /(?:"[^"]*"|'[^']*'|[^\s"']+)+/g;
  if (command.replace(word, '').trim()) throw inputError('a quote in the prover command is never closed');
  return (command.match(word) ?? []).map((one) => one.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

async function withFile<T>(text: string, use: (path: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'psoa2tptp-'));
  const clean = (): void => rmSync(folder, { recursive: true, force: true });
  const forget = onExit(clean);
  try {
    writeFileSync(join(folder, 'problem.p'), text);
    return await use(join(folder, 'problem.p'));
  } finally {
    clean();
    forget();
  }
}

export function commanded(command: string | readonly string[]): Searcher {
  const [program, ...args] = typeof command === 'string' ? wordsOf(command) : command;
  if (!program) throw inputError('the prover command is empty');
  const path = findCommand(program);
  if (!path) throw new EngineError(`the prover command names ${program}, which is not an executable`);
  const placed = args.some((arg) => arg.includes('{}') || arg === '-' || arg === '/dev/stdin')
    ? args
    : [...args, '{}'];
  const run = (search: Search, budget: Budget): Promise<Finding> => {
    const text = writeForTptp(search);
    return runTptp({ title: program }, (onLine) =>
      withFile(text, (file) =>
        runProcess(
          ...limited(
            path,
            placed.map((arg) => arg.replaceAll('{}', file)),
            budget,
          ),
          text,
          budget,
          onLine,
        ),
      ),
    );
  };
  return {
    name: 'command',
    title: program,
    path,
    hasArithmetic: true,
    findsModels: false,
    write: writeForTptp,
    run,
  };
}
