// The columns of a table or of a JSON file, and the step from their cells to values.
import { boolean, literal, local, numeral, string } from '../../syntax/constants.js';
import { XSD } from '../../syntax/namespaces.js';
import {
  InputError,
  diagnostic,
  inputError,
  type Diagnostic,
  type Position,
} from '../../syntax/diagnostics.js';
import type { Constant } from '../../syntax/tree.js';
import { advise, option, shown } from './advice.js';
import { Cells, type Cell } from './cells.js';
import {
  inferJsonType,
  inferType,
  plainNumbers,
  showsDecimalComma,
  typesFor,
  type Doubt,
} from './inference.js';
import { DATA_LIMITS } from './limits.js';
import { nameFrom, type Namespaces } from './names.js';
import { parseNumberFormat } from './number-formats.js';
import { cellReader, typeFormat, typeName, type CellReader } from './stated-types.js';

export interface TableOptions {
  /** The class as the user knows it, and as a constant. */
  readonly label: string;
  readonly class: Constant;
  readonly types: Readonly<Record<string, string>>;
  readonly missing: readonly string[];
  readonly header?: number;
  readonly namespaces: Namespaces;
  readonly spend: (size: number, at: Position) => void;
  readonly onWarning: (warning: Diagnostic) => void;
}

export class Column {
  readonly texts: Cells;
  /** JSON's numbers and truth values, as written. */
  readonly literals: Cells;

  constructor(
    /** Its slot's name, after those of the objects around it. */
    readonly path: string,
    readonly name: Constant,
    readonly stated: string | undefined,
    readonly missing: readonly string[],
    /** Where a cell is, by the offset that came with it. */
    readonly at: (offset: number) => Position,
  ) {
    this.texts = new Cells(name);
    this.literals = new Cells(name);
  }

  slot(text: string, offset: number, cells = this.texts): Cell | undefined {
    return !text || (this.missing.length && this.missing.includes(text))
      ? undefined
      : cells.slot(text, offset);
  }
}

const jsonLiteral: CellReader = (text) => (/^[tf]/.test(text) ? boolean(text === 'true') : numeral(text));

const DATE = `${XSD}date`;

/** For the types that are inferred, whose cells are known to fit. */
const QUICK = new Map<string, CellReader>([
  ['string', (text) => string(/[^\0-\xff]/.test(text) ? text.normalize() : text)],
  ['number', (text) => numeral(text)],
  ['date', (text) => literal(text, DATE)],
]);

export class Columns {
  readonly byPath = new Map<string, Column>();
  private readonly stated: ReadonlyMap<string, string>;
  private decimalCommas: boolean | undefined;

  constructor(
    private readonly options: TableOptions,
    private readonly delimiter?: string,
  ) {
    this.stated = new Map(Object.entries(options.types).map(([column, type]) => [nameFrom(column), type]));
  }

  add(path: string, name: string, heading: Position, at: Column['at']): Column {
    if (this.byPath.size >= DATA_LIMITS.columns)
      throw inputError(`there are more than the limit of ${DATA_LIMITS.columns} columns`, heading);
    const stated = this.stated.get(path);
    if (/^(?:I[Dd]|iD)$/.test(path) && !stated) {
      const way = option('type', `${this.options.label}:${path}=TYPE`);
      const message = `only a column named id gives the OIDs; rename ${path}, or keep it as a slot with ${way}`;
      this.options.onWarning(diagnostic('warning', message, heading));
    }
    const missing = stated && typeName(stated) === 'string' ? [] : this.options.missing;
    const column = new Column(path, local(name), stated, missing, at);
    this.byPath.set(path, column);
    return column;
  }

  private report(column: Column, cells: Cells, doubt: Doubt): Diagnostic {
    const message = advise(doubt, this.options.label, column.path);
    return diagnostic(doubt.severity, message, column.at(cells.offsetOf(doubt.cell)));
  }

  private fillStated(column: Column, type: string): Diagnostic | undefined {
    const name = typeName(type);
    // JSON's own numbers have no format.
    const ofLiterals = /^(?:number|decimal|integer|percent)$/.test(name) ? name : type;
    for (const [cells, own] of [
      [column.texts, type],
      [column.literals, ofLiterals],
    ] as const) {
      const cell = cells.fill(cellReader(own, this.options.namespaces), column.at);
      if (cell === undefined) continue;
      const types = typesFor(cell);
      const reason = `does not fit the type ${type}`;
      return this.report(column, cells, {
        severity: 'error',
        cell,
        reason,
        types,
        mayBeMissing: !types.length,
      });
    }
    return undefined;
  }

  /** Between commas, a cell such as `"1,2"` is as likely a list. */
  private hasDecimalCommas(): boolean {
    return (this.decimalCommas ??= [...this.byPath.values()].some(
      ({ stated, texts }) =>
        (stated !== undefined && parseNumberFormat(typeFormat(stated))?.point === ',') ||
        (this.delimiter !== ',' && texts.written.some(showsDecimalComma)),
    ));
  }

  private fillInferred(column: Column): Diagnostic | undefined {
    const { texts, literals, name, at } = column;
    const setting = {
      delimiter: this.delimiter,
      name: name.value,
      hasDecimalCommas: () => this.hasDecimalCommas(),
    };
    if (this.delimiter && texts.areNumbers && texts.written.length) {
      const { doubt } = plainNumbers(texts.written, setting);
      return doubt && this.report(column, texts, doubt);
    }
    const { type, doubt } = this.delimiter
      ? inferType(texts.written, setting)
      : inferJsonType(
          texts.written,
          literals.written.some((text) => /\d/.test(text)),
          setting,
        );
    literals.fill(jsonLiteral, at);
    const unread = texts.fill(QUICK.get(type) ?? cellReader(type), at);
    if (unread !== undefined) throw new Error(`${shown(unread)} does not fit the inferred type ${type}`);
    return doubt && this.report(column, texts, doubt);
  }

  /** Gives each cell its value. The faults of all columns are reported together. */
  finish(): void {
    const errors: Diagnostic[] = [];
    for (const column of this.byPath.values()) {
      const found =
        column.stated === undefined ? this.fillInferred(column) : this.fillStated(column, column.stated);
      if (found?.severity === 'error') errors.push(found);
      else if (found) this.options.onWarning(found);
    }
    if (errors.length) throw new InputError(errors.slice(0, 50));
  }
}
