import { inputError } from '../../syntax/diagnostics.js';
import { command } from '../command.js';
import { withStdin } from '../inputs.js';
import { DATA, LOADING, NUMBER, kbOptions } from '../options.js';
import { note, print } from '../output.js';
import { STATUS } from '../status.js';

export const serve = command({
  name: 'serve',
  operands: '[KB]',
  count: [0, 1],
  describe: 'Open a playground for the browser, on this machine alone',
  options: {
    port: { ...NUMBER, defaultDescription: '7762, if it is free', describe: 'The port; 0 takes a free one' },
    ...DATA,
    'static-only': LOADING['static-only'],
    'import-map': LOADING['import-map'],
  },
  async run([file], args) {
    const { port } = args;
    if (file === '-') throw inputError('the KB of the playground must be a file');
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port < 2 ** 16))
      throw inputError('--port takes a whole number from 0 to 65535');
    const { servePlayground } = await import('../../playground/server.js');
    print(`${await servePlayground({ file, options: await withStdin(kbOptions(args)) }, port)}\n`);
    note('Open this address in a browser. Ctrl-C ends the server.');
    return STATUS.ok;
  },
});
