import { join } from 'node:path';
import { isConjectureFile } from '../../cases/case-files.js';
import { loadReadings, translateAny } from '../../library/readings.js';
import type { Input } from '../../load/read.js';
import { inputError } from '../../syntax/diagnostics.js';
import { STAGES } from '../../transform/steps.js';
import { command } from '../command.js';
import { inputOf, withStdin } from '../inputs.js';
import { ASK, FIRST_ORDER, LOADING, TEXT, kbOptions } from '../options.js';
import { adviseFirstOrder, print, report, save } from '../output.js';
import { STATUS } from '../status.js';

export const translate = command({
  name: 'translate',
  operands: 'KB [QUERY...]',
  count: [1, Infinity],
  describe: 'Write the plain TPTP or Prolog translation; run nothing',
  options: {
    to: { ...TEXT, choices: ['tptp', 'prolog'], default: 'tptp', describe: 'The target language' },
    out: { ...TEXT, describe: 'DIR: write KB.ax and a QUERY.p for each query, or KB.pl' },
    stage: { ...TEXT, choices: STAGES, describe: 'Print PSOA as it is after this step' },
    ...FIRST_ORDER,
    ...ASK,
    ...LOADING,
  },
  async run([operand, ...files], args) {
    const readings = await loadReadings(await inputOf(operand), await withStdin(kbOptions(args)));
    const inputs: Input[] = [];
    for (const file of files) inputs.push(await inputOf(file));
    const { to, stage, firstOrder = to === 'tptp' && !stage && files.some(isConjectureFile) } = args;
    const [translation, warnings, count] = await translateAny(
      readings,
      [...inputs, ...(args.ask ?? []).map((text) => ({ text }))],
      { to, stage, firstOrder },
      true,
    );
    if (count > 1 && args.out === undefined && args.to === 'tptp' && !args.stage) {
      throw inputError('a TPTP problem has one conjecture; for several queries, give --out DIR');
    }
    report(warnings);
    adviseFirstOrder(warnings);
    report(translation.warnings);
    if (args.out === undefined) print(translation.text);
    else for (const [name, text] of translation.files) await save(join(args.out, name), text);
    return STATUS.ok;
  },
});
