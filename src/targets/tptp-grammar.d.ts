// Types for tptp-grammar.js, which the build compiles from grammar/tptp.ne.
import type { CompiledRules } from 'nearley';

declare const grammar: CompiledRules;
export default grammar;
