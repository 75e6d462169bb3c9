#!/usr/bin/env node
// The executable, as dist/cli.cjs. It runs the bundle from the bytecode that the build saved, which spares compiling it
// at each start. V8 passes over bytecode from another version of itself.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const [bundle, bytecode] = ['main.cjs', 'main.bytecode'].map((name) => join(__dirname, name));
let cachedData;
try {
  cachedData = readFileSync(bytecode);
} catch {
  // The build is still to make it.
}
const script = new Script(`(function (require, __filename) {${readFileSync(bundle, 'utf8')}\n})`, {
  filename: bundle,
  cachedData,
});
module.exports = { script, bytecode };
script.runInThisContext()(require, bundle);
