// What each engine says its version is.
import { createRequire } from 'node:module';
import type { ToolName } from './engine.js';
import { findExecutable } from './locate.js';
import { runProcess } from './process.js';

export async function engineVersion(engine: ToolName): Promise<string> {
  const path = findExecutable(engine);
  if (!path && engine === 'prolog') {
    return `swipl-wasm ${(createRequire(import.meta.url)('swipl-wasm/package.json') as { version: string }).version}`;
  }
  let version: string | undefined;
  const budget = { deadline: performance.now() + 5000, memoryMb: 0 };
  if (path)
    await runProcess(
      path,
      ['--version'],
      '',
      budget,
      (line) => (version = /\d+(?:\.\d+)+/.exec(line)?.[0]) !== undefined,
    );
  return version ?? 'unknown';
}
