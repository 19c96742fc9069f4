import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const layers = ['shared', 'main', 'workers', 'renderer'];

/** A layer imports `shared` and itself, and only the packages that exist where it runs. */
const boundary = (layer, packages, files = `${layer}/**`, more = []) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers.filter((other) => other !== layer && other !== 'shared').join('|')})/`,
            message: 'Layers meet only through shared/.',
          },
          ...packages.map((name) => ({ regex: `^${name}`, message: `Not available in ${layer}/.` })),
          ...more,
        ],
      },
    ],
  },
});

/** The folders of shared/. Each imports only those before it, and the files at the top, which import none. */
const sharedLayers = ['dsp', 'codes', 'waveform', 'analysis', 'design', 'io', 'papers', 'contract', 'library'];

/** The same within shared/io/, for the folders that write samples. */
const ioLayers = ['formats', 'devices', 'export', 'capture'];

const sharedBoundary = (files, later, more = []) =>
  boundary('shared', ['node:', 'electron', 'svelte', 'piscina'], files, [
    ...later.map((folder) => ({
      regex: `^(\\./|(\\.\\./)+)${folder}/`,
      message: `shared/ imports one way: ${sharedLayers.join(', ')}.`,
    })),
    ...more,
  ]);

export default defineConfig(
  { ignores: ['dist', 'release/', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { files: ['*.js', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: layers.map((layer) => `${layer}/**`),
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportDeclaration[source.value="zod"] > ImportSpecifier[imported.name="z"]',
          message: 'Use `import * as z`: the named form bundles all of zod, which every thread then parses.',
        },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: layers.map((layer) => `${layer}/**/*.ts`),
    ignores: ['workers/kernels/**', '**/*.d.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // AssemblyScript has 64-bit integer literals.
  { files: ['workers/kernels/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  sharedBoundary('shared/*.ts', sharedLayers),
  sharedBoundary('shared/index.ts', []),
  sharedLayers.map((folder, i) => sharedBoundary(`shared/${folder}/**`, sharedLayers.slice(i + 1))),
  ioLayers.slice(0, -1).map((folder, i) =>
    sharedBoundary(`shared/io/${folder}/**`, sharedLayers.slice(sharedLayers.indexOf('io') + 1), [
      {
        regex: `^(\\.\\./)+(io/)?(${ioLayers.slice(i + 1).join('|')})/`,
        message: `shared/io/ imports one way: ${ioLayers.join(', ')}.`,
      },
    ]),
  ),
  boundary('renderer', ['node:', 'electron', 'piscina']),
  boundary('workers', ['electron', 'svelte']),
  boundary('main', ['svelte']),
);
