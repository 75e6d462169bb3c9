// Finds the engines: by their environment variables, among those that `provers install` put in place, or on PATH.
import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { E } from './e.js';
import { EngineError, type ProverName, type ToolName } from './engine.js';
import type { Prover } from './prover.js';
import { VAMPIRE } from './vampire.js';

export const ENGINES = {
  vampire: { variable: 'PSOA2TPTP_VAMPIRE', command: 'vampire' },
  e: { variable: 'PSOA2TPTP_E', command: 'eprover' },
  cvc5: { variable: 'PSOA2TPTP_CVC5', command: 'cvc5' },
  prolog: { variable: 'PSOA2TPTP_SWIPL', command: 'swipl' },
} as const;

/** In order of preference. */
const ADAPTERS = [VAMPIRE, E] as const;

/** Where `provers install` puts executables. */
export function installFolder(): string {
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'psoa2tptp', 'bin');
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findCommand(command: string): string | undefined {
  const folders = [installFolder(), ...(process.env.PATH ?? '').split(delimiter).filter(Boolean)];
  const candidates = /[\\/]/.test(command) ? [command] : folders.map((folder) => join(folder, command));
  return candidates
    .flatMap((path) => (process.platform === 'win32' ? [path, `${path}.exe`] : [path]))
    .find(isExecutable);
}

/** `undefined` if the engine is not installed; for Prolog, that means the embedded one. */
export function findExecutable(engine: ToolName): string | undefined {
  const { variable, command } = ENGINES[engine];
  const named = process.env[variable];
  if (engine === 'prolog' && named === 'embedded') return undefined;
  const path = findCommand(named || command);
  if (named && !path) throw new EngineError(`${variable} names ${named}, which is not an executable`);
  return path;
}

export function requireProver(name: ProverName): Prover {
  return { adapter: name === 'e' ? E : VAMPIRE, path: requireExecutable(name) };
}

export function requireExecutable(name: ProverName | 'cvc5'): string {
  const path = findExecutable(name);
  if (path !== undefined) return path;
  const { command, variable } = ENGINES[name];
  throw new EngineError(
    `${command} is not installed; run "psoa2tptp provers install ${name}", or name it in ${variable}`,
  );
}

export function preferredProver(): ProverName | undefined {
  return ADAPTERS.find(({ name }) => findExecutable(name))?.name;
}
