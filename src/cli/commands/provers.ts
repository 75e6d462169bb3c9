import { EngineError, type ToolName } from '../../engines/engine.js';
import { findExecutable } from '../../engines/locate.js';
import { engineVersion } from '../../engines/versions.js';
import { KnowledgeBase } from '../../library/knowledge-base.js';
import { inputError } from '../../syntax/diagnostics.js';
import { PRED } from '../../syntax/namespaces.js';
import { command } from '../command.js';
import { FLAG } from '../options.js';
import { note, print, table } from '../output.js';
import { STATUS } from '../status.js';

/** Recursion and a built-in, with an answer that takes both. */
const SELF_TEST = `
  next(1 2) next(2 3)
  Forall ?x ?y (after(?x ?y) :- Or(next(?x ?y) Exists ?z (And(after(?x ?z) next(?z ?y)))))
  Query(And(after(1 ?n) External(<https://www.iso.org/standard/21413.html#greater_than>(?n 2))))`;

/** A conjecture that takes arithmetic. */
async function proveWithCvc5(): Promise<string> {
  const [{ Theory }, { prove }] = await Promise.all([
    import('../../library/theory.js'),
    import('../../library/proving.js'),
  ]);
  const theory = await Theory.load({ text: `Prefix(p: <${PRED}>)` });
  const text = 'Forall ?n (External(p:numeric-less-than(1 ?n)) :- External(p:numeric-less-than(2 ?n)))';
  const { status, reason } = await prove(theory, await theory.readQuery({ text }), {
    engine: 'cvc5',
    timeout: 15,
  });
  return status === 'yes' ? 'ok' : `failed: ${reason ?? 'a wrong result'}`;
}

async function selfTest(engine: ToolName): Promise<string> {
  if (engine === 'cvc5') return proveWithCvc5();
  const kb = await KnowledgeBase.load({ text: SELF_TEST });
  const { complete, answers, reason } = await kb.ask(kb.ownQueries()[0], { engine, timeout: 15 });
  return complete && JSON.stringify(answers) === '[{"n":"3"}]'
    ? 'ok'
    : `failed: ${reason ?? 'wrong answers'}`;
}

async function describe(engine: ToolName): Promise<string[]> {
  try {
    const path = findExecutable(engine) ?? (engine === 'prolog' ? 'embedded' : undefined);
    if (!path) return [engine, '-', '-', `not installed; run "psoa2tptp provers install ${engine}"`];
    return [engine, path, await engineVersion(engine), await selfTest(engine)];
  } catch (error) {
    if (error instanceof EngineError) return [engine, '-', '-', `failed: ${error.message}`];
    throw error;
  }
}

function proverToInstall([verb, name]: readonly string[]): Exclude<ToolName, 'prolog'> {
  if (verb === 'install' && (name === 'e' || name === 'vampire' || name === 'cvc5')) return name;
  throw inputError('usage: psoa2tptp provers install e|vampire|cvc5');
}

async function install(name: Exclude<ToolName, 'prolog'>): Promise<void> {
  if (findExecutable(name)) note(`${name} is already installed`);
  else {
    note(`installing ${name} for this user; no root is needed`);
    await (name !== 'vampire'
      ? (await import('../../engines/install-package.js')).installPackage(name)
      : (await import('../../engines/install-vampire.js')).installVampire());
  }
}

export const provers = command({
  name: 'provers',
  operands: '[install e|vampire|cvc5]',
  count: [0, 2],
  describe: 'List and test the engines, or install a prover',
  options: { quiet: { ...FLAG, describe: 'With install: do nothing if the prover is there already' } },
  async run(operands, { quiet }) {
    const wanted = operands.length ? proverToInstall(operands) : undefined;
    if (wanted && quiet && findExecutable(wanted)) return STATUS.ok;
    if (wanted) await install(wanted);
    const engines: ToolName[] = wanted ? [wanted] : ['vampire', 'e', 'prolog', 'cvc5'];
    const rows = await Promise.all(engines.map(describe));
    print(table([['engine', 'path', 'version', 'self-test'], ...rows]));
    return rows.some((row) => row[3].startsWith('failed')) ? STATUS.engineFailed : STATUS.ok;
  },
});
