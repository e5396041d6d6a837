import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { CONTENT_POLICY } from './src/cli/content-policy.ts';

/** Only in the build, as hot reloading runs an inline script. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  config: () => ({
    resolve: {
      alias: [
        {
          find: /^zod$/,
          replacement: fileURLToPath(new URL('src/worker/zod-without-eval.ts', import.meta.url)),
        },
      ],
    },
  }),
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
};

const offline = VitePWA({
  strategies: 'injectManifest',
  srcDir: 'src/worker',
  filename: 'service-worker.ts',
  injectRegister: false,
  includeManifestIcons: false,
  injectManifest: {
    rollupFormat: 'iife',
    globPatterns: ['index.html', 'icon*', 'assets/**'],
  },
  manifest: {
    name: 'Leeway',
    short_name: 'Leeway',
    description: 'Draw a workplan and give every task a window of start times that always works.',
    theme_color: '#ffffff',
    background_color: '#ffffff',
    icons: [
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
});

/** These need fresh modules or globals. All other tests share loaded modules and warm solvers, which is quicker. */
const ISOLATED_TESTS = 'src/{crew-page,store,worker,ui,engine/solvers/glpk}/**/*.test.ts';

export default defineConfig({
  // Relative addresses let the built app run under any sub-path.
  base: './',
  plugins: [react(), contentPolicy, offline],
  // The editor solves inside its own worker, so it takes the entry that does not start a second one.
  resolve: { alias: { '#glpk': 'glpk.js/node' } },
  worker: { format: 'es', rolldownOptions: { external: ['module'] } },
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1400,
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'isolated', include: [ISOLATED_TESTS] } },
      {
        extends: true,
        test: { name: 'shared', include: ['src/**/*.test.ts'], exclude: [ISOLATED_TESTS], isolate: false },
      },
    ],
  },
});
