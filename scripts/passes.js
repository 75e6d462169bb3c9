// Prints a query's clauses after each specialization pass: node --import tsx scripts/passes.js KB QUERY_TEXT
import { load } from '../src/index.ts';
import { printRule } from '../src/logic/printing.ts';

const [file, query] = process.argv.slice(2);
const watch = (pass, rules) => console.log([`% ${pass}`, ...rules.map(printRule), ''].join('\n'));
const { answers, reason = 'complete' } = await (await load(file, { watch })).ask(query, { timeout: 5 });
console.log(`% ${answers.length} answers: ${reason}`);
