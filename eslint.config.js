import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['target', 'ui/dist', 'src-tauri/gen', 'ui/src/lib/api/types.ts']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: globals.browser }, rules: { eqeqeq: ['error', 'smart'] } },
  { files: ['tests/**', '*.config.*'], languageOptions: { globals: globals.node } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['ui/src/**'],
    ignores: ['ui/src/lib/api/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          paths: [
            {
              name: '@lucide/svelte',
              allowTypeImports: true,
              message: 'Import from @lucide/svelte/icons/NAME: the index makes the build compile every icon.',
            },
          ],
          patterns: [{ group: ['@tauri-apps/*'], message: 'Go through $lib/api.' }],
        },
      ],
    },
  },
);
