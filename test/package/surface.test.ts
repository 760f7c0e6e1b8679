// What is listed here is a promise to users: add to it deliberately, and take nothing away.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { dependencies } from '../../package.json';
import * as library from '../../src/index.ts';
import { LIBRARY_PAGE } from './examples.js';

const words = (text) => text.trim().split(/\s+/);

const VALUES = words(`
  InputError analyzeDesign createDesign createEstimator exportDesign nmse openFile optimizeDesign optimizeGrouping
  parseChannels parseDesign parseObservations parsePaths parseWeights runSweep serializeDesign sgcs simulate
`);
const TYPES = words(`
  Analysis AntennaArray BeamKind BeamMetrics ChannelSource ComplexVector ContenderId Design DesignOptions
  DesignWarning Estimate Estimator EstimatorName EstimatorOptions ExportFormat GroupMetrics Grouping
  ImportWarning ImportedChannels MatrixReading OptimizationProgress OptimizationRecord OptimizeOptions
  ParsedChannels ParsedDesign ParsedPaths Path PathReading Pattern SavedDesign Scenario Simulation
  SweepOptions SweepPoint DesignSearchOptions DesignSearchResult OpenedFile DelayedPath ExportOptions ParsedWeights
  OwnEstimator OwnSweepOptions OwnSweepPoint Sounding Rival ReceivedPath EstimatedPath FitWarning
`);
const EXPORTS = [...VALUES, ...TYPES].sort();

test('the library exports these values', () => {
  expect(Object.keys(library).sort()).toEqual(VALUES);
});

test('the library declares these values and types, each by name', () => {
  const statements = readFileSync('dist/types/index.d.ts', 'utf8').match(/^export[^;]*/gm);
  // Of `type A as B`, users see the last word.
  const names = statements.flatMap((statement) => /\{[^]*\}/.exec(statement)[0].match(/\w+(?=\s*[,}])/g));
  expect(names.sort()).toEqual(EXPORTS);
});

test('docs/library.md has a list item or a table row for each export, and for nothing else', () => {
  expect(LIBRARY_PAGE.match(/(?<=^[-|] `)\w+/gm).sort()).toEqual(EXPORTS);
});

test('users install the packages that the built library and command import, and no others', () => {
  const imported = readdirSync('dist')
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => [
      ...readFileSync(`dist/${name}`, 'utf8').matchAll(/(?:^import [^"]*|\bimport\()"([^"]+)"/gm),
    ])
    .map(([, path]) => /^(@[^/]+\/)?[^/]+/.exec(path)[0])
    .filter((name) => name !== '.' && !name.startsWith('node:'));
  expect(new Set(imported)).toEqual(new Set(Object.keys(dependencies)));
});

test('the lock file names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
