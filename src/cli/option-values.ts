// yargs takes a value that starts with `-` for an option, strips the quotes from some others, and drops a lone `-`.
// So these pass through it behind a mark.
import type { Options } from 'yargs';

/** No real argument can hold a zero byte. */
const MARK = '\0';
const AT_RISK = /^[-"']/;
/** After an option that needs a value, one of these means that the value was forgotten. */
const OPTION = /^(?:--$|--?[a-z][a-z\d-]*(?:=|$))/i;

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function markValues(args: readonly string[], tables: readonly Record<string, Options>[]): string[] {
  const takesText = new Set(
    tables
      .flatMap((table) => Object.entries(table))
      .filter(([, { type }]) => type === 'string')
      .flatMap(([name, { alias = [] }]) => [name, camelCase(name), alias].flat()),
  );
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, index) => {
    if (arg === '-') return MARK + arg;
    if (index >= end) return arg;
    // In a group such as `-aq`, the last letter takes the value.
    const [, long, short] = /^--([^=]+)$|^-[a-z]*([a-z])$/i.exec(args[index - 1] ?? '') ?? [];
    if (takesText.has(long ?? short) && AT_RISK.test(arg) && !OPTION.test(arg)) return MARK + arg;
    const [, name, value] = /^--([^=]+)=(.*)$/s.exec(arg) ?? [];
    return takesText.has(name) && AT_RISK.test(value) ? `--${name}=${MARK}${value}` : arg;
  });
}

export function unmarkValues(parsed: Record<string, unknown>): void {
  const unmark = (value: unknown): unknown => (typeof value === 'string' ? value.replace(MARK, '') : value);
  for (const [key, value] of Object.entries(parsed))
    parsed[key] = Array.isArray(value) ? value.map(unmark) : unmark(value);
}
