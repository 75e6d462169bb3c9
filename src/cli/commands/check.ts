import { isError } from '../../check/checks.js';
import { formatDiagnostic, type Diagnostic } from '../../syntax/diagnostics.js';
import { command } from '../command.js';
import { inputOf, withStdin } from '../inputs.js';
import { FIRST_ORDER, FORMAT, LOADING, kbOptions } from '../options.js';
import { counted } from '../../syntax/collections.js';
import { note, print } from '../output.js';
import { STATUS } from '../status.js';

export const check = command({
  name: 'check',
  operands: 'KB...',
  count: [1, Infinity],
  describe: 'List all errors and warnings',
  options: { ...FORMAT, ...FIRST_ORDER, ...LOADING },
  async run(operands, args) {
    const { checkKb } = await import('../../library/checking.js');
    const options = { ...(await withStdin(kbOptions(args))), firstOrder: args.firstOrder };
    let found: Diagnostic[] = [];
    for (const operand of operands) found = found.concat(await checkKb(await inputOf(operand), options));
    for (const diagnostic of found)
      print(`${args.format === 'json' ? JSON.stringify(diagnostic) : formatDiagnostic(diagnostic)}\n`);
    const errors = found.filter(isError).length;
    note(`${counted(errors, 'error')}, ${counted(found.length - errors, 'warning')}`);
    return errors ? STATUS.badInput : STATUS.ok;
  },
});
