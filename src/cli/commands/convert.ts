import { isConjectureFile } from '../../cases/case-files.js';
import { FORMS } from '../../transform/forms/forms.js';
import { command } from '../command.js';
import { misnamed } from '../extensions.js';
import { inputOf } from '../inputs.js';
import { FIRST_ORDER, IMPORTING, TEXT, kbOptions } from '../options.js';
import { adviseFirstOrder, note, report, saveOrPrint } from '../output.js';
import { STATUS } from '../status.js';

export const convert = command({
  name: 'convert',
  operands: 'FILE',
  count: [1, 1],
  describe: 'Rewrite a KB or a query as PSOA or XML, or in a normal form',
  options: {
    to: { ...TEXT, choices: ['psoa', 'xml'], default: 'psoa', describe: 'The syntax to write' },
    form: { ...TEXT, choices: FORMS, describe: 'The normal form to write' },
    kb: { ...TEXT, describe: 'For a query: the KB whose prefixes it uses' },
    out: { ...TEXT, describe: 'FILE: write here, instead of printing' },
    ...FIRST_ORDER,
    ...IMPORTING,
  },
  async run([operand], args) {
    const conversion = await import('../../library/conversion.js');
    const kb = args.kb === undefined ? undefined : await inputOf(args.kb);
    const { text, warnings } = await conversion.convert(await inputOf(operand), {
      ...kbOptions(args),
      to: args.to,
      form: args.form,
      kb,
      firstOrder: args.firstOrder ?? isConjectureFile(operand),
    });
    report(warnings);
    adviseFirstOrder(warnings);
    const mismatch = misnamed(args.out, args.to === 'xml' ? 'RuleML/XML' : 'PSOA');
    if (mismatch) note(`warning: ${mismatch}; --to chooses the syntax`);
    await saveOrPrint(args.out, text);
    return STATUS.ok;
  },
});
