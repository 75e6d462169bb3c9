// The REPL's prompt: history, completion, entries over several lines, and Ctrl-C.
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { CLOSERS, OPENERS, tokenizer } from '../../syntax/lexer.js';
import { print, save } from '../output.js';
import type { Dialogue } from './dialogue.js';

const isFarewell = (entry: string): boolean => /^:?(?:quit|exit)\.?$/.test(entry.trim());

/** How many brackets are open, or 1 after a `:-`; `undefined` if there is nothing but space and comments. */
function openBrackets(text: string): number | undefined {
  const next = tokenizer(text);
  let open: number | undefined;
  let last = '';
  for (let token = next(); token; token = next()) {
    open = (open ?? 0) + Number(OPENERS.has(token.type)) - Number(CLOSERS.has(token.type));
    last = token.type;
  }
  return last === ':-' ? 1 : open;
}

export async function converse(dialogue: Dialogue): Promise<void> {
  const terminal = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  const historyFile = join(
    process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'),
    'psoa2tptp',
    'history',
  );
  let history = terminal
    ? (await readFile(historyFile, 'utf8').catch(() => '')).split('\n').filter(Boolean)
    : [];
  const lines = createInterface({
    input: process.stdin,
    output: process.stdout,
    terminal,
    history,
    historySize: 1000,
    completer: (line: string) => dialogue.completions(line),
  });
  let entry = '';
  let running: AbortController | undefined;
  let closed = false;
  const prompt = (): void => {
    lines.setPrompt(entry ? '| ' : '> ');
    if (terminal && !closed) lines.prompt();
  };
  lines.on('history', (entries) => (history = entries)).on('close', () => (closed = true));
  lines.on('SIGINT', () => {
    if (running) return running.abort();
    entry = '';
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
    print('\n');
    return prompt();
  });
  prompt();
  for await (const line of lines) {
    entry += `${line}\n`;
    // Inside a bracket, `exit` may be a name.
    if (isFarewell(entry) || line.trim() === ':quit') {
      entry = '';
      break;
    }
    const open = openBrackets(entry);
    if (open !== undefined && open <= 0)
      await dialogue.respond(entry.trim(), (running = new AbortController()).signal);
    if (!open || open < 0) [entry, running] = ['', undefined];
    prompt();
  }
  lines.close();
  if (entry) await dialogue.respond(entry.trim(), new AbortController().signal);
  // History is a convenience, and no reason to fail in a read-only home.
  if (terminal) await save(historyFile, `${history.join('\n')}\n`).catch(() => undefined);
}
