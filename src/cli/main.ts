// The executable: parses the command line, runs one command, and turns errors into messages and exit statuses.
import yargs from 'yargs';
import { EngineError } from '../engines/engine.js';
import { packageFile } from '../load/package-files.js';
import { InputError, inputError } from '../syntax/diagnostics.js';
import { LimitReached } from '../syntax/limits.js';
import { ask } from './commands/ask.js';
import { batch } from './commands/batch.js';
import { check } from './commands/check.js';
import { classify } from './commands/classify.js';
import { compare } from './commands/compare.js';
import { convert } from './commands/convert.js';
import { draw } from './commands/draw.js';
import { lsp } from './commands/lsp.js';
import { prove } from './commands/prove.js';
import { provers } from './commands/provers.js';
import { repl } from './commands/repl.js';
import { serve } from './commands/serve.js';
import { test } from './commands/test.js';
import { translate } from './commands/translate.js';
import { markValues, unmarkValues } from './option-values.js';
import { note, report } from './output.js';
import { STATUS } from './status.js';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough.
  if (error.code !== 'EPIPE') note(`error: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? STATUS.ok : STATUS.badInput);
});
process.stderr.on('error', () => undefined);

async function main(): Promise<void> {
  const commands = [
    ask,
    prove,
    compare,
    translate,
    test,
    batch,
    check,
    convert,
    classify,
    draw,
    repl,
    serve,
    lsp,
    provers,
  ];
  const tables = commands.map(({ options }) => options);
  await yargs(markValues(process.argv.slice(2), tables))
    .scriptName('psoa2tptp')
    .usage('Answers PSOA RuleML queries with first-order theorem provers.\n')
    .detectLocale(false)
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .middleware(unmarkValues, true)
    .command(commands)
    .strictOptions()
    .version((JSON.parse(packageFile('package.json')) as { version: string }).version)
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 110))
    .fail((message, error) => {
      throw message ? inputError(`${message.replace(/\s+/g, ' ')}; see --help`) : error;
    })
    .parseAsync();
}

main().catch((error: unknown) => {
  if (error instanceof InputError) report(error.diagnostics);
  else if (error instanceof EngineError || error instanceof LimitReached) note(`error: ${error.message}`);
  else if (process.env.PSOA2TPTP_DEBUG) throw error;
  else note(`internal error: ${String(error)}; set PSOA2TPTP_DEBUG=1 for the details`);
  process.exitCode =
    error instanceof InputError || error instanceof LimitReached ? STATUS.badInput : STATUS.engineFailed;
});
