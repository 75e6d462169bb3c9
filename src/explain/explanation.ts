// A proof over specialized clauses, told in the KB's own terms. Demand, joins and helper relations are left out, and
// the parts that describution made of one atom are put together again.
import { isGenerated, isPart, isSharedCondition, type AtomGoal, type Rule } from '../logic/clauses.js';
import { decodeAtom, decodeTerm, type Naming } from '../logic/encoding.js';
import { fill, type DefiniteClause, type Pattern, type Problem, type Site } from '../specialize/problem.js';
import { instantiate, key, match, type Compound } from '../logic/terms.js';
import { groupBy } from '../syntax/collections.js';
import { iri } from '../syntax/constants.js';
import { lineAndColumn, type Position } from '../syntax/diagnostics.js';
import { printDescriptors, printFormula, printTerm, type Style } from '../syntax/printer.js';
import { isTop, variable, type Descriptor, type Formula, type Prefixes } from '../syntax/tree.js';
import { substitute } from '../syntax/walk.js';
import type { Derivations } from './derivations.js';
import type { Explanation } from '../results/result.js';

const DEEPEST = 400;

interface Reason {
  readonly formula: Formula;
  readonly by: Explanation['by'];
  readonly at?: Position;
  readonly law?: string;
  /** The use of a rule. All that one use concludes has the same `identity`. */
  readonly use?: { readonly identity: string; premises(): Reason[] };
}

function warrant({ at, law }: Rule): Pick<Reason, 'by' | 'at' | 'law'> {
  if (law === undefined) return { by: 'rule', at };
  return law === 'subclass' ? { by: 'subclass', at } : { by: 'law', law };
}

function distinct(descriptors: readonly Descriptor[]): Descriptor[] {
  return [...new Map(descriptors.map((one) => [printDescriptors([one], {})[0], one])).values()];
}

/** Joins the descriptors of one object that one fact, or one use of a rule, states. */
function centralize(reasons: readonly Reason[]): Reason[] {
  const joined: Reason[] = [];
  const places = new Map<string, number>();
  for (const reason of reasons) {
    const { formula, at, use } = reason;
    const subject = formula.kind === 'atom' && formula.oid ? printTerm(formula.oid) : printFormula(formula);
    const group = `${at?.source.name} ${at?.offset} ${use?.identity} ${subject}`;
    const place = places.get(group) ?? joined.length;
    const earlier = joined.at(place)?.formula;
    if (earlier?.kind === 'atom' && formula.kind === 'atom' && formula.oid) {
      if (isTop(earlier.op) || isTop(formula.op) || printTerm(earlier.op) === printTerm(formula.op)) {
        const op = isTop(earlier.op) ? formula.op : earlier.op;
        joined[place] = {
          ...reason,
          formula: {
            ...formula,
            op,
            descriptors: distinct([...earlier.descriptors, ...formula.descriptors]),
          },
        };
      } else joined.push(reason);
    } else if (!earlier) places.set(group, joined.push(reason) - 1);
  }
  return joined;
}

export class Explainer {
  private readonly patterns: ReadonlyMap<string, Pattern>;
  private readonly sites: ReadonlyMap<string, Site>;
  private readonly parts: ReadonlyMap<string, readonly Rule[]>;
  private readonly naming: Naming;
  private readonly style: Style;

  constructor(
    problem: Problem,
    rules: readonly Rule[],
    private readonly derivations: Derivations,
    objects: Naming,
    prefixes: Prefixes,
  ) {
    this.patterns = new Map(problem.patterns.map((pattern) => [pattern.symbol, pattern]));
    this.sites = new Map(problem.sites.map((site) => [site.reply, site]));
    this.parts = groupBy(rules.filter(isPart), ({ body }) => (body[0] as AtomGoal).atom.symbol);
    this.naming = { variable: () => variable(''), created: (skolem) => objects.created(skolem) };
    this.style = { prefixes, abridged: true };
  }

  /** The atoms for the goals of a rule's body, with the joins between them undone. */
  private goalsOf({ body }: DefiniteClause): Compound[] {
    const reversed: Compound[] = [];
    for (const open = [...body]; open.length;) {
      const atom = open.pop()!;
      if (this.patterns.has(atom.symbol) || this.sites.has(atom.symbol)) reversed.push(atom);
      else if (atom.symbol[0] === 'j') open.push(...(this.derivations.of(atom) as DefiniteClause).body);
    }
    return reversed.reverse();
  }

  private premises(step: DefiniteClause): Reason[] {
    return this.goalsOf(step).flatMap((atom) => this.reasons(atom));
  }

  private call(site: Site, { args }: Compound): Reason {
    const { at } = site;
    if (site.kind === 'naf') {
      const values = instantiate(site.atom, new Map(args.entries())).args;
      const known = site.goal.names.flatMap((name, place) =>
        typeof values[place] === 'number' ? [] : [[name, decodeTerm(values[place], this.naming)] as const],
      );
      const formula = substitute(site.goal.written, new Map(known));
      return { formula: { kind: 'naf', formula, written: formula, at }, by: 'naf' };
    }
    const { builtin } = site.goal;
    const terms = args.map((arg) => decodeTerm(arg, this.naming));
    const result = builtin.kind === 'function' ? terms.pop() : undefined;
    const call = { kind: 'external', op: iri(builtin.iri), args: terms, at } as const;
    return { formula: result ? { kind: 'equal', left: result, right: call, at } : call, by: 'builtin' };
  }

  private reasons(atom: Compound): Reason[] {
    const site = this.sites.get(atom.symbol);
    if (site) return [this.call(site, atom)];
    const stated = fill(this.patterns.get(atom.symbol)!, atom.args);
    const step = this.derivations.of(atom)!;
    if (!('body' in step))
      return [{ formula: decodeAtom(stated, this.naming, step.at), by: 'fact', at: step.at }];
    const rule = step.rule!;
    const { at } = rule;
    const use = { identity: key(stated), premises: () => this.premises(step) };
    if (isSharedCondition(stated)) {
      return this.parts.get(stated.symbol)!.map(({ head, body }) => {
        const part = instantiate(head, match((body[0] as AtomGoal).atom, stated)!);
        return { formula: decodeAtom(part, this.naming, at), ...warrant(rule), use };
      });
    }
    if (isGenerated(stated.symbol)) return this.premises(step);
    const formula = decodeAtom(stated, this.naming, at);
    if (at.source.bundled) return [{ formula, by: 'builtin' }];
    // One part of a split conclusion has the premises of the whole.
    const whole = isPart(rule) ? this.premises(step).find((reason) => reason.use)?.use : use;
    return [rule.body.length ? { formula, ...warrant(rule), use: whole } : { formula, by: 'fact', at }];
  }

  /** Why the conjuncts of the query hold, for one answer. */
  explain(answer: Compound): Explanation[] {
    const told = new Set<string>();
    const tell = (reasons: readonly Reason[], depth: number): Explanation[] =>
      centralize(reasons).map(({ formula, by, at, law, use }): Explanation => {
        const text = printFormula(formula, this.style);
        if (use && (told.has(use.identity) || depth > DEEPEST))
          return { formula: text, by: told.has(use.identity) ? 'above' : 'omitted', because: [] };
        const because = use ? tell(use.premises(), depth + 1) : [];
        if (use) told.add(use.identity);
        return {
          formula: text,
          by,
          ...(at && { file: at.source.name, line: lineAndColumn(at).line }),
          ...(law && { law }),
          because,
        };
      });
    return tell(this.premises(this.derivations.of(answer) as DefiniteClause), 0);
  }
}
