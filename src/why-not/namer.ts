// Names for new variables. They may be shown, so they are words, unlike those of the translation.
import { variable, type Formula, type Variable } from '../syntax/tree.js';
import { eachAtomic, eachTerm } from '../syntax/walk.js';

export class Namer {
  constructor(private readonly used = new Set<string>()) {}

  /** Avoids all the variables of the formulas, bound ones too. */
  static beside(...formulas: readonly (Formula | undefined)[]): Namer {
    const used = new Set<string>();
    for (const formula of formulas)
      eachAtomic(formula, (atomic, bound) => {
        for (const name of bound) used.add(name);
        eachTerm(atomic, (term) => term.kind === 'variable' && used.add(term.name));
      });
    return new Namer(used);
  }

  copy(): Namer {
    return new Namer(new Set(this.used));
  }

  fresh(stem: string): string {
    let name = stem;
    for (let count = 2; this.used.has(name); count++) name = `${stem}${count}`;
    this.used.add(name);
    return name;
  }

  variable(stem: string): Variable {
    return variable(this.fresh(stem));
  }
}
