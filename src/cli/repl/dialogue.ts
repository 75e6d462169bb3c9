// What the REPL does with a query or a command. The terminal is in terminal.ts.
import { EngineError } from '../../engines/engine.js';
import type { KnowledgeBase } from '../../library/knowledge-base.js';
import type { AskOptions, KbOptions } from '../../library/options.js';
import { shortfall } from '../../results/result.js';
import { iri, unspell } from '../../syntax/constants.js';
import { InputError, inputError } from '../../syntax/diagnostics.js';
import { tokenizer } from '../../syntax/lexer.js';
import { printTerm } from '../../syntax/printer.js';
import { SOLVING } from '../options.js';
import { note, print, reporter, table } from '../output.js';
import { QueryProgress } from '../query-progress.js';
import { renderResult } from '../rendering.js';
import { Workspace } from './workspace.js';

const COMMANDS = [
  [':add CLAUSE', 'add facts, rules, a Prefix or an Import; no file changes'],
  [':retract CLAUSE', 'take back a fact or a rule, written out or as FILE:LINE'],
  [':data [NAME=]FILE', 'add data, as --data does; --type, --missing and --header may follow'],
  [':changes', 'list the changes'],
  [':undo', 'take back the last change'],
  [':reload', 'read the KB and its data again, and keep the changes'],
  [':engine [NAME]', `show or choose the engine: ${SOLVING.engine.choices.join(', ')}`],
  [':explain [QUERY]', 'explain one query; alone, turn explanations on or off'],
  [':why-not [QUERY]', 'show why a query is No; alone, the last one'],
  [':tptp [QUERY]', 'show a query as plain TPTP; alone, the last one'],
  [':help', 'show this list'],
  [':quit', 'leave; so do exit, quit and Ctrl-D'],
];
const COMMAND_WORDS = COMMANDS.map(([usage]) => usage.split(' ')[0]);
const KEYWORDS = ['And(', 'Or(', 'Exists', 'Naf(', 'External(', 'Top'];

function isClause(entry: string): boolean {
  const next = tokenizer(entry);
  for (let token = next(); token; token = next()) if (token.type === ':-') return true;
  return /^(?:Forall\s+\?|Import\s*\()/.test(entry);
}

function required(text: string | undefined, what: string): string {
  if (!text) throw inputError(`this command needs ${what}; try :help`);
  return text;
}

export class Dialogue {
  private last: string | undefined;
  private readonly names = new WeakMap<KnowledgeBase, string[]>();

  private constructor(
    private readonly workspace: Workspace,
    private asked: AskOptions,
  ) {}

  static async open(file: string | undefined, options: KbOptions, asked: AskOptions): Promise<Dialogue> {
    const workspace = new Workspace(file, options);
    await workspace.reload();
    return new Dialogue(workspace, asked);
  }

  private get kb(): KnowledgeBase {
    return this.workspace.kb;
  }

  completions(line: string): [candidates: string[], word: string] {
    const word = /[^\s()[\]{}#=>]*$/.exec(line)![0];
    const { style } = this.kb.vocabulary;
    const names =
      this.names.get(this.kb) ??
      [...this.kb.vocabulary.names].map((name) => printTerm(unspell(name), style)).sort();
    this.names.set(this.kb, names);
    const candidates = line.startsWith(':engine ')
      ? SOLVING.engine.choices
      : [...(word === line ? COMMAND_WORDS : []), ...KEYWORDS, ...names];
    const explicit = word.startsWith('_')
      ? candidates.map((name) => (/^[^:<_(]+$/.test(name) ? `_${name}` : name))
      : candidates;
    return [explicit.filter((name) => name.startsWith(word)), word];
  }

  private async ask(text: string, options: AskOptions): Promise<void> {
    if (isClause(text)) throw inputError('this is no query; to add it to the KB, put :add in front');
    const query = await this.kb.readQuery({ text: (this.last = text) });
    const watcher = new QueryProgress();
    const result = await watcher.show(this.kb.ask(query, { ...options, onStart: watcher.onStart }), '');
    const { prefixes } = this.kb.loaded.document;
    const shorten = (value: string): string =>
      value.replace(/"(?:[^"\\]|\\.)*"|<([^>]*)>/g, (whole, name?: string) =>
        name === undefined ? whole : printTerm(iri(name), { prefixes }),
      );
    const answers = result.answers.map((answer) =>
      Object.fromEntries(Object.entries(answer).map(([name, value]) => [name, shorten(value)])),
    );
    reporter()(result.warnings);
    print(renderResult({ ...result, answers }));
    const lacking = shortfall(result);
    if (lacking) note(lacking);
  }

  private chooseEngine(name: string): void {
    const engine = name ? SOLVING.engine.choices.find((choice) => choice === name) : this.asked.engine;
    if (!engine) throw inputError(`the engines are ${SOLVING.engine.choices.join(', ')}`);
    this.asked = { ...this.asked, engine };
    note(`engine: ${engine}`);
  }

  private toggleExplanations(): void {
    this.asked = { ...this.asked, explain: !this.asked.explain };
    note(`explanations: ${this.asked.explain ? 'on' : 'off'}`);
  }

  private async showTptp(text: string | undefined): Promise<void> {
    const translation = this.kb.translate(text === undefined ? [] : [await this.kb.readQuery({ text })], {});
    reporter()(translation.warnings);
    print(translation.text);
  }

  private perform(entry: string, signal: AbortSignal): Promise<void> | void {
    const [word] = entry.split(/\s/);
    const rest = entry.slice(word.length).trim();
    const { workspace } = this;
    const asked = { ...this.asked, signal };
    // `:name` is also a prefixed name, so only these very words are commands.
    switch (word) {
      case ':add':
        return workspace.add(required(rest, 'a clause'));
      case ':retract':
        return workspace.retract(required(rest, 'a clause'));
      case ':data':
        return workspace.addData(required(rest, 'a file'));
      case ':changes':
        return print(`${workspace.entries.join('\n') || 'no changes'}\n`);
      case ':undo':
        return workspace.undo();
      case ':reload':
        return workspace.reload();
      case ':engine':
        return this.chooseEngine(rest);
      case ':explain':
        return rest ? this.ask(rest, { ...asked, explain: true }) : this.toggleExplanations();
      case ':why-not':
        return this.ask(required(rest || this.last, 'a query'), { ...asked, whyNot: true });
      case ':tptp':
        return this.showTptp(rest || this.last);
      case ':help':
      case 'help':
        if (word === ':help' || !rest) return print(table(COMMANDS));
    }
    if (entry.startsWith(':-'))
      throw inputError(
        'a rule must end its first line with :-, or its conclusion is added alone; :undo takes that back',
      );
    if (COMMAND_WORDS.includes(`:${word}`) && !/^[(=#]/.test(rest))
      throw inputError(`a command starts with a colon: :${word}`);
    // A query that starts with a prefixed name goes on with a bracket, a `#` or a `=`.
    if (/^:[a-z-]+(?:$|\s+[^\s(=#])/.test(entry)) throw inputError(`there is no command ${word}; try :help`);
    return this.ask(entry, asked);
  }

  /** An error or an interruption is reported, and the dialogue goes on. */
  async respond(entry: string, signal: AbortSignal): Promise<void> {
    try {
      await this.perform(entry, signal);
    } catch (error) {
      if (signal.aborted) note('interrupted');
      else if (error instanceof InputError) reporter()(error.diagnostics);
      else if (error instanceof EngineError) note(`error: ${error.message}`);
      else throw error;
    }
  }
}
