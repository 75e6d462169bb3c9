import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/, lowest first. Each may import only those before it. */
const LAYERS = [
  'syntax',
  'builtins',
  'transform',
  'logic',
  'analysis',
  'specialize',
  'first-order',
  'models',
  'targets',
  'check',
  'load',
  'engines',
  'results',
  'rounds',
  'explain',
  'why-not',
  'prove',
  'solve',
  'library',
  'cases',
  'editor',
  'lsp',
  'playground',
  'page',
  'vscode',
  'cli',
];
const PURE = LAYERS.slice(0, LAYERS.indexOf('load'));

const layers = LAYERS.map((layer, index) => {
  const upward = `^(\\.\\./)+(${['index\\.js', ...LAYERS.slice(index + 1).map((above) => `${above}/`)].join('|')})`;
  const patterns = [{ regex: upward, message: 'Imports run one way; see docs/architecture.md.' }];
  if (PURE.includes(layer))
    patterns.push({
      regex: '^(node:(?!crypto$)|execa$)',
      message: 'This layer touches no files or processes.',
    });
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': [
        'error',
        ...patterns.map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
          message,
        })),
      ],
    },
  };
});

export default ts.config(
  { ignores: ['dist', 'src/**/*grammar.js'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    // The library never prints or exits.
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({ object: 'process', property })),
      ],
    },
  },
  ...layers,
);
