import { builtinModules } from 'node:module';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

/** A layer imports only from those before it. */
const CORE = [
  'numerics',
  'design',
  'metrics',
  'grouping',
  'channels',
  'estimation',
  'scenario',
  'experiments',
  'optimization',
  'encoding',
  'imports',
  'documents',
  'flags',
  'library',
];
/** The same holds among the folders of `studio`. Those of one layer do not import each other. */
const STUDIO = [
  ['browser'],
  ['controls'],
  ['plots'],
  ['workers'],
  ['notices'],
  ['storage'],
  ['workspace'],
  ['import-dialog', 'measuring'],
  ['scenario-bar', 'design-view', 'coverage-view', 'antenna-view', 'estimate-view', 'experiments-view'],
  ['report'],
  ['shell'],
];
const CORE_PACKAGES = [
  'adler-32',
  'chardet',
  'crc-32',
  'fast-equals',
  'fastest-levenshtein',
  'fflate',
  'fft\\.js',
  'h5wasm',
  'ml-matrix',
  'npyjs',
  'papaparse',
  'pure-rand',
  'quick-lru',
  'read-excel-file',
  'zod',
];

const layers = (names) => ({
  regex: `^\\.\\.?/(.*/)?(${names.join('|')})(/|\\.ts$)`,
  message: 'Imports point towards the numerics only: see docs/architecture.md.',
});
const studioLayers = (names) => ({
  // The workers' own entry points, at the top of the project, are not the studio's folder of that name.
  regex: `^(\\.\\./)+(${names.join('|')})(/|\\.tsx$)(?<!(\\.\\./){3}workers/)`,
  message: 'In the studio, imports point towards the browser only: see docs/architecture.md.',
});
const otherPackages = {
  regex: `^(?!\\.|(${CORE_PACKAGES.join('|')})(/|$))`,
  message: 'The core is pure: no DOM, React or Node API.',
};
const nodeModules = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This runs in a browser.' };
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['dist', 'test-results', 'src/numerics/simd/binary.ts']),
  js.configs.recommended,
  { ignores: ['public/**'], extends: [typescript.configs.recommended] },
  // The oldest browsers must parse this, to be told that they are too old.
  {
    files: ['public/check-browser.js'],
    languageOptions: {
      ecmaVersion: 5,
      sourceType: 'script',
      globals: Object.fromEntries(
        ['CSS', 'Uint8Array', 'WebAssembly', 'document', 'location', 'window'].map((name) => [
          name,
          'readonly',
        ]),
      ),
    },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'workers/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  { files: ['src/studio/**'], ignores: ['**/*.css'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['src/studio/**/*.{ts,tsx}', 'workers/*.ts'],
    // tsconfig.json holds the language to what the oldest browsers have, but its DOM is always the newest.
    rules: {
      'no-restricted-properties': [
        'error',
        ...[
          ['AbortSignal', 'any'],
          ['URL', 'canParse'],
          ['URL', 'parse'],
        ].map(([object, property]) => ({ object, property, message: 'Safari 16.4 lacks it.' })),
      ],
    },
  },
  {
    files: [...CORE.map((layer) => `src/${layer}/**/*.ts`), 'src/index.ts'],
    // Only the language's own globals exist here, and the coders, structuredClone and WebAssembly, which every runtime has.
    languageOptions: {
      parserOptions: { lib: ['es2023'] },
      globals: {
        TextDecoder: 'readonly',
        TextEncoder: 'readonly',
        atob: 'readonly',
        btoa: 'readonly',
        structuredClone: 'readonly',
        WebAssembly: 'readonly',
      },
    },
    rules: {
      'no-undef': 'error',
      'no-restricted-globals': ['error', 'Date', 'globalThis'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use a seed.' }],
      'no-restricted-syntax': ['error', 'ImportExpression', 'MetaProperty'],
    },
  },
  // AssemblyScript has globals of its own, which its compiler checks.
  { files: ['src/numerics/simd/assembly/*.ts'], rules: { 'no-undef': 'off' } },
  {
    files: ['src/imports/containers/on-demand.ts'],
    rules: { 'no-restricted-syntax': ['error', 'MetaProperty'] },
  },
  CORE.map((layer, index) =>
    forbid(
      [`src/${layer}/**/*.ts`],
      layers([...CORE.slice(index + 1), 'index', 'cli', 'studio', 'workers']),
      otherPackages,
    ),
  ),
  forbid(['src/index.ts'], layers(['cli', 'studio', 'workers']), otherPackages),
  forbid(['src/cli/**/*.ts'], layers(['studio', 'workers'])),
  forbid(['src/studio/**/*.{ts,tsx}'], layers(['cli']), nodeModules),
  STUDIO.flatMap((layer, index) =>
    layer.map((folder) => {
      const barred = STUDIO.slice(index)
        .flat()
        .filter((other) => other !== folder);
      return forbid(
        [`src/studio/${folder}/**/*.{ts,tsx}`],
        layers(['cli']),
        studioLayers([...barred, 'main']),
        nodeModules,
      );
    }),
  ),
  forbid(['workers/*.ts'], layers(['cli', 'studio']), nodeModules),
);
