// What the page needs to start.
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { EngineError, type ToolName } from '../engines/engine.js';
import { findExecutable } from '../engines/locate.js';
import { STAGES } from '../transform/steps.js';
import { OWN, type Setup } from './protocol.js';
import { samplesOf, type Site } from './samples.js';

function isInstalled(engine: ToolName): boolean {
  try {
    return engine === 'prolog' || findExecutable(engine) !== undefined;
  } catch (error) {
    if (error instanceof EngineError) return false;
    throw error;
  }
}

export async function setupOf(site: Site): Promise<Setup> {
  const { file, options } = site;
  const samples = await samplesOf(site);
  const titles = { vampire: 'Vampire', e: 'E', prolog: 'Prolog', cvc5: 'cvc5' };
  return {
    key: file === undefined ? '' : createHash('sha256').update(resolve(file)).digest('hex').slice(0, 16),
    samples,
    first: file === undefined && !options.data?.length ? samples[1].id : OWN,
    engines: [
      { name: 'auto', title: 'Automatic', isInstalled: true },
      ...Object.entries(titles).map(([name, title]) => ({
        name,
        title,
        isInstalled: isInstalled(name as ToolName),
      })),
      { name: 'portfolio', title: 'Portfolio', isInstalled: true },
    ],
    stages: STAGES,
  };
}
