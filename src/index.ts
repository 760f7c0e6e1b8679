// The library. Whatever is exported here keeps working in every later release, and is in docs/library.md. Its functions
// come from library/, where their arguments are checked.

export type { ComplexVector } from './numerics/complex.ts';

export type { BeamKind, Rival } from './design/beams.ts';
export type { AntennaArray, Design, Grouping, OptimizationRecord } from './design/design.ts';
export { InputError } from './design/input-error.ts';
export type { Pattern } from './design/patterns.ts';
export type { Sounding } from './design/sounding.ts';

export type { Analysis } from './metrics/analysis.ts';
export type { BeamMetrics } from './metrics/beam-metrics.ts';
export type { GroupMetrics } from './metrics/group-metrics.ts';
export type { DesignWarning } from './metrics/warnings.ts';

export type { OptimizationProgress } from './grouping/optimize.ts';
export type { OptimizeOptions } from './grouping/settings.ts';

export type { ImportedChannels } from './channels/imported.ts';
export type { DelayedPath, Path, ReceivedPath } from './channels/paths.ts';

export type { Estimate, EstimatedPath, Estimator } from './estimation/estimate.ts';
export type { FitWarning } from './estimation/fit-check/fit-warning.ts';
export type { EstimatorId as ContenderId, EstimatorName } from './estimation/registry.ts';

export type { NewDesignOptions as DesignOptions } from './scenario/presets.ts';
export type { SavedDesign } from './scenario/scenario.ts';

export type { SweepPoint as OwnSweepPoint } from './experiments/summary.ts';
export type { Simulation } from './experiments/trial.ts';

export type { DesignSearchOptions } from './optimization/request.ts';
export type { DesignSearchResult } from './optimization/result.ts';

export type { ExportFormat, ExportOptions } from './documents/combiner-files.ts';
export type { ParsedDesign } from './documents/design-file.ts';
export type { ImportWarning } from './imports/doubt.ts';
export type { MatrixReading, PathReading } from './imports/reading.ts';
export type { ParsedWeights } from './imports/weights.ts';

export {
  analyzeDesign,
  createDesign,
  exportDesign,
  parseDesign,
  serializeDesign,
} from './library/designs.ts';
export {
  type BuiltInPoint as SweepPoint,
  createEstimator,
  type EstimatorOptions,
  type OwnSweepOptions,
  runSweep,
  type SweepOptions,
} from './library/estimation.ts';
export {
  type OpenedFile,
  openFile,
  parseChannels,
  type ParsedChannels,
  type ParsedPaths,
  parseObservations,
  parsePaths,
  parseWeights,
} from './library/imports.ts';
export { nmse, sgcs } from './library/measures.ts';
export { optimizeDesign, optimizeGrouping } from './library/optimization.ts';
export type { OwnEstimator } from './library/own-estimator.ts';
// `simulate`'s options were released under this name.
export { type ChannelSource, simulate, type SimulationRequest as Scenario } from './library/simulation.ts';
