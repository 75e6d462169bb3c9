// The file of `--proof`: the derivations of all the results, each under the name of its query.
import type { Result } from '../results/result.js';
import { printable } from '../syntax/diagnostics.js';
import { note, saveOrPrint } from './output.js';

export class ProofFile {
  private readonly texts: string[] = [];

  constructor(private readonly path: string | undefined) {}

  add<T extends Pick<Result, 'query' | 'proof'>>(result: T): T {
    if (result.proof) this.texts.push(`% ${printable(result.query)}\n${result.proof}`);
    return result;
  }

  /** It is written even without a derivation, so that one of an earlier run cannot pass for this run's. */
  async save(): Promise<void> {
    if (this.path === undefined) return;
    if (!this.texts.length) note(`there is no derivation for ${this.path}`);
    await saveOrPrint(this.path, this.texts.join(''));
  }
}
