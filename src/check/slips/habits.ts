// What other languages write for variables and sums, and PSOA reads as something else: `X`, `_`, and `?a+1`.
import { spell } from '../../syntax/constants.js';
import { escapeName } from '../../syntax/names.js';
import { printClause, printFormula, printTerm } from '../../syntax/printer.js';
import { TRUE, variable } from '../../syntax/tree.js';
import type { Atomic, Clause, Constant, Formula, Term } from '../../syntax/tree.js';
import { eachAtomic, eachInClause, eachTerm, freeVariables, mapClause, mapTerms } from '../../syntax/walk.js';
import { NAMESPACES } from '../../builtins/table.js';
import { listed, type Scene, type Slip } from './slip.js';

/** The local names that stand where a variable most often does: not as a predicate, a function or a slot's name. */
function argumentsIn(formula: Formula | undefined): Constant[] {
  const found: Constant[] = [];
  const visit = (node: Term | Atomic): void => {
    const terms =
      'descriptors' in node
        ? node.descriptors.flatMap((one) => (one.kind === 'tuple' ? one.terms : [one.filler]))
        : node.kind === 'external'
          ? node.args
          : node.kind === 'equal'
            ? [node.left, node.right]
            : [];
    for (const term of node.kind === 'atom' && node.oid ? [node.oid, ...terms] : terms)
      if (term.kind === 'constant' && term.type === 'local') found.push(term);
  };
  eachAtomic(formula, (atomic) => {
    visit(atomic);
    eachTerm(atomic, visit);
  });
  return found;
}

/** Without the mark of an import. */
const ownName = ({ value }: Constant): string => value.replace(/(?<=.)__+\d+$/, '');

export class Habits {
  private stated: Set<string> | undefined;

  constructor(
    private readonly clauses: readonly Clause[],
    private readonly scene: Scene,
  ) {}

  /** Whether a clause concludes the name without having asked for it, or it is a class. */
  private isStated(constant: Constant): boolean {
    if (!this.stated) {
      const stated = (this.stated = new Set<string>());
      for (const { conclusion, condition } of this.clauses) {
        const asked = argumentsIn(condition).map(({ value }) => value);
        for (const { value } of argumentsIn(conclusion)) if (!asked.includes(value)) stated.add(value);
      }
    }
    return this.stated.has(constant.value) || this.scene.concluded.isEquated(constant);
  }

  private constantsAsVariables(clause: Clause): Slip[] {
    const { conclusion, condition, at } = clause;
    const [asked, concluded] = [argumentsIn(condition), argumentsIn(conclusion)];
    const variables = new Set([
      ...clause.variables,
      ...freeVariables(conclusion),
      ...freeVariables(condition),
    ]);
    const isCapital = (name: Constant): boolean => /^\p{Lu}/u.test(name.value);
    const isRepeated = ({ value }: Constant): boolean =>
      [...asked, ...concluded].filter((one) => one.value === value).length > 1;
    const isSuspect = (name: Constant): boolean =>
      /^\p{Lu}\d*$/u.test(ownName(name)) ||
      variables.has(ownName(name)) ||
      (!variables.size && conclusion !== TRUE && isCapital(name) && isRepeated(name));
    const certain = asked.filter((name) => isSuspect(name) && !this.isStated(name));
    if (!certain.length) return [];
    // Where a clause has no variable at all, its other capitals were most likely meant as variables too.
    const others = asked.filter(
      (name) => !variables.size && isCapital(name) && (isRepeated(name) || !this.isStated(name)),
    );
    const names = [...new Map([...certain, ...others].map((name) => [spell(name), name])).values()];
    const meant = new Set(
      [...asked, ...concluded].filter((one) => names.some(({ value }) => value === one.value)),
    );
    const mended = mapClause(clause, (atomic) => mapArguments(atomic, meant));
    const { style } = this.scene;
    const all = new Set([
      ...clause.variables,
      ...freeVariables(mended.conclusion),
      ...freeVariables(mended.condition),
    ]);
    const text =
      conclusion === TRUE
        ? printFormula(mended.condition!, style)
        : printClause({ ...mended, variables: [...all] }, style);
    const are = names.length > 1 ? 'are constants' : 'is a constant';
    const message = `${listed(names.map(ownName))} ${are} here, since a variable starts with ?; write ${text}`;
    return [{ message, at, names }];
  }

  private arithmetic(clause: Clause): Slip[] {
    const slips: Slip[] = [];
    const names = new Set([
      ...clause.variables,
      ...freeVariables(clause.conclusion),
      ...freeVariables(clause.condition),
    ]);
    const call = (name: string, args: string): string => {
      const op = printTerm(
        { kind: 'constant', type: 'iri', value: NAMESPACES.func + name },
        this.scene.style,
      );
      return op[0] === '<'
        ? `External(func:${name}(${args})), with Prefix(func: <${NAMESPACES.func}>)`
        : `External(${op}(${args}))`;
    };
    eachInClause(clause, (atomic) =>
      eachTerm(atomic, (term) => {
        if (term.kind !== 'variable' || !term.at) return;
        const written = `?${escapeName(term.name)}`;
        const { source, offset } = term.at;
        const after = source.text.startsWith(written, offset)
          ? source.text.substr(offset + written.length, 40)
          : '';
        const [, added] = (term.name && /^ ?\+([\d.]*\d)/.exec(after)) || [];
        const [, from, taken] =
          /^(.+)-([\d.]*\d|\?[\p{L}\d_]+)$/u.exec(term.name + (/^\?[\p{L}\d_]+/u.exec(after)?.[0] ?? '')) ??
          [];
        if (added) {
          const message = `${written}+${added} is two arguments, ${written} and ${added}; to add them, write ${call('numeric-add', `${written} ${added}`)}`;
          slips.push({ message, at: term.at });
        } else if (taken && names.has(from) && !clause.variables.includes(term.name)) {
          const message = `${written} is one variable's name; to subtract, write ${call('numeric-subtract', `?${from} ${taken}`)}`;
          slips.push({ message, at: term.at });
        }
      }),
    );
    return slips;
  }

  check(clause: Clause): Slip[] {
    const slips = [...this.constantsAsVariables(clause), ...this.arithmetic(clause)];
    eachAtomic(clause.condition, (atomic) => {
      if (argumentsIn(atomic).some(({ value }) => !value))
        slips.push({
          message: '_ is a new constant, which no fact has; for any value, write ?',
          at: atomic.at,
          names: [ANONYMOUS],
        });
    });
    return slips;
  }
}

const ANONYMOUS: Constant = { kind: 'constant', type: 'local', value: '' };

/** A name that is also the predicate, as in `Person#Person`, stays one there. */
function mapArguments(atomic: Atomic, meant: ReadonlySet<Term>): Atomic {
  const names = new Set([...meant].map((one) => ownName(one as Constant)));
  const restore = <T extends Term | Atomic>(node: T): T =>
    'op' in node && node.op.kind === 'variable' && !node.op.at && names.has(node.op.name)
      ? { ...node, op: { ...ANONYMOUS, value: node.op.name } }
      : node;
  return restore(
    mapTerms(atomic, (term) => (meant.has(term) ? variable(ownName(term as Constant)) : restore(term))),
  );
}
