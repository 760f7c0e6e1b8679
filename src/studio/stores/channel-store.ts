// The Estimate view's channel and receiver. None of it is in the design's undo history.

import { create } from 'zustand';
import type { Observations } from '../../../workers/reader.ts';
import type { BeamKind } from '../../design/beams.ts';
import { refusalOf } from '../../design/input-error.ts';
import type { CalibrationErrors } from '../../channels/calibration.ts';
import type { ImportedChannels } from '../../channels/imported.ts';
import type { Path } from '../../channels/paths.ts';
import { type ChannelSource, checkSource, drawPaths } from '../../channels/source.ts';
import { SPARSE_DEFAULTS, type SparseSettings } from '../../channels/sparse.ts';
import { checkOptions } from '../../estimation/options.ts';
import { checkScenario, type Scenario } from '../../experiments/trial.ts';
import { currentDesign } from './design-store.ts';
import { notify } from './notice-store.ts';

export interface ChannelSettings extends SparseSettings, Required<CalibrationErrors> {
  model: ChannelSource['model'] | 'imported' | 'observed';
  imported: ImportedChannels | null;
  observations: Observations | null;
  observationIndex: number;
  /** The list that the user edits. It is kept while another model is chosen. */
  ownPaths: readonly Path[];
  snrDb: number;
  seed: number;
  beam: BeamKind;
  marginDeg: number;
}

interface ChannelState {
  settings: ChannelSettings;
  /** What edits of the paths, and undoing them, replaced; latest last. */
  history: Record<'undo' | 'redo', readonly Pick<ChannelSettings, 'model' | 'ownPaths'>[]>;
}

export const useChannel = create<ChannelState>(() => ({
  settings: {
    ...SPARSE_DEFAULTS,
    model: 'sparse',
    imported: null,
    observations: null,
    observationIndex: 0,
    ownPaths: [],
    snrDb: 5,
    seed: 1,
    beam: 'group-wise',
    marginDeg: 0,
    phaseErrorDeg: 0,
    gainErrorDb: 0,
  },
  history: { undo: [], redo: [] },
}));

export const useChannelSettings = (): ChannelSettings => useChannel(({ settings }) => settings);

/** `subjectOf` puts a file's channel in the place of the sparse one. */
function sourceOf({ model, ownPaths, pathCount, kFactorDb }: ChannelSettings): ChannelSource {
  if (model === 'sparse' || model === 'imported' || model === 'observed')
    return { model: 'sparse', pathCount, kFactorDb };
  return model === 'paths' ? { model, paths: ownPaths } : { model };
}

export function scenarioOf(settings: ChannelSettings): Scenario {
  const { snrDb, seed, beam, phaseErrorDeg, gainErrorDb } = settings;
  return { snrDb, seed, beam, phaseErrorDeg, gainErrorDb, source: sourceOf(settings) };
}

export const isClustered = ({ model }: ChannelSettings): boolean => model.startsWith('cdl-');
export const isEditable = ({ model }: ChannelSettings): boolean => model === 'sparse' || model === 'paths';

/** Puts the changes in force, or returns why not. */
export function changeChannel(changes: Partial<ChannelSettings>): string | null {
  const settings = { ...useChannel.getState().settings, ...changes };
  return refusalOf(() => {
    checkScenario(scenarioOf(settings));
    checkSource({ ...settings, model: 'sparse' });
    checkOptions({ marginDeg: settings.marginDeg });
    useChannel.setState({ settings });
  });
}

/** The paths that an edit starts from. Clusters and files are not edited, so the sparse draw stands in. */
function editablePaths(settings: ChannelSettings): readonly Path[] {
  const source = sourceOf(isClustered(settings) ? { ...settings, model: 'sparse' } : settings);
  return drawPaths(currentDesign(), source, settings.seed);
}

export function chooseModel(model: ChannelSettings['model']): void {
  const { settings } = useChannel.getState();
  const needsPaths = model === 'paths' && settings.ownPaths.length === 0;
  changeChannel(needsPaths ? { model, ownPaths: editablePaths(settings) } : { model });
}

/** Makes the paths on screen the user's own, and edits them. A drag's later moves continue its undo step. */
export function editPaths(edit: (paths: readonly Path[]) => Path[], continuesStep = false): string | null {
  const { settings, history } = useChannel.getState();
  const { model, ownPaths } = settings;
  const refusal = changeChannel({ model: 'paths', ownPaths: edit(editablePaths(settings)) });
  if (refusal || continuesStep) return refusal;
  useChannel.setState({ history: { undo: [...history.undo, { model, ownPaths }], redo: [] } });
  if (model !== 'paths' && ownPaths.length > 0) {
    notify('warning', 'These paths have replaced your own list. “Undo path edit” brings it back.');
  }
  return null;
}

export function changePath(index: number, changes: Partial<Path>, continuesStep = false): string | null {
  return editPaths((paths) => paths.with(index, { ...paths[index], ...changes }), continuesStep);
}

export const removePath = (index: number): string | null => editPaths((paths) => paths.toSpliced(index, 1));

export function stepPathHistory(step: 'undo' | 'redo'): void {
  const { settings, history } = useChannel.getState();
  const [{ model, ownPaths }, back] = [settings, step === 'undo' ? 'redo' : 'undo'] as const;
  if (history[step].length === 0) return;
  useChannel.setState({
    settings: { ...settings, ...history[step].at(-1) },
    history: {
      ...history,
      [step]: history[step].slice(0, -1),
      [back]: [...history[back], { model, ownPaths }],
    },
  });
}
