import { fileURLToPath } from 'node:url';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { designJsonSchema } from './src/documents/json-schema.ts';
import { formatJson } from './src/encoding/json.ts';

const designSchema: Plugin = {
  name: 'design-schema',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'design.schema.json', source: formatJson(designJsonSchema()) });
  },
};

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: 'Beam Studio',
    short_name: 'Beam Studio',
    description: 'Design group-wise narrow beams for hybrid beamforming arrays.',
    theme_color: '#ffffff',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon.png', sizes: '512x512', type: 'image/png' },
    ],
  },
  includeManifestIcons: false,
  workbox: {
    globPatterns: ['**/*.{html,js,css,json,csv,svg,png,woff2}'],
    // The first visit's workers come from the cache too, if the network goes before a reload.
    clientsClaim: true,
    ignoreURLParametersMatching: [/./],
    // Other pages under the same path are the host's own.
    navigateFallback: null,
    inlineWorkboxRuntime: true,
    maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
  },
});

const libraryAndCommand: ViteUserConfig = {
  publicDir: false,
  build: {
    target: 'node20',
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts', 'trial-thread': 'src/cli/trial-thread.ts' },
      output: { chunkFileNames: 'core-[name].js' },
    },
  },
};

/** Tests that mock a module, or use a folder of their own. */
const ISOLATED = ['test/{cli,package,project,studio}/*.test.ts', 'test/experiments/failed-trials.test.ts'];

const page: ViteUserConfig = {
  base: './',
  plugins: [react(), tailwindcss(), designSchema, offline],
  // Plotly's sources expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: {
    // public/check-browser.js turns older browsers away.
    target: ['chrome117', 'edge117', 'firefox128', 'safari16.4', 'ios16.4'],
    outDir: 'dist/page',
    chunkSizeWarningLimit: 2000,
  },
  // The timeout only catches a hang: no test asserts a speed.
  test: {
    testTimeout: 60_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      // These share their modules, which are then loaded and compiled once.
      {
        extends: true,
        test: { name: 'core', include: ['test/**/*.test.ts'], exclude: ISOLATED, isolate: false },
      },
    ],
  },
};

/** ml-matrix's entry point wraps one CommonJS file. Built from its sources, the page gets only the parts in use. */
const alias = { 'ml-matrix': fileURLToPath(new URL('node_modules/ml-matrix/src/index.js', import.meta.url)) };

export default defineConfig(({ command, isSsrBuild }) => {
  if (isSsrBuild) return libraryAndCommand;
  return command === 'build' ? { ...page, resolve: { alias } } : page;
});
