import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { LegendItem } from '../../controls/Legend.tsx';
import { Panel } from '../../controls/Panel.tsx';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { useDesignAsFarAs, useLagging } from '../../workspace/use-workspace.ts';
import { useHoveredGroup } from '../display-store.ts';
import { usePowerProfile } from '../measurement/use-power-profile.ts';
import { arrivalShape, bulkDeg } from './arrival-shape.ts';
import { beamGainFigure, MARGIN, shownElevationDeg } from './beam-gain-figure.ts';
import { BeamTable } from './BeamTable.tsx';
import { EdgeHandle } from './EdgeHandle.tsx';

/** In pixels. */
const LABEL_WIDTH = 52;

export function ElevationPanel(): ReactNode {
  // The grouping matters here only by which beam each failed element belongs to.
  const design = useDesignAsFarAs(({ array, beams, grouping }) => [
    array,
    beams,
    array.failedElements.length > 0 && grouping,
  ]);
  const hovered = useHoveredGroup();
  // The axis holds still during a drag, or it would slide away under the pointer.
  const [heldDeg, hold] = useState<[number, number] | null>(null);
  const profile = usePowerProfile(design);
  const usersDeg = useMemo(() => (profile ? bulkDeg(profile) : []), [profile]);
  const [fromDeg, toDeg] = heldDeg ?? shownElevationDeg(design, usersDeg);
  const arrivals = useMemo(
    () => profile && arrivalShape(profile, [fromDeg, toDeg]),
    [profile, fromDeg, toDeg],
  );
  const figure = useCallback(
    (palette: Palette) => beamGainFigure(design, [fromDeg, toDeg], arrivals, hovered, palette),
    [design, fromDeg, toDeg, arrivals, hovered],
  );
  // The handles keep to the axis that is on screen, which may be a moment behind.
  const [{ drawnDeg, width }, setAxis] = useState({
    drawnDeg: [fromDeg, toDeg] as [number, number],
    width: 0,
  });
  const edgesDeg = design.beams.elevationEdgesDeg;
  const hasRoom = (index: number): boolean =>
    edgesDeg.every(
      (edge, other) =>
        other === index || (width * Math.abs(edge - edgesDeg[index])) / (toDeg - fromDeg) > LABEL_WIDTH,
    );
  return (
    <Panel
      title="Beam gain"
      about="One RF chain’s SNR over that of one isotropic antenna, for each group’s narrow beam, as its hardware forms it. Each beam points at the middle of its sub-interval. The grey shape shows where the scenario’s power arrives, on a linear scale."
      className="desk:min-h-44 grow desk:h-auto! md:h-64 gap-0! pb-1!"
      tools={
        <>
          <span className="text-muted mr-2 min-w-0 flex-1 basis-0 truncate text-right text-xs max-sm:hidden desk:max-[1400px]:invisible">
            Drag an edge to move it
          </span>
          <span className="flex gap-3 md:mr-68">
            <LegendItem sample="h-2.5 w-4 bg-muted/30">Arriving power</LegendItem>
            <LegendItem sample="w-4 border-t-2 border-dashed border-muted">Wide beam</LegendItem>
          </span>
        </>
      }
    >
      <div className="flex min-h-0 flex-1 gap-x-2 max-md:flex-col">
        <div className="relative min-h-0 min-w-0 max-md:h-56 md:flex-1">
          <Plot
            label="Gain of each beam against elevation"
            figure={figure}
            isSketched
            onDrawn={(area) => setAxis({ drawnDeg: [...area.x], width: area.width - MARGIN.l - MARGIN.r })}
            className="h-full"
          />
          <div
            className="pointer-events-none absolute"
            style={{ inset: `${MARGIN.t}px ${MARGIN.r}px ${MARGIN.b}px ${MARGIN.l}px` }}
          >
            {edgesDeg.map((_, index) => (
              <EdgeHandle
                // With another G an index is another edge, so a drag of it must end.
                key={`${index}/${edgesDeg.length}`}
                edgesDeg={edgesDeg}
                index={index}
                showsLabel={hasRoom(index)}
                shownDeg={drawnDeg}
                onDragChange={(isDragging) => hold(isDragging ? drawnDeg : null)}
              />
            ))}
          </div>
        </div>
        <div className="shrink-0 overflow-y-auto pt-1 md:w-62 md:contain-size">
          <BeamTable design={useLagging(design)} />
        </div>
      </div>
    </Panel>
  );
}
