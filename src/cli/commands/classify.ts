import { readDocument } from '../../load/formats.js';
import { Reader } from '../../load/read.js';
import * as metamodel from '../../syntax/metamodel.js';
import { command } from '../command.js';
import { inputOf } from '../inputs.js';
import { FORMAT } from '../options.js';
import { print, report, table } from '../output.js';
import { STATUS } from '../status.js';

export const classify = command({
  name: 'classify',
  operands: 'KB',
  count: [1, 1],
  describe: "Show each atom's place in the metamodel",
  options: FORMAT,
  async run([operand], { format }) {
    const reader = new Reader();
    const atoms = metamodel.classify(
      await readDocument(await reader.input(await inputOf(operand), operand), {
        onWarning: reader.onWarning,
      }),
    );
    report(reader.warnings);
    const rows = atoms.map(({ atom, line, d0, d1, d2, d3, subcube, name }) => [
      line,
      `m=${d0.m},k=${d0.k}`,
      d1,
      d2 ?? '-',
      d3 ?? '-',
      subcube ?? '-',
      name ?? '-',
      atom,
    ]);
    print(
      format === 'json'
        ? atoms.map((atom) => `${JSON.stringify(atom)}\n`).join('')
        : table([['line', 'D0', 'D1', 'D2', 'D3', 'subcube', 'name', 'atom'], ...rows]),
    );
    return STATUS.ok;
  },
});
