// Answer atoms to rows of PSOA text.
import { decodeTerm, type Naming } from '../logic/encoding.js';
import { canonical, compound, key, type Compound, type Term } from '../logic/terms.js';
import { sortedBy } from '../syntax/collections.js';
import { local } from '../syntax/constants.js';
import { printTerm } from '../syntax/printer.js';
import * as tree from '../syntax/tree.js';
import { mapTerms } from '../syntax/walk.js';
import { sortDescriptors } from '../transform/descriptor-ordering.js';
import type { FreshConstants } from '../transform/fresh.js';

/** Gives the objects that rules create the least unused of `_1`, `_2`, ..., in the order in which they are shown. */
export class AnswerNaming implements Naming {
  /** The generated OIDs that could be shown: the KB's, and those named here. */
  readonly isGenerated = (spelling: string): boolean =>
    this.constants.oids.has(spelling) || this.given.has(spelling);
  private readonly given = new Set<string>();
  private readonly names = new Map<string, tree.Term>();
  private count = 0;

  constructor(private readonly constants: FreshConstants) {}

  variable(variable: number): tree.Term {
    return tree.variable(`Var${variable}`);
  }

  created(skolem: Term): tree.Term {
    const identity = key(canonical(compound('', [skolem])).variant);
    if (!this.names.has(identity)) {
      while (this.constants.isWritten(String(++this.count)) || this.constants.oids.has(`_${this.count}`));
      this.names.set(identity, local(String(this.count)));
      this.given.add(`_${this.count}`);
    }
    return this.names.get(identity)!;
  }
}

export interface Row {
  readonly atom: Compound;
  readonly values: readonly string[];
}

function spellValues({ args }: Compound, objects: Naming): string[] {
  // Numbered anew, because the variables inside a created object do not show.
  const shown = new Map<number, number>();
  const naming: Naming = {
    created: (skolem) => objects.created(skolem),
    variable: (variable) => objects.variable(shown.get(variable) ?? shown.set(variable, shown.size).size - 1),
  };
  return args.map((arg) => {
    if (typeof arg === 'string' && arg[0] !== '!') return arg;
    return printTerm(sortDescriptors(mapTerms(decodeTerm(arg, naming), sortDescriptors)), {
      bareVariables: true,
    });
  });
}

/** Sorted, each once. */
export function spellAnswers(answers: readonly Compound[], naming: Naming): Row[] {
  const rows = new Map<string, Row>();
  for (const atom of sortedBy(answers, key)) {
    const values = spellValues(atom, naming);
    rows.set(values.join(' '), { atom, values });
  }
  return sortedBy(rows, ([text]) => text).map(([, row]) => row);
}
