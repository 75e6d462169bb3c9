// The call patterns of one query, and the rules that are still to be written for each.
import type { Call } from '../analysis/call-graph.js';
import type { Rule } from '../logic/clauses.js';
import { apart, unify } from '../logic/terms.js';
import type { Position } from '../syntax/diagnostics.js';
import { patternKey, type Abstraction } from './patterns.js';
import { checkSize, newPattern, type Pattern } from './problem.js';

export class PatternTable {
  readonly bySymbol = new Map<string, Pattern>();
  private readonly patterns = new Map<string, Pattern>();
  readonly work: [Pattern, Rule][] = [];
  private readonly linked = new Map<Pattern, Set<Call>>();

  /** Calls with different `marks` get different patterns. */
  pattern(abstraction: Abstraction, at: Position, marks: string, unconditional: boolean): Pattern {
    const name = patternKey(abstraction) + marks;
    let pattern = this.patterns.get(name);
    if (!pattern) {
      pattern = newPattern(this.patterns.size, abstraction, at);
      pattern.table = true;
      pattern.unconditional = unconditional && !pattern.boundCount;
      this.patterns.set(name, pattern);
      this.bySymbol.set(pattern.symbol, pattern);
    }
    return pattern;
  }

  /** Queues, once each, the rules that a call brings to a pattern. */
  link(pattern: Pattern, call: Call, except?: Rule): void {
    const calls = this.linked.get(pattern) ?? new Set();
    if (calls.has(call)) return;
    this.linked.set(pattern, calls.add(call));
    const template = apart(pattern.template);
    for (const rule of call.rules) {
      if (rule === except || pattern.rules.has(rule) || !unify(template, rule.head, new Map())) continue;
      pattern.rules.add(rule);
      checkSize(this.work.push([pattern, rule]));
    }
  }
}
