// A KB and its queries as text for other tools: plain TPTP, Prolog, or PSOA after one of the steps.
import { prologRuntime } from '../engines/prolog-session.js';
import type { LoadedKb } from '../load/load.js';
import { ANSWER, type Rule } from '../logic/clauses.js';
import { CompiledKb } from '../solve/compilation.js';
import { needsFunctionsAsArguments } from '../logic/encoding.js';
import { compound } from '../logic/terms.js';
import { printable, warning, type Diagnostic } from '../syntax/diagnostics.js';
import { layoutDocument } from '../syntax/layout.js';
import { TRUE, asClause, type Query } from '../syntax/tree.js';
import { stem, uniqueNames } from '../targets/file-names.js';
import { writeProlog } from '../targets/prolog.js';
import { writePlain } from '../targets/tptp-plain.js';
import type { NormalizeOptions } from '../transform/context.js';
import { normalizeKb, normalizeQuery, type Stage } from '../transform/steps.js';
import { refuseEquality } from '../solve/with-prolog.js';

export interface NamedQuery {
  readonly name: string;
  /** What its output files are called, without an extension. */
  readonly stem: string;
  readonly query: Query;
}

export interface TranslateOptions {
  readonly to?: 'tptp' | 'prolog';
  /** Print PSOA as it is after this step, instead. */
  readonly stage?: Stage;
  /** Read the KB and the queries as `prove` does, though they would pass for Horn. */
  readonly firstOrder?: boolean;
}

export interface Translation {
  /** All in one text. For TPTP, that is a problem only if there is at most one query. */
  readonly text: string;
  /** By file name: `KB.ax` and a `QUERY.p` for each query, or `KB.pl`, or `KB.psoa`. */
  readonly files: ReadonlyMap<string, string>;
  readonly warnings: readonly Diagnostic[];
}

export function tptpFiles(
  kb: LoadedKb,
  queries: readonly NamedQuery[],
  axioms: string,
  conjectures: readonly string[],
): Omit<Translation, 'warnings'> {
  const axiomsFile = `${stem(kb.source.name)}.ax`;
  const files = new Map([[axiomsFile, axioms]]);
  const unique = uniqueNames();
  queries.forEach((named, index) =>
    files.set(`${unique(named.stem)}.p`, `include('${axiomsFile}').\n${conjectures[index]}`),
  );
  return { text: axioms + conjectures.join(''), files };
}

function toTptp(kb: LoadedKb, queries: readonly NamedQuery[], options: NormalizeOptions): Translation {
  const { axioms, conjectures, uninterpreted } = writePlain(
    kb.clauses,
    queries.map(({ query }) => query),
    options,
  );
  const message = `built-ins and Naf are left uninterpreted (${uninterpreted.length} in all), so a prover will miss the answers that need them; --emit DIR gives a problem with the calls evaluated`;
  const warnings = uninterpreted.length
    ? [
        warning(
          message,
          uninterpreted.find(({ source }) => !source.bundled),
        ),
      ]
    : [];
  return { ...tptpFiles(kb, queries, axioms, conjectures), warnings };
}

/** The calls that a program cannot evaluate without psoa2tptp. */
function beyondProlog(rules: readonly Rule[]): Diagnostic[] {
  return rules.flatMap(({ body }) =>
    body.flatMap((goal) =>
      'builtin' in goal && (goal.kind === 'builtin' ? !goal.builtin.prolog : goal.builtin.name === 'list')
        ? warning(
            `the Prolog program lacks ${goal.builtin.name}, and stops with an error at this call`,
            goal.at,
          )
        : [],
    ),
  );
}

function toProlog(
  kb: LoadedKb,
  queries: readonly NamedQuery[],
  options: NormalizeOptions,
): [text: string, warnings: Diagnostic[]] {
  const functionsAsArguments = needsFunctionsAsArguments(queries.map(({ query }) => asClause(query)));
  const compiled = new CompiledKb(kb.clauses, options, functionsAsArguments);
  refuseEquality(compiled);
  const header: string[] = [];
  const rules = queries.flatMap(({ name, query }, index) => {
    const { clauses, variables } = compiled.compile(query, `q${index + 1}_`);
    const symbol = `${ANSWER}${index + 1}`;
    header.push(
      printable(
        `% ${symbol}/${variables.length} answers ${name}${variables.map((one) => ` ?${one}`).join('')}`,
      ),
      '\n',
    );
    return clauses.rules.map((rule) =>
      rule.head.symbol === ANSWER ? { ...rule, head: compound(symbol, rule.head.args) } : rule,
    );
  });
  const program = compiled.program.with(rules);
  const text = writeProlog(program);
  const calls = /^ +(?:psoa_|goal\()/m.test(text);
  const start = `${header.join('')}:- initialization(set_prolog_flag(occurs_check, true)).\n:- style_check(-no_effect).\n`;
  return [start + text + (calls ? `\n${prologRuntime()}` : ''), beyondProlog(program.rules)];
}

function toStage(
  kb: LoadedKb,
  queries: readonly NamedQuery[],
  options: NormalizeOptions,
  stage: Stage,
): string {
  const { clauses, context } = normalizeKb(kb.clauses, options, stage);
  const own = [...clauses];
  const normal = queries.map(({ query }) => normalizeQuery(query, context, stage));
  return layoutDocument({
    prefixes: kb.document.prefixes,
    imports: [],
    comments: [],
    clauses: [...own, ...normal.flatMap(({ support }) => support)],
    queries: normal.map(({ goal: { condition = TRUE, at } }) => ({ formula: condition, at })),
  });
}

export function translate(
  kb: LoadedKb,
  queries: readonly NamedQuery[],
  options: TranslateOptions & NormalizeOptions,
): Translation {
  const oneFile = (extension: string, text: string, warnings: Diagnostic[] = []): Translation => ({
    text,
    files: new Map([[stem(kb.source.name) + extension, text]]),
    warnings,
  });
  if (options.stage) return oneFile(`.${options.stage}.psoa`, toStage(kb, queries, options, options.stage));
  return options.to === 'prolog'
    ? oneFile('.pl', ...toProlog(kb, queries, options))
    : toTptp(kb, queries, options);
}
