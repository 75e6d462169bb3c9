// What other languages write for variables and sums, and PSOA reads as something else: `X`, `_`, and `?a+1`.
import { groupBy, listed } from '../../syntax/collections.js';
import { local, spell } from '../../syntax/constants.js';
import type { Position } from '../../syntax/diagnostics.js';
import { ownName } from '../../syntax/likeness.js';
import { directivesFor, replacing, swapping, type Mend } from '../../syntax/mends.js';
import { escapeName } from '../../syntax/names.js';
import { FUNC } from '../../syntax/namespaces.js';
import { printClause, printFormula, printTerm } from '../../syntax/printer.js';
import { TRUE, variable } from '../../syntax/tree.js';
import type { Clause, Constant, Formula, Term, Variable } from '../../syntax/tree.js';
import {
  eachAtomic,
  eachInClause,
  eachTerm,
  freeOccurrences,
  freeVariables,
  mapClause,
} from '../../syntax/walk.js';
import { argumentsIn, mapArguments } from './arguments.js';
import { UNKNOWN, type Scene, type Slip } from './slip.js';

const ANONYMOUS = local('');

function variablesIn({ variables, conclusion, condition }: Clause): Set<string> {
  return new Set([...variables, ...freeVariables(conclusion), ...freeVariables(condition)]);
}

export class Habits {
  constructor(private readonly scene: Scene) {}

  private constantsAsVariables(clause: Clause): Slip[] {
    const { conclusion, condition, at } = clause;
    const [asked, concluded] = [argumentsIn(condition), argumentsIn(conclusion)];
    const variables = variablesIn(clause);
    const isCapital = (name: Constant): boolean => /^\p{Lu}/u.test(name.value);
    const isPassed = ({ value }: Constant): boolean => concluded.some((one) => one.value === value);
    const isRepeated = (name: Constant): boolean =>
      isPassed(name) || asked.filter(({ value }) => value === name.value).length > 1;
    // Beside real variables, `A` in `grade(?s A)` is a code, and `guest` in `?guest#P(role->guest)` a name.
    const isSuspect = (name: Constant): boolean => {
      const own = ownName(name);
      if (UNKNOWN.test(own)) return true;
      if (variables.has(own)) return own.length === 1 || !freeVariables(condition).includes(own);
      if (variables.size) return isCapital(name) && isPassed(name);
      if (/^\p{L}\d*$/u.test(own)) return isCapital(name) || (/^[xyz]/.test(own) && isPassed(name));
      return conclusion !== TRUE && isCapital(name) && isRepeated(name);
    };
    const isKnown = (name: Constant): boolean =>
      this.scene.concluded.isStated(name) || this.scene.concluded.has('predicate', name);
    const certain = asked.filter((name) => isSuspect(name) && !isKnown(name));
    if (!certain.length) return [];
    // Where a clause has no variable at all, its other capitals were most likely meant as variables too.
    const others = asked.filter(
      (name) => !variables.size && isCapital(name) && (isRepeated(name) || !isKnown(name)),
    );
    const names = [...new Map([...certain, ...others].map((name) => [spell(name), name])).values()];
    const asVariable = (name: Constant): Term =>
      names.some(({ value }) => value === name.value) ? variable(ownName(name)) : name;
    const mended = mapClause(clause, (atomic) => mapArguments(atomic, asVariable));
    const { style } = this.scene;
    const text =
      conclusion === TRUE
        ? printFormula(mended.condition!, style)
        : printClause({ ...mended, variables: [...variablesIn(mended)] }, style);
    const are = names.length > 1 ? 'are constants' : 'is a constant';
    const message = `${listed(names.map(ownName))} ${are} here, since a variable starts with ?; write ${text}`;
    const swaps = names.map(
      (constant) =>
        ({
          kind: 'constant',
          constant,
          place: 'argument',
          each: 'clause',
          text: printTerm(asVariable(constant)),
        }) as const,
    );
    const title = `Write ${listed(swaps.map((swap) => swap.text))}`;
    const mend = { title, swaps, variables: conclusion === TRUE ? [] : names.map(ownName) };
    let isCaptured = false;
    for (const side of [conclusion, condition])
      eachAtomic(side, (_, bound) => (isCaptured ||= names.some((name) => bound.includes(ownName(name)))));
    return [{ message, at, names, mend: isCaptured ? undefined : mend }];
  }

  private arithmetic(clause: Clause): Slip[] {
    const slips: Slip[] = [];
    const names = variablesIn(clause);
    /** The advice and the mend, for a sum of this length. */
    const call = (
      name: string,
      args: string,
      { source, offset }: Position,
      length: number,
    ): [string, Mend?] => {
      const { style } = this.scene;
      const op = printTerm({ kind: 'constant', type: 'iri', value: FUNC + name }, style);
      const directives = op[0] === '<' && !style.prefixes?.has('func') ? directivesFor('func', FUNC) : [];
      const text = `External(${directives.length ? `func:${name}` : op}(${args}))`;
      // In `?b-?a+1`, `?a+1 +2` or `?a+1e3`, there is more to it.
      const around = `${source.text.charAt(offset - 1)}@${source.text.substr(offset + length, 20)}`;
      const isWhole = /^[\s([>=]?@(?![^\s)\]}]|\s*[+-][\d?])/.test(around) && !/-\d/.test(args);
      const mend = { ...replacing(offset, offset + length, text), directives };
      return [[text, ...directives].join(', with '), isWhole ? mend : undefined];
    };
    eachInClause(clause, (atomic) =>
      eachTerm(atomic, (term) => {
        if (term.kind !== 'variable' || !term.at) return;
        const written = `?${escapeName(term.name)}`;
        const { source, offset } = term.at;
        const after = source.text.startsWith(written, offset)
          ? source.text.substr(offset + written.length, 40)
          : '';
        const [, added] = (term.name && /^\+([\d.]*\d)/.exec(after)) || [];
        const [, from, taken] =
          /^(.+)-([\d.]*\d|\?[\p{L}\d_]+)$/u.exec(term.name + (/^\?[\p{L}\d_]+/u.exec(after)?.[0] ?? '')) ??
          [];
        if (added) {
          const [advice, mend] = call(
            'numeric-add',
            `${written} ${added}`,
            term.at,
            `${written}+${added}`.length,
          );
          const message = `${written}+${added} is two arguments, ${written} and ${added}; to add them, write ${advice}`;
          slips.push({ message, at: term.at, mend });
        } else if (taken && names.has(from) && !clause.variables.includes(term.name)) {
          const [advice, mend] = call(
            'numeric-subtract',
            `?${from} ${taken}`,
            term.at,
            `?${from}-${taken}`.length,
          );
          slips.push({
            message: `${written} is one variable's name; to subtract, write ${advice}`,
            at: term.at,
            mend,
          });
        }
      }),
    );
    return slips;
  }

  /** One variable with two names, so that the conclusion holds of everything. */
  private renamed({ conclusion, condition }: Clause): Slip[] {
    const uses = groupBy([...freeOccurrences(conclusion), ...freeOccurrences(condition)], ({ name }) => name);
    const single = (formula: Formula | undefined): Variable | undefined =>
      freeOccurrences(formula).find(({ name }) => name[0] !== '_' && uses.get(name)!.length === 1);
    const [concluded, asked] = [single(conclusion), single(condition)];
    if (!concluded?.at || !asked) return [];
    const message = `no condition has ?${concluded.name}, so this holds for every value of it; did you mean ?${asked.name}?`;
    return [{ message, at: concluded.at }];
  }

  check(clause: Clause): Slip[] {
    const slips = [...this.constantsAsVariables(clause), ...this.arithmetic(clause)];
    if (!slips.length) slips.push(...this.renamed(clause));
    eachAtomic(clause.condition, (atomic) => {
      if (argumentsIn(atomic).some(({ value }) => !value))
        slips.push({
          message: '_ is a new constant, which no fact has; for any value, write ?',
          at: atomic.at,
          names: [ANONYMOUS],
          mend: swapping(ANONYMOUS, '?', 'argument', 'atom'),
        });
    });
    return slips;
  }
}
