import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['src/**/*.test.ts', 'src/testing/**', 'e2e/**'];

/** The other folders of src that each layer may import. */
const LAYERS = {
  plan: [],
  formats: ['drawing', 'plan'],
  drawing: ['plan'],
  engine: ['plan'],
  worker: ['engine', 'formats', 'drawing', 'plan'],
  store: ['worker', 'engine', 'formats', 'drawing', 'plan'],
  ui: ['store', 'engine', 'formats', 'drawing', 'plan'],
  cli: ['engine', 'formats', 'drawing', 'plan'],
};
const PORTABLE = ['plan', 'formats', 'drawing', 'engine'];
const VIEW_PACKAGES = '^(react|recharts|radix-ui|lucide-react|@xyflow)';
const BROWSER_PACKAGES = '^(zustand|idb|comlink)';
const NODE_MODULES = '^(node:|(fs|path|os|url|util|http|crypto|process|child_process|worker_threads)$)';

function importRules(layer) {
  const barred = [...Object.keys(LAYERS), 'testing', 'index'].filter(
    (other) => other !== layer && !LAYERS[layer].includes(other),
  );
  const patterns = [`^(\\.\\.\\x2f)+(${barred.join('|')})(\\x2f|\\.ts$)`];
  if (layer !== 'ui') patterns.push(VIEW_PACKAGES);
  if (layer !== 'cli') patterns.push(NODE_MODULES);
  if (layer === 'cli' || PORTABLE.includes(layer)) patterns.push(BROWSER_PACKAGES);
  // One selector covers static, dynamic and type imports, and re-exports.
  const imports =
    ':matches(ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration)';
  const selector = `${imports}[source.value=/${patterns.join('|')}/]`;
  const message = `The ${layer} layer may not import this. See docs/architecture.md.`;
  return {
    files: [`src/${layer}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-syntax': ['error', { selector, message }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: 'error' } },
  { files: ['*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  { files: ['src/ui/**'], ...reactHooks.configs.flat.recommended },
  Object.keys(LAYERS).map(importRules),
  {
    // These layers see only what Node, a page and a worker have in common.
    files: PORTABLE.map((layer) => `src/${layer}/**`),
    ignores: TESTS,
    languageOptions: {
      globals: { TextDecoder: 'readonly', setTimeout: 'readonly' },
      parserOptions: { lib: ['es2023'] },
    },
    rules: { 'no-undef': 'error' },
  },
);
