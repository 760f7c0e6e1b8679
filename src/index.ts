// The library. Whatever is exported here keeps working in every later release, and is in docs/library.md.

export type { ComplexVector } from './numerics/complex.ts';

export type { BeamKind } from './design/beams.ts';
export type { AntennaArray, Design, Grouping, OptimizationRecord } from './design/design.ts';
export { InputError } from './design/input-error.ts';

export { type Analysis, analyzeDesign } from './metrics/analysis.ts';
export type { BeamMetrics } from './metrics/beam-metrics.ts';
export type { GroupMetrics } from './metrics/group-metrics.ts';
export type { DesignWarning } from './metrics/warnings.ts';

export { createDesign, type DesignOptions } from './design/create-design.ts';
export { type OptimizationProgress, optimizeGrouping } from './grouping/optimize.ts';
export type { Pattern } from './design/patterns.ts';
export type { OptimizeOptions } from './grouping/settings.ts';

export type { ImportedChannels } from './channels/imported.ts';
export type { DelayedPath, Path } from './channels/paths.ts';
export type { ChannelSource } from './channels/source.ts';

export { createEstimator, type Estimate, type Estimator } from './estimation/estimator.ts';
export type { EstimatorName, EstimatorOptions } from './estimation/options.ts';
export type { EstimatorId as ContenderId } from './estimation/registry.ts';

export type { SavedDesign } from './scenario/scenario.ts';

export { runSweep, type SweepOptions } from './experiments/run-sweep.ts';
export { nmse, sgcs } from './experiments/score.ts';
export type { SweepPoint } from './experiments/summary.ts';
// `simulate`'s options were released under this name.
export { simulate, type Simulation, type SimulationOptions as Scenario } from './experiments/trial.ts';

export { optimizeDesign } from './search/optimize-design.ts';
export type { DesignSearchOptions } from './search/request.ts';
export type { DesignSearchResult } from './search/result.ts';

export { exportDesign, type ExportFormat } from './formats/documents/combiner-files.ts';
export { type ParsedDesign, parseDesign, serializeDesign } from './formats/documents/design-file.ts';
export type { ImportWarning } from './formats/imports/doubt.ts';
export {
  type OpenedFile,
  openFile,
  parseChannels,
  type ParsedChannels,
  type ParsedPaths,
  parseObservations,
  parsePaths,
} from './formats/imports/parse.ts';
export type { MatrixReading, PathReading } from './formats/imports/reading.ts';
