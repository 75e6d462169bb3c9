import { inputError } from '../../syntax/diagnostics.js';
import { command } from '../command.js';
import { refuseStdinData } from '../inputs.js';
import { LOADING, MAX_ANSWERS, SOLVING, askOptions, kbOptions } from '../options.js';
import { STATUS } from '../status.js';

export const repl = command({
  name: 'repl',
  operands: '[KB]',
  count: [0, 1],
  describe: 'Ask and change a KB at a prompt',
  options: { ...SOLVING, ...MAX_ANSWERS, ...LOADING },
  async run([file], args) {
    if (file === '-') throw inputError('the prompt needs standard input, so the KB must be a file');
    const options = kbOptions(args);
    refuseStdinData(options);
    const [{ Dialogue }, { converse }] = await Promise.all([
      import('../repl/dialogue.js'),
      import('../repl/terminal.js'),
    ]);
    await converse(await Dialogue.open(file, options, askOptions(args)));
    return STATUS.ok;
  },
});
