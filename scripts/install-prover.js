#!/usr/bin/env node
// Installs a prover from a checkout, without root: scripts/install-prover.js e|vampire|cvc5
import { runCommand } from './run-command.js';

runCommand('provers', 'install');
