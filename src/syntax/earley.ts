// Runs a Nearley grammar on tokens that are already cut. A token's `value` is its terminal.
import nearley from 'nearley';

/** `results` is empty if the tokens do not parse, and the parser then tells where it stopped. */
export function runGrammar<T>(
  grammar: nearley.Grammar,
  next: () => { value: string } | undefined,
): { results: T[]; parser: nearley.Parser } {
  const lexer = { reset: () => undefined, next, save: () => ({}), formatError: () => '' };
  const parser = new nearley.Parser(grammar, { lexer });
  // Nearley's own report is slow to make, and is never shown.
  Object.assign(parser, { reportError: () => '' });
  try {
    return { results: parser.feed('').results as T[], parser };
  } catch (error) {
    if (error instanceof Error && 'token' in error) return { results: [], parser };
    throw error;
  }
}
