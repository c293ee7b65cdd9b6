import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['build/', 'data/'] },
  js.configs.recommended,
  {
    languageOptions: { ecmaVersion: 2022, sourceType: 'module' },
    rules: {
      eqeqeq: ['error', 'smart'],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: ['static/**'], languageOptions: { globals: globals.browser } },
  { ignores: ['static/**'], languageOptions: { globals: globals.node } },
  // These pass functions to the page.
  { files: ['tests/**'], languageOptions: { globals: globals.browser } },
];
