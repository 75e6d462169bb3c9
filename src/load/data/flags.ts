// `--type`, `--missing` and `--header`, which describe tables on the command line, at the prompt and in the playground.
import { inputError } from '../../syntax/diagnostics.js';
import { classOf, type DataInput, type SharedFields } from './input.js';

export type DataFlags = Partial<Record<'data' | 'type' | 'missing' | 'header', readonly string[]>>;

/** `FILE --type born=date`. A value runs to the next option, so a space in it needs no quotes. */
export function readDataFlags(text: string, taker: string): DataFlags {
  const flags: Record<string, string[]> = { data: [], type: [], missing: [], header: [] };
  for (const option of `data ${text}`.split(/\s+--/)) {
    const [, name, value] = /^(\w*)[\s=]*(.*)$/s.exec(option)!;
    if (!Object.hasOwn(flags, name)) throw inputError(`${taker} takes --type, --missing and --header`);
    flags[name].push(value.replace(/^(['"])(.*)\1$/s, '$2'));
  }
  return flags;
}

export function described(
  inputs: readonly DataInput[],
  { type = [], missing = [], header = [] }: DataFlags,
): SharedFields & { data: DataInput[] } {
  const names = inputs.map((input) => classOf(input)!);
  /** Splits off the `NAME:` of a table. */
  const addressed = (value: string): [name: string | undefined, rest: string] => {
    const name = names
      .filter((one) => value.startsWith(`${one}:`))
      .sort((a, b) => b.length - a.length)
      .at(0);
    return [name, name === undefined ? value : value.slice(name.length + 1)];
  };
  const types = type.map((value) => {
    const [name, rest] = addressed(value);
    const [, column, stated] = /^([^=]+)=(.+)$/s.exec(rest) ?? [];
    if (!column) throw inputError(`--type takes [NAME:]COLUMN=TYPE, not "${value}"`);
    return { name, entry: [column, stated] as const };
  });
  const typesOf = (name: string | undefined): Record<string, string> | undefined => {
    const own = types.filter((one) => one.name === name);
    return own.length ? Object.fromEntries(own.map(({ entry }) => entry)) : undefined;
  };
  const headers = new Map(
    header.map((value) => {
      const [name = inputs.length > 1 ? undefined : names[0], line] = addressed(value);
      if (name === undefined || !/^[1-9]\d*$/.test(line))
        throw inputError(
          `--header takes NAME:LINE, where NAME is one of ${names.join(', ')}; not "${value}"`,
        );
      return [name, Number(line)];
    }),
  );
  return {
    data: inputs.map((input, index) => ({
      ...input,
      types: typesOf(names[index]),
      header: headers.get(names[index]),
    })),
    columnTypes: typesOf(undefined),
    missingCells: missing,
  };
}
