// The crews' page has a build of its own, so that it can share no chunk with the editor.
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

export default defineConfig({
  root: 'src/crew-page',
  base: './',
  logLevel: 'warn',
  oxc: { jsx: { importSource: 'preact' } },
  plugins: [
    // The editor's service worker serves here too, as it keeps whatever the build lists.
    VitePWA({
      strategies: 'injectManifest',
      srcDir: '../worker',
      filename: 'service-worker.ts',
      injectRegister: false,
      injectManifest: { rollupFormat: 'iife', globPatterns: ['index.html', 'assets/**'] },
      manifest: false,
    }),
  ],
  build: { outDir: '../../dist/crew', emptyOutDir: true, modulePreload: false },
});
