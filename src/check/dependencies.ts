// Faults that show only when rules are read together.
import { CallGraph, isCalling } from '../analysis/call-graph.js';
import { isGenerated, type Rule } from '../logic/clauses.js';
import { ANONYMOUS, decodeAtom } from '../logic/encoding.js';
import { Flow } from '../analysis/flow.js';
import type { Program } from '../logic/indexes.js';
import { Modes } from '../analysis/modes.js';
import { schedule } from '../analysis/schedule.js';
import { diagnostic, warning, type Position, type Report } from '../syntax/diagnostics.js';
import { printFormula } from '../syntax/printer.js';
import type { Prefixes } from '../syntax/tree.js';

/** Inputs that stay unbound even if the caller binds the whole conclusion. */
function checkInputs({ head, body }: Rule, graph: CallGraph, modes: Modes, report: Report): void {
  const flow = new Flow();
  flow.bind(head.args);
  for (const goal of schedule(body, flow, modes)) {
    if (!('at' in goal) || flow.isBound(modes.inputs(goal))) continue;
    const message = 'nothing can bind an input of the built-in that is called here';
    if (goal.kind === 'aggregate')
      report(diagnostic('error', 'nothing can bind a variable that this Aggregate waits for', goal.at));
    else if (goal.kind === 'builtin') report(diagnostic('error', message, goal.at));
    else if (
      graph.site(goal).call.rules.every(({ at }) => at.source.bundled || isGenerated(goal.atom.symbol))
    )
      report(diagnostic('error', message, goal.at));
  }
}

/** `needsDefinition` picks the goals to warn of if nothing can make them true. */
export function checkDependencies(
  program: Program,
  prefixes: Prefixes,
  needsDefinition: (at: Position) => boolean,
  report: Report,
): void {
  const graph = new CallGraph(program.rules, program);
  const modes = new Modes(graph);
  for (const rule of graph.rules) {
    if (rule.at.source.bundled || rule.law) continue;
    checkInputs(rule, graph, modes, report);
    for (const goal of rule.body.filter(isCalling)) {
      if (goal.kind === 'naf' && graph.isRecursive(rule, goal)) {
        report(warning('this Naf is part of a recursion, so some answers may be undefined', goal.at));
      }
      if (
        !needsDefinition(goal.at) ||
        isGenerated(goal.atom.symbol) ||
        graph.site(goal).call.rules.length ||
        program.facts.has(goal.atom)
      )
        continue;
      const shown = printFormula(decodeAtom(goal.atom, ANONYMOUS, goal.at), { prefixes, abridged: true });
      report(warning(`no fact or rule can make ${shown} true`, goal.at));
    }
  }
}
