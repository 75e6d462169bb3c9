// How a command is defined, and what yargs makes of that.
import type { ArgumentsCamelCase, Argv, CommandModule, InferredOptionTypes, Options } from 'yargs';
import { inputError } from '../syntax/diagnostics.js';
import { camelCase } from './option-values.js';
import type { Status } from './status.js';

export type Args<T extends Record<string, Options>> = ArgumentsCamelCase<InferredOptionTypes<T>>;

interface Definition<T extends Record<string, Options>> {
  readonly name: string;
  /** The operands, for the help. */
  readonly operands: string;
  /** The least and the most operands. */
  readonly count: readonly [number, number];
  readonly describe: string;
  readonly options: T;
  readonly run: (operands: string[], args: Args<T>) => Promise<Status>;
}

export function command<const T extends Record<string, Options>>({
  name,
  operands,
  count,
  describe,
  options,
  run,
}: Definition<T>): CommandModule & { readonly options: T } {
  const usage = `psoa2tptp ${name === '$0' ? '' : `${name} `}${operands}`;
  return {
    command: name,
    options,
    describe: name === '$0' ? false : `${operands}: ${describe[0].toLowerCase()}${describe.slice(1)}`,
    builder: (yargs: Argv) =>
      yargs
        .usage(`${usage} [options]\n\n${describe}`)
        // Named first, so that the help lists these before the other groups.
        .group([...Object.keys(options).filter((key) => !options[key].group), 'help', 'version'], 'Options:')
        .options(options),
    handler: async (args) => {
      const given = args._.slice(name === '$0' ? 0 : 1).map(String);
      if (given.length < count[0] || given.length > count[1])
        throw inputError(`usage: ${usage} [options]; see --help`);
      for (const [key, { array, type }] of Object.entries(options)) {
        const values = [args[key]].flat();
        if (type === 'string' && values.includes(false))
          throw inputError(`--${key} takes a value, so there is no --no-${key}`);
        // Of an option given twice, the last counts.
        if (!array && values.length > 1) args[key] = args[camelCase(key)] = values.at(-1);
      }
      process.exitCode = await run(given, args as unknown as Args<T>);
    },
  };
}
