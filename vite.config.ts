import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { stableChunks } from './scripts/stable-chunks.ts';
import { translations } from './scripts/translations/vite-plugin.ts';

/** The development server injects inline scripts and styles, which the built app's policy forbids. */
const noPolicyInDevelopment: Plugin = {
  name: 'no-policy-in-development',
  apply: 'serve',
  transformIndexHtml: (html) => html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ''),
};

/**
 * What a worker shares with its later chunks goes into a chunk of its own. WebKit runs a worker's entry a
 * second time when a chunk imports it, and each call would then be made twice.
 */
const besideWorkerEntry = {
  name: 'start',
  tags: ['$initial' as const],
  test: (file: string) => !file.endsWith('-worker.ts'),
};

export default defineConfig({
  // Relative addresses, so that one build works from any host and under any path.
  base: './',
  build: { outDir: 'dist/app', target: 'es2022', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  worker: { format: 'es', rolldownOptions: { output: { codeSplitting: { groups: [besideWorkerEntry] } } } },
  plugins: [
    react(),
    translations(),
    stableChunks(),
    noPolicyInDevelopment,
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/workers',
      filename: 'service-worker.ts',
      injectRegister: false,
      manifest: false,
      injectManifest: {
        rollupFormat: 'iife',
        globPatterns: ['**/*.{html,js,css,wasm,svg,png,woff2,webmanifest}', 'assets/language.*.json'],
        // The browser fetches the first two itself when it installs the app. See `fast-curve.ts` for the last.
        globIgnores: ['screenshots/**', 'icons/{*-512,*-96,apple-*}.png', 'assets/secp256k1-*.wasm'],
      },
    }),
  ],
});
