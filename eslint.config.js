import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['src/**/*.test.ts', 'src/testing/**', 'e2e/**'];

// The rules for what each layer may import are in .dependency-cruiser.js.
const PORTABLE = ['plan', 'formats', 'drawing', 'engine'];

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
