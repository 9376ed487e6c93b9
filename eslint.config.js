import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'pkg', 'target', 'test-results'] },
  js.configs.recommended,
  {
    // One idea to a statement. Prettier wraps code, but not templates or strings.
    files: ['www/**/*.ts', 'scripts/**/*.js'],
    rules: {
      'max-len': ['error', 120],
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
          message: 'Give each name a statement of its own.',
        },
      ],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    // Parts of these run inside the page.
    files: ['tests/**', 'benches/**'],
    languageOptions: { globals: { ...globals.browser, TextureLab: 'readonly' } },
  },
  {
    files: ['www/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
);
