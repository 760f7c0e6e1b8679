import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';
import { designJsonSchema } from './src/formats/json-schema.ts';
import { formatJson } from './src/formats/json.ts';

const designSchema: Plugin = {
  name: 'design-schema',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'design.schema.json', source: formatJson(designJsonSchema()) });
  },
};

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

const page: ViteUserConfig = {
  base: './',
  plugins: [react(), tailwindcss(), designSchema],
  // Plotly's sources expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: { outDir: 'dist/page', chunkSizeWarningLimit: 2000 },
  // The timeout only catches a hang: no test asserts a speed.
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000, maxWorkers: 2 },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? libraryAndCommand : page));
