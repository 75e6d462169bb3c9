// Test results as JUnit XML: a suite for each KB.
import { basename } from 'node:path';
import { groupBy } from '../syntax/collections.js';
import { NOT_XML, escapeXml } from '../syntax/xml/writer.js';
import type { Problem } from './case-files.js';
import type { Verdict } from './verdicts.js';

export interface Judged {
  readonly problem: Problem;
  readonly seconds: number;
  readonly verdict: Verdict;
}

export function byKb(results: readonly Judged[]): Map<string, Judged[]> {
  return groupBy(results, ({ problem }) => problem.kb);
}

export function count(results: readonly Judged[], kind: Verdict['kind']): number {
  return results.filter(({ verdict }) => verdict.kind === kind).length;
}

const text = (raw: string): string => escapeXml(raw.replace(NOT_XML, '\ufffd'));

function totals(results: readonly Judged[]): string {
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0);
  return `tests="${results.length}" failures="${count(results, 'failed')}" skipped="${count(results, 'not compared')}" time="${seconds.toFixed(3)}"`;
}

function testCase({ problem, seconds, verdict: { kind, details } }: Judged): string {
  const opening = `    <testcase classname="${text(problem.kb)}" name="${text(basename(String(problem.query)))}" time="${seconds.toFixed(3)}"`;
  if (kind === 'passed') return `${opening}/>`;
  const element = kind === 'failed' ? 'failure' : 'skipped';
  return `${opening}>\n      <${element} message="${text(details[0])}">${details.map(text).join('\n')}</${element}>\n    </testcase>`;
}

export function junit(results: readonly Judged[]): string {
  const suites = [...byKb(results)].flatMap(([kb, own]) => [
    `  <testsuite name="${text(kb)}" ${totals(own)}>`,
    ...own.map(testCase),
    '  </testsuite>',
  ]);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals(results)}>`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n');
}
