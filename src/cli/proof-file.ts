// The file of `--proof`: the derivations of all the results, each under the name of its query.
import { resolve } from 'node:path';
import type { Result } from '../results/result.js';
import { inputError, printable } from '../syntax/diagnostics.js';
import { misnamed } from './extensions.js';
import { note, saveOrPrint } from './output.js';

export class ProofFile {
  private readonly texts: string[] = [];

  /** A slip such as `--proof conjecture.psoa` must not cost the user that file. */
  constructor(
    private readonly path: string | undefined,
    inputs: readonly string[],
  ) {
    const mismatch = misnamed(path, 'TSTP');
    if (mismatch) throw inputError(`--proof takes a file to write: ${mismatch}`);
    if (path !== undefined && path !== '-' && inputs.some((input) => resolve(input) === resolve(path)))
      throw inputError(`--proof would write over ${path}, which is an input`);
  }

  get isWanted(): boolean {
    return this.path !== undefined;
  }

  add<T extends Pick<Result, 'query' | 'proof'>>(result: T): T {
    if (result.proof) this.texts.push(`% ${printable(result.query)}\n${result.proof}`);
    return result;
  }

  async save(): Promise<void> {
    if (this.path === undefined) return;
    if (this.texts.length) await saveOrPrint(this.path, this.texts.join(''));
    else note(`there is no derivation, so ${this.path} was not written`);
  }
}
