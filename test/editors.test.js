// Neovim as a real client, the TextMate grammar, and the VS Code extension.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { strFromU8, unzipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { tokenizer } from '../src/syntax/lexer.ts';
import { ROOT, blocks, folder, pathWithCommand, read } from './support/cli.js';
import { withTool } from './support/engines.js';

withTool('nvim')("Neovim edits a KB, with the manual's lines", async () => {
  const cwd = folder({
    'init.lua': blocks('docs/editors.md', 'lua')[0],
    'kb.psoa': 'Prefix(e: <http://e/>) Import(<lib.psoa>)\nForall ?p ( ok("😀𝒳" ?p):-e:adlut(?p))\n',
    'lib.psoa': 'Prefix(e: <http://e/>)\nsign("😀") e:adult(ann)\n',
  });
  const homes = Object.fromEntries(
    ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, cwd]),
  );
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    'init.lua',
    '-S',
    join(ROOT, 'test/fixtures/neovim.lua'),
  ];
  await execa('nvim', args, {
    cwd,
    env: { PATH: pathWithCommand(), ...homes },
    stdin: 'ignore',
    timeout: 120_000,
  });
  const { hover, offered, ...seen } = JSON.parse(read(cwd, 'seen.json'));
  assert.equal(seen, {
    warned: ['e:adlut'],
    half_typed: ['('],
    symbols: 3,
    references: 2,
    jumped: 'e:adult(ann)',
  });
  assert.match(hover, /Relationship/);
  assert.ok(offered.includes('e:adult'));
  assert.is(
    read(cwd, 'kb.psoa'),
    'Prefix(e: <http://e/>)\nImport(<lib.psoa>)\nForall ?p (ok("😀𝒳" ?p) :- e:grown(?p))\n',
  );
  assert.is(read(cwd, 'lib.psoa'), 'Prefix(e: <http://e/>)\nsign("😀") e:grown(ann)\n');
});

let grammar;

/** The scope of each character. */
async function scopesOf(text) {
  if (!grammar) {
    await oniguruma.loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
    const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: () => null });
    grammar = await registry.addGrammar(JSON.parse(read(ROOT, 'grammar/psoa.tmLanguage.json')));
  }
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const scopeAt = (index) =>
      (index < line.length && tokens.findLast(({ startIndex }) => startIndex <= index).scopes[1]) || '';
    return Array.from({ length: line.length + 1 }, (_, index) => scopeAt(index).replace(/\.psoa$/, ''));
  });
}

test('the grammar tells the kinds of word apart', async () => {
  const text =
    'Forall ?x (?x#Query(age+>8 in-law->e:p%20q) :- And(Andy(-1.5e3 2nd) ?x#Top Sub##Super)) % And';
  const scopes = await scopesOf(text);
  const expected = {
    Forall: 'keyword.control',
    '?x': 'variable.parameter',
    Query: 'entity.name.type',
    Sub: 'entity.name.type',
    age: 'entity.other.attribute-name',
    'in-law': 'entity.other.attribute-name',
    '+>': 'keyword.operator',
    'e:': 'entity.name.namespace',
    'p%20q': 'support.function',
    Andy: 'entity.name.function',
    '-1.5e3': 'constant.numeric',
    '2nd': 'constant.other',
    Top: 'constant.language',
    '% And': 'comment.line.percentage',
  };
  const scopeOf = (word) =>
    [...new Set(scopes.slice(text.indexOf(word), text.indexOf(word) + word.length))].join();
  assert.equal(Object.fromEntries(Object.keys(expected).map((word) => [word, scopeOf(word)])), expected);
});

test('the grammar agrees with the lexer on what is a comment, a string, a variable and a name', async () => {
  const odd = '/* a\n"b */ p("%\\"\n/*"@en-GB <http://e/#%> ?é𝒳-y a\\%b :-:q) <!-- c\n--> ?-[x]';
  for (const text of [
    odd,
    ...['examples/benefit/policy', 'examples/rich-ta', 'lib/phys'].map((name) => read(ROOT, `${name}.psoa`)),
  ]) {
    const [scopes, tokens] = [await scopesOf(text), []];
    const next = tokenizer(text, (comment) => tokens.push(comment));
    for (let token = next(); token; token = next()) tokens.push(token);
    for (const { type, text: word, offset } of tokens) {
      const name = /^["<]/.test(word) ? /^string/ : /^(?:entity|support|constant|keyword\.(?:control|other))/;
      const pattern =
        { comment: /^comment/, variable: /^variable/, constant: name }[type] ?? /^(?:keyword\.operator)?$/;
      for (let index = offset; index < offset + word.length; index++)
        if (text[index] !== '\n') assert.ok(pattern.test(scopes[index]), `${word} is ${scopes[index]}`);
    }
  }
});

test('the packed extension has every file that its manifest names', () => {
  const files = unzipSync(readFileSync(join(ROOT, 'dist/psoa.vsix')));
  const { main, contributes, version, engines } = JSON.parse(strFromU8(files['extension/package.json']));
  for (const path of [main, contributes.grammars[0].path, contributes.languages[0].configuration])
    assert.ok(files[path.replace('.', 'extension')], path);
  assert.match(strFromU8(files['extension.vsixmanifest']), `Version="${version}"`);
  assert.equal(engines, JSON.parse(read(ROOT, 'node_modules/vscode-languageclient/package.json')).engines);
});

test.run();
