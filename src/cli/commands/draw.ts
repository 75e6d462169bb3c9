import { loadKb } from '../../load/load.js';
import { inputError } from '../../syntax/diagnostics.js';
import { command } from '../command.js';
import { misnamed } from '../extensions.js';
import { inputOf, withStdin } from '../inputs.js';
import { DATA, IMPORTING, TEXT, kbOptions } from '../options.js';
import { report, saveOrPrint } from '../output.js';
import { STATUS } from '../status.js';

export const draw = command({
  name: 'draw',
  operands: 'KB',
  count: [1, 1],
  describe: 'Draw the taxonomy and facts in Grailog, as SVG',
  options: {
    out: { ...TEXT, describe: 'FILE.svg: write here, instead of printing' },
    focus: { ...TEXT, describe: 'OID: draw only the facts around this object' },
    ...DATA,
    ...IMPORTING,
  },
  async run([operand], args) {
    const mismatch = misnamed(args.out, 'SVG');
    if (mismatch) throw inputError(`${mismatch}; write a .svg file, and convert that`);
    const kb = await loadKb(await inputOf(operand), await withStdin(kbOptions(args)));
    report(kb.warnings);
    await saveOrPrint(args.out, await (await import('../../library/drawing.js')).draw(kb, args.focus));
    return STATUS.ok;
  },
});
