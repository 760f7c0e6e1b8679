import { type ReactNode, useCallback, useState } from 'react';
import { useStore } from 'zustand';
import { LegendItem, LegendSwitch } from '../../controls/Legend.tsx';
import type { PlotArea, PlotSize } from '../../plots/figure.ts';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { PlotsPanel } from '../../plots/PlotsPanel.tsx';
import { markerScale, POWER_RANGE_DB, strongestDb } from '../../plots/sky-traces.ts';
import { estimateStore } from '../estimate-store.ts';
import { type TrueChannel, useTrueChannel } from '../true-channel.ts';
import { useChoice, useEstimatorScores, useSituation } from '../use-estimate.ts';
import { EstimatorLegendItem } from './markers.tsx';
import { PathHandle } from './PathHandle.tsx';
import { pathsFigure, withTruePaths } from './paths-figure.ts';
import { Rays } from './Rays.tsx';
import { skyElevationDeg } from './sky.ts';

const LARGEST_HANDLE = 34;

function Legend({ hasRays, paths, spectrum }: TrueChannel & { hasRays: boolean }): ReactNode {
  const { showsCandidates, showsOtherEstimators } = useStore(estimateStore);
  const { highlighted } = useChoice();
  const scores = useEstimatorScores();
  const score = scores.get(highlighted);
  return (
    <div className="text-muted flex flex-wrap items-center gap-x-4 text-xs">
      {spectrum && (
        <LegendItem sample="h-2 w-8 border bg-linear-to-r from-transparent to-muted/80">{`True channel’s power, over ${POWER_RANGE_DB} dB`}</LegendItem>
      )}
      {hasRays ? (
        paths.length > 0 && <LegendItem sample="size-1 rounded-full bg-ink">True path</LegendItem>
      ) : (
        <LegendItem sample="size-3.5 rounded-full border-[1.5px] border-ink">
          True path: drag to move
        </LegendItem>
      )}
      {score && <EstimatorLegendItem id={highlighted} />}
      {score?.clusters && (
        <span className="inline-flex items-center gap-1">
          Cluster power: −{POWER_RANGE_DB}
          <span className="to-accent/50 h-2 w-12 border bg-linear-to-r from-transparent" /> 0 dB
        </span>
      )}
      {Boolean(score?.estimate.candidates.length) && (
        <LegendSwitch
          isOn={showsCandidates}
          onChange={(isOn) => estimateStore.toggle({ showsCandidates: isOn })}
          sample="size-2 rotate-45 bg-muted"
        >
          Group-stage candidates
        </LegendSwitch>
      )}
      {scores.size > (score ? 1 : 0) && (
        <LegendSwitch
          isOn={showsOtherEstimators}
          onChange={(isOn) => estimateStore.toggle({ showsOtherEstimators: isOn })}
          sample="size-2 border border-muted"
        >
          Other estimators
        </LegendSwitch>
      )}
    </div>
  );
}

export function PathsPanel(): ReactNode {
  const { design, scenario } = useSituation();
  const truth = useTrueChannel();
  const scores = useEstimatorScores();
  const { paths, spectrum } = truth;
  const { showsCandidates, showsOtherEstimators } = useStore(estimateStore);
  const { highlighted } = useChoice();
  const [area, setArea] = useState<PlotArea | null>(null);
  // The axis holds still during a drag, or it would slide away under the pointer.
  const [heldDeg, hold] = useState<[number, number] | null>(null);
  // The other estimators' results redraw the plot only if they are in it.
  const score = scores.get(highlighted);
  // Paths are found beyond the searched elevations too.
  const found = score?.estimate.paths ?? [];
  const notable = found.filter(({ powerDb }) => powerDb > found[0].powerDb - POWER_RANGE_DB);
  const [fromDeg, toDeg] = heldDeg ?? skyElevationDeg(design, scenario.marginDeg, [...paths, ...notable]);
  const hasRays = !truth.isEditable;
  const others = showsOtherEstimators ? scores : null;
  const figure = useCallback(
    (palette: Palette, { height }: PlotSize) =>
      pathsFigure(
        design,
        {
          truePaths: paths,
          spectrum,
          highlighted,
          score,
          others,
          showsCandidates,
          elevationDeg: [fromDeg, toDeg],
        },
        palette,
        height,
      ),
    [design, paths, spectrum, highlighted, score, others, showsCandidates, fromDeg, toDeg],
  );
  const topDb = strongestDb(paths);
  return (
    <PlotsPanel
      title="Paths over the sub-intervals"
      about="Larger markers are stronger paths, and a path behind the panel is drawn at its mirror image. Candidates are what each group found before the joint stage. In the published GW-SC-VBI, a group’s candidates include aliases of paths from other sub-intervals. Drag to zoom, and double-click to go back."
      className="desk:min-h-0 min-h-130"
      tools={<Legend {...truth} hasRays={hasRays} />}
    >
      <div className="relative min-h-0 flex-1">
        <Plot
          label="True and estimated paths in azimuth and elevation"
          figure={figure}
          printed={(palette, size) => withTruePaths(figure(palette, size), paths, palette)}
          className="absolute! inset-0"
          onDrawn={setArea}
        />
        {area && (
          <div
            tabIndex={-1}
            className="pointer-events-none absolute outline-none"
            style={{ top: area.margin.t, right: area.margin.r, bottom: area.margin.b, left: area.margin.l }}
          >
            {hasRays ? (
              <Rays rays={paths} left={area.x[0]} right={area.x[1]} bottom={area.y[0]} top={area.y[1]} />
            ) : (
              paths.map((path, index) => (
                <PathHandle
                  key={index}
                  path={path}
                  index={index}
                  diameter={LARGEST_HANDLE * markerScale(path.powerDb, topDb)}
                  area={area}
                  onDragChange={(isDragging) => hold(isDragging ? [fromDeg, toDeg] : null)}
                />
              ))
            )}
          </div>
        )}
      </div>
    </PlotsPanel>
  );
}
