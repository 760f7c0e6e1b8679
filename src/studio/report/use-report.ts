import { useCallback, useMemo } from 'react';
import { useStore } from 'zustand';
import { mean } from '../../numerics/scalars.ts';
import { shareOutside } from '../../channels/elevation-profile.ts';
import { secondPortWarning } from '../../scenario/channel.ts';
import { delayAliasWarning } from '../../scenario/over-band.ts';
import type { Coverage } from '../coverage-view/use-coverage.ts';
import { useCut } from '../design-view/display-store.ts';
import { findingsOf } from '../design-view/scorecard/findings.ts';
import { aliasWarningOf, proxyNotesOf } from '../design-view/scorecard/proxy-notes.ts';
import { useScores } from '../measuring/use-measurement.ts';
import { usePowerProfile } from '../measuring/use-power-profile.ts';
import { showing, useJob } from '../workers/use-job.ts';
import { fileFor, fileStore } from '../workspace/file-store.ts';
import { useCommittedDesign, useIsChannelLoading, useScenario } from '../workspace/use-workspace.ts';
import { coverageImages, designImages, type Images } from './report-images.ts';
import type { ReportProps } from './Report.tsx';

/** Draws afresh when `draw` is another function. Null stands for nothing to draw yet. */
function useImages(draw: (() => Promise<Images>) | null): {
  images: Images;
  isDrawing: boolean;
  failure: string | null;
} {
  const { value, job, failure } = useJob(useMemo(() => draw && showing(draw), [draw]));
  return { images: value ?? [], isDrawing: job !== null, failure };
}

/** Measures and draws everything in the report. `share` is the share of its trials that are done. */
export function useReport(
  coverage: Coverage | null,
): ReportProps & { share: number; failure: string | null } {
  const design = useCommittedDesign();
  const scenario = useScenario();
  const measured = useScores(design);
  const profile = usePowerProfile();
  const cut = useCut();
  const file = useStore(fileStore, (state) => fileFor(state, scenario.channel));
  const isLoading = useIsChannelLoading();
  const notes = [
    ...findingsOf(design, scenario, profile ? shareOutside(design, profile) : 0, measured).map(
      ({ message }) => message,
    ),
    ...(file?.warnings ?? []),
    delayAliasWarning(scenario),
    secondPortWarning({ channel: scenario.channel, designs: [design] }),
    aliasWarningOf(design),
    ...proxyNotesOf(design),
  ].filter((note) => typeof note === 'string');
  const ofDesign = useImages(
    useCallback(() => designImages(design, scenario, cut, profile), [design, scenario, cut, profile]),
  );
  const { map, judgement, isRunning, areOthersRunning = false } = coverage ?? {};
  const ofCoverage = useImages(
    useMemo(
      () => (map && judgement && !isRunning ? () => coverageImages(map, judgement) : null),
      [map, judgement, isRunning],
    ),
  );
  const parts = [...Object.values(measured).filter(({ sweep }) => sweep), ...(coverage ? [coverage] : [])];
  return {
    design,
    scenario,
    measured,
    coverage,
    notes,
    designImages: ofDesign.images,
    coverageImages: ofCoverage.images,
    isProvisional:
      isLoading ||
      areOthersRunning ||
      parts.some((part) => part.isRunning) ||
      ofDesign.isDrawing ||
      ofCoverage.isDrawing,
    share: parts.length > 0 ? mean(parts.map(({ share }) => share)) : 0,
    failure: isLoading
      ? null
      : (measured.design.failure ?? coverage?.failure ?? ofDesign.failure ?? ofCoverage.failure),
  };
}
