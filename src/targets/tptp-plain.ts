// The plain encoding: descributed PSOA as TPTP-FOF, formula for formula, with the paper's runtime predicates.
// Built-ins, Naf and aggregates are not first-order, so they stay as uninterpreted predicates.
import { findBuiltin } from '../builtins/table.js';
import { Scope } from '../logic/clausification.js';
import { Encoder, needsFunctionsAsArguments, neighbours, swap, type Encoding } from '../logic/encoding.js';
import { compound, type Compound, type Term as LogicTerm } from '../logic/terms.js';
import type { Position } from '../syntax/diagnostics.js';
import {
  asClause,
  conjuncts,
  variable,
  type Clause,
  type Formula,
  type Query,
  type Term,
} from '../syntax/tree.js';
import { concludesEquation, freeVariables } from '../syntax/walk.js';
import type { NormalizeOptions } from '../transform/context.js';
import { flatten } from '../transform/flattening.js';
import { normalizeKb, normalizeQuery } from '../transform/steps.js';
import { uniqueNames } from './file-names.js';
import { READABLE, formulaNames, readablePredicate, writeAtom } from './tptp-names.js';

class PlainWriter {
  /** The calls that were left uninterpreted. */
  readonly uninterpreted: Position[] = [];
  private readonly encoder: Encoder;
  private readonly formulaName = formulaNames();
  /** By symbol, the arities of expressions whose descriptors could change places. */
  private readonly bags = new Map<string, number>();
  private scope = new Scope();
  private variables = new Map<number, string>();
  private variableName = uniqueNames();

  constructor(encoding: Encoding) {
    this.encoder = new Encoder(encoding);
  }

  private quantified(sign: '!' | '?', names: readonly string[], body: () => string): string {
    if (!names.length) return body();
    return this.scope.within(names, (numbers) => {
      const declared = names.map((name) =>
        this.variableName(
          name
            .replace(/\W/g, '_')
            .replace(/^(?=[^A-Za-z])/, 'V')
            .replace(/^./, (first) => first.toUpperCase()),
        ),
      );
      numbers.forEach((number, place) => this.variables.set(number, declared[place]));
      return `${sign} [${declared.join(',')}] : ${body()}`;
    });
  }

  private readonly noteBags = (term: LogicTerm): void => {
    if (typeof term !== 'object') return;
    if (neighbours(term.symbol).length) this.bags.set(term.symbol, term.args.length);
    term.args.forEach(this.noteBags);
  };

  /** Equations that let descriptors change places, for the expressions written since the last call. */
  swaps(at: Position): string {
    const lines = [...this.bags].flatMap(([symbol, arity]) => {
      const args = Array.from({ length: arity }, (_, place) => place);
      const write = (order: number[]): string =>
        writeAtom('', [compound(symbol, order)], READABLE, (place) => `X${place}`).slice(1, -1);
      const declared = args.map((place) => `X${place}`).join(',');
      return neighbours(symbol).map((pair) =>
        this.statement('axiom', at, () => `! [${declared}] : (${write(args)} = ${write(swap(args, pair))})`),
      );
    });
    this.bags.clear();
    return lines.join('');
  }

  private atom(atom: Compound, predicate = readablePredicate(atom)): string {
    atom.args.forEach(this.noteBags);
    return writeAtom(predicate, atom.args, READABLE, (number) => this.variables.get(number)!);
  }

  private call(name: string, terms: readonly Term[], at: Position): string {
    this.uninterpreted.push(at);
    return this.atom(compound(name, this.encoder.terms(terms, this.scope.variable)));
  }

  private formula(formula: Formula): string {
    switch (formula.kind) {
      case 'and':
      case 'or': {
        const parts = formula.formulas.map((part) => this.formula(part));
        if (parts.length < 2) return parts[0] ?? (formula.kind === 'and' ? '$true' : '$false');
        return `(${parts.join(formula.kind === 'and' ? ' & ' : ' | ')})`;
      }
      case 'exists':
        return this.quantified('?', formula.variables, () => this.formula(formula.formula));
      case 'naf':
      case 'aggregate':
        return this.call(
          `${formula.kind}:${this.uninterpreted.length + 1}`,
          freeVariables(formula).map(variable),
          formula.at,
        );
      case 'external':
        return this.call(findBuiltin(formula.op, 'formula')!.name, formula.args, formula.at);
      case 'equal': {
        const { left, right } = formula;
        if (right.kind === 'external')
          return this.call(findBuiltin(right.op, 'term')!.name, [...right.args, left], right.at);
        const sides = this.encoder.terms([left, right], this.scope.variable);
        return `(${sides.map((side) => this.atom(compound('', [side]), '').slice(1, -1)).join(' = ')})`;
      }
      case 'atom':
      case 'subclass':
        return this.atom(this.encoder.atom(formula, this.scope.variable));
      default:
        throw new Error(`a ${formula.kind} formula survived normalization`);
    }
  }

  private statement(role: string, at: Position, text: () => string): string {
    if (this.variables.size)
      [this.scope, this.variables, this.variableName] = [
        new Scope(),
        new Map<number, string>(),
        uniqueNames(),
      ];
    return `fof(${this.formulaName(at)}, ${role}, ${text()}).\n`;
  }

  axioms(clauses: Iterable<Clause>): string {
    const lines: string[] = [];
    for (const clause of clauses) {
      const { variables, conclusion, condition, at } = flatten(clause);
      if (!conjuncts(conclusion).length) continue;
      const body = (): string =>
        condition ? `(${this.formula(condition)} => ${this.formula(conclusion)})` : this.formula(conclusion);
      // Reading a character makes V8 join the pieces now; as a rope they would take far more memory.
      const line = this.statement('axiom', at, () => this.quantified('!', variables, body));
      if (line.charCodeAt(0)) lines.push(line);
    }
    return lines.join('');
  }

  conjecture(goal: Clause): string {
    const { variables, condition, at } = flatten(goal);
    return this.statement('conjecture', at, () =>
      this.quantified('?', variables, () => this.formula(condition!)),
    );
  }
}

export interface PlainProblems {
  readonly axioms: string;
  /** For each query, its conjecture and the axioms that only it needs. */
  readonly conjectures: readonly string[];
  readonly uninterpreted: readonly Position[];
}

export function writePlain(
  kb: readonly Clause[],
  queries: readonly Query[],
  options: NormalizeOptions,
): PlainProblems {
  const functionsAsArguments = needsFunctionsAsArguments([...kb, ...queries.map(asClause)]);
  const { clauses, context } = normalizeKb(kb, options, 'describution');
  const writer = new PlainWriter({ functionsAsArguments });
  // Sorted descriptors are enough, until an equation gives them names that sort differently.
  const equation = kb.find(concludesEquation);
  const swaps = (): string => (equation ? writer.swaps(equation.at) : '');
  const axioms = writer.axioms(clauses) + swaps();
  const conjectures = queries.map((query) => {
    const { goal, support } = normalizeQuery(query, context, 'describution');
    const [own, conjecture] = [writer.axioms(support), writer.conjecture(goal)];
    return own + swaps() + conjecture;
  });
  return { axioms, conjectures, uninterpreted: writer.uninterpreted };
}
