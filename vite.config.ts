import { svelte } from '@sveltejs/vite-plugin-svelte';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here('ui'),
  plugins: [svelte({ configFile: here('svelte.config.js') })],
  resolve: { alias: { $lib: here('ui/src/lib'), $translations: here('assets/translations') } },
  // Nothing is inlined, so the content security policy need not allow fonts from data URLs.
  build: { assetsInlineLimit: 0, reportCompressedSize: false, chunkSizeWarningLimit: 2000 },
  test: { include: ['src/**/*.test.ts'] },
});
