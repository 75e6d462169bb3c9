// One file from one syntax or normal form to another.
import { warningsOnly } from '../check/checks.js';
import { checkNeg } from '../check/negation.js';
import { isRdf, isXml, readDocument, readQuery } from '../load/formats.js';
import { loadKb } from '../load/load.js';
import type { ImportOptions } from '../load/locate-import.js';
import { Reader, type Input } from '../load/read.js';
import type { Diagnostic, Source } from '../syntax/diagnostics.js';
import { items } from '../syntax/items.js';
import { layoutDocument, layoutFormula } from '../syntax/layout.js';
import { parseQuery } from '../syntax/parser.js';
import { TRUE, asClause, type Clause, type Comment, type Document, type Prefixes } from '../syntax/tree.js';
import { XmlWriter } from '../syntax/xml/writer.js';
import { toForm, toSerializable, type Form } from '../transform/forms/forms.js';
import { hornOrElse } from './readings.js';

export interface ConvertOptions extends ImportOptions {
  readonly to: 'psoa' | 'xml';
  readonly form?: Form;
  /** The KB whose prefixes a query uses. */
  readonly kb?: Input;
  /** Read the input as `prove` does, though it would pass for Horn. */
  readonly firstOrder?: boolean;
}

export interface Conversion {
  readonly text: string;
  readonly warnings: readonly Diagnostic[];
}

/** A file of one bare formula may be a query or a fact. It stays bare, and so stays good for either use. */
async function readBare(
  source: Source,
  prefixes: Prefixes,
  { onWarning }: Reader,
  firstOrder: boolean,
): Promise<Document | undefined> {
  if (isRdf(source)) return undefined;
  const comments: Comment[] = [];
  if (isXml(source)) {
    if (/<(?:\w+:)?(?:RuleML|Assert|Forall|Implies|Rulebase)[\s>/]/.test(source.text)) return undefined;
    return {
      prefixes,
      imports: [],
      clauses: [],
      queries: [await readQuery(source, { prefixes, onWarning, firstOrder })],
      comments,
    };
  }
  const [first, second] = items(source);
  if (
    !first ||
    second ||
    first.some(({ type }) =>
      ['RuleML', 'Assert', 'Base', 'Prefix', 'Import', 'Query', 'Forall', ':-', '{'].includes(type),
    )
  )
    return undefined;
  return {
    prefixes,
    imports: [],
    clauses: [],
    queries: [parseQuery(source, { prefixes, onWarning, firstOrder }, comments)],
    comments,
  };
}

async function prefixesOf(kb: Source): Promise<Prefixes> {
  return (
    await hornOrElse(
      () => readDocument(kb, {}),
      () => readDocument(kb, { firstOrder: true }),
    )
  ).prefixes;
}

/** The queries go along as clauses, so that no generated name is one of theirs. */
function rewrite(document: Document, law: (clauses: readonly Clause[]) => Clause[]): Document {
  const rewritten = law([...document.clauses, ...document.queries.map(asClause)]);
  const clauses = rewritten.splice(0, rewritten.length - document.queries.length);
  return {
    ...document,
    clauses,
    queries: rewritten.map(({ condition = TRUE, at }) => ({ formula: condition, at })),
  };
}

export function convert(input: Input, options: ConvertOptions): Promise<Conversion> {
  return hornOrElse(
    () => convertAs(input, options),
    () => convertAs(input, { ...options, firstOrder: true }),
  );
}

async function convertAs(input: Input, options: ConvertOptions): Promise<Conversion> {
  const { firstOrder = false } = options;
  const reader = new Reader();
  const source = await reader.input(input, 'input');
  const prefixes = options.kb
    ? await prefixesOf(await reader.input(options.kb, 'kb'))
    : new Map<string, string>();
  const bare = await readBare(source, prefixes, reader, firstOrder);
  let document = bare ?? (await readDocument(source, { prefixes, onWarning: reader.onWarning, firstOrder }));
  // RuleML/XML has no Import, so what is imported comes along.
  if (options.to === 'xml' && document.imports.length) {
    const loaded = await loadKb(source, options);
    document = { ...loaded.document, prefixes: document.prefixes, clauses: loaded.clauses };
    for (const one of loaded.warnings) if (one.file !== source.name) reader.onWarning(one);
  }
  const { form } = options;
  if (!firstOrder && (form || options.to === 'xml'))
    for (const clause of [...document.clauses, ...document.queries.map(asClause)])
      checkNeg(clause, (found) => reader.onWarning(warningsOnly([found])[0]));
  if (form) document = rewrite(document, (clauses) => toForm(clauses, form));
  if (options.to === 'psoa')
    return {
      text: bare
        ? layoutFormula(document.queries[0].formula, document, firstOrder)
        : layoutDocument(document, firstOrder),
      warnings: reader.warnings,
    };
  document = rewrite(document, toSerializable);
  const writer = new XmlWriter();
  const text = writer.file(
    bare ? writer.formula(document.queries[0].formula) : writer.document(document),
    document.prefixes,
  );
  return { text, warnings: [...reader.warnings, ...writer.warnings] };
}
