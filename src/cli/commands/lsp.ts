import { command } from '../command.js';
import { refuseStdinData } from '../inputs.js';
import { FLAG, LOADING, TEXT, kbOptions } from '../options.js';
import { STATUS } from '../status.js';

export const lsp = command({
  name: 'lsp',
  operands: '',
  count: [0, 0],
  describe: 'Serve an editor, by the Language Server Protocol on standard input and output',
  // Clients add the hidden ones.
  options: { ...LOADING, stdio: { ...FLAG, hidden: true }, clientProcessId: { ...TEXT, hidden: true } },
  async run(_, args) {
    const options = kbOptions(args);
    refuseStdinData(options);
    (await import('../../lsp/server.js')).serveLanguage(process.stdin, process.stdout, options);
    return STATUS.ok;
  },
});
