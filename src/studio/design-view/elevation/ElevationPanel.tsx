import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { withEvenEdges } from '../../../design/edits.ts';
import { useIsPhone } from '../../browser/use-is-phone.ts';
import { Button } from '../../controls/Button.tsx';
import { LegendItem } from '../../controls/Legend.tsx';
import type { Palette } from '../../plots/palette.ts';
import { Plot } from '../../plots/Plot.tsx';
import { PlotsPanel } from '../../plots/PlotsPanel.tsx';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { useHoveredGroup } from '../display-store.ts';
import { usePowerProfile } from '../../measuring/use-power-profile.ts';
import { arrivalShape, bulkDeg } from './arrival-shape.ts';
import { beamGainFigure, GAIN_MARGIN, shownElevationDeg } from './beam-gain-figure.ts';
import { EdgeFields, GroupsField } from './BeamFields.tsx';
import { EdgeHandle } from './EdgeHandle.tsx';
import { labelShifts } from './label-places.ts';

/** In pixels, with the gap to the next. */
const LABEL_WIDTH = 54;

const OPTIONS = (
  <p className="flex items-center justify-between gap-2 border-t pt-2 text-xs">
    Space the edges evenly in sin(elevation).
    <Button look="small" slot="close" onPress={() => commitOrNotify(withEvenEdges, '“Make even”')}>
      Make even
    </Button>
  </p>
);

export function ElevationPanel(): ReactNode {
  // The grouping matters here only by which beam each failed element belongs to.
  const design = useDesignAsFarAs(({ array, beams, grouping }) => [
    array,
    beams,
    array.failedElements.length > 0 && grouping,
  ]);
  const hovered = useHoveredGroup();
  const isPhone = useIsPhone();
  // The axis holds still during a drag, or it would slide away under the pointer.
  const [heldDeg, hold] = useState<[number, number] | null>(null);
  const profile = usePowerProfile();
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
  const shifts = labelShifts(
    edgesDeg.map((edge) => (width * (edge - drawnDeg[0])) / (drawnDeg[1] - drawnDeg[0])),
    LABEL_WIDTH,
    [-GAIN_MARGIN.l, width + GAIN_MARGIN.r],
  );
  return (
    <PlotsPanel
      title="Beams"
      about="Each group’s narrow beam points at the middle of its sub-interval. The gain is one RF chain’s SNR over that of one isotropic antenna, as the hardware forms it. The grey shape shows where the scenario’s power arrives, on a linear scale. Drag an edge to move it."
      className="desk:flex-[4_1_0] desk:min-h-min gap-1! pb-1! [&_h2]:self-start [&_h2]:leading-7"
      tools={
        <>
          <GroupsField />
          {!isPhone && <EdgeFields />}
        </>
      }
      options={OPTIONS}
    >
      <div className="desk:min-h-28 relative min-h-48 flex-1">
        <Plot
          label="Gain of each beam against elevation"
          figure={figure}
          isSketched
          onDrawn={(area) =>
            setAxis({ drawnDeg: [...area.x], width: area.width - GAIN_MARGIN.l - GAIN_MARGIN.r })
          }
          className="absolute! inset-0"
        />
        <div
          role="group"
          aria-label="Edge handles"
          className="pointer-events-none absolute"
          style={{ inset: `${GAIN_MARGIN.t}px ${GAIN_MARGIN.r}px ${GAIN_MARGIN.b}px ${GAIN_MARGIN.l}px` }}
        >
          {edgesDeg.map((_, index) => (
            <EdgeHandle
              // With another G an index is another edge, so a drag of it must end.
              key={`${index}/${edgesDeg.length}`}
              edgesDeg={edgesDeg}
              index={index}
              labelShift={shifts[index]}
              shownDeg={drawnDeg}
              onDragChange={(isDragging) => hold(isDragging ? drawnDeg : null)}
            />
          ))}
        </div>
      </div>
      <div className="pointer-events-none z-0 flex justify-center gap-3 desk:-mt-4.75 md:justify-end md:pr-4">
        <span className="text-muted mr-auto pl-10.5 text-xs max-md:hidden">Drag an edge to move it</span>
        <LegendItem sample="h-2.5 w-4 bg-muted/30">Arriving power</LegendItem>
        <LegendItem sample="w-4 border-t-2 border-dashed border-muted">Wide beam</LegendItem>
      </div>
      {isPhone && (
        <div className="flex flex-wrap gap-1 py-1">
          <EdgeFields />
        </div>
      )}
    </PlotsPanel>
  );
}
