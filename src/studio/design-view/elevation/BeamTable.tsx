import { memo, type ReactNode, useMemo } from 'react';
import type { Design } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { beamMetrics } from '../../../metrics/beam-metrics.ts';
import { GroupBadge } from '../GroupBadge.tsx';
import { HintedHeading } from '../../controls/HintedHeading.tsx';
import { highlights, useHoveredGroup } from '../display-store.ts';

const HEADINGS = {
  'Peak (dB)': 'The gain at the top of the beam’s main lobe.',
  'Width (°)': 'The half-power width: the span of elevations within 3 dB of the peak.',
  'Edge loss (dB)':
    'How far the gain lies below the peak at the lower and at the upper edge of the sub-interval.',
};

export const BeamTable = memo(function BeamTable({ design }: { design: Design }): ReactNode {
  const beams = useMemo(() => beamMetrics(design), [design]);
  const hovered = useHoveredGroup();
  return (
    <table aria-label="Beams" className={`figures ${beams.length > 6 ? '[&_tbody_tr]:h-5' : ''}`}>
      <thead className="bg-surface sticky top-0">
        <tr>
          <th scope="col">Beam</th>
          {Object.entries(HEADINGS).map(([heading, about]) => (
            <HintedHeading key={heading} heading={heading} about={about} />
          ))}
        </tr>
      </thead>
      <tbody>
        {beams.map(({ group, peakGainDb, halfPowerWidthDeg, edgeLossDb }) => (
          <tr key={group} className={hovered === group ? 'bg-canvas' : ''} {...highlights(group)}>
            <th scope="row">
              <GroupBadge group={group} />
            </th>
            <td>{fixed(peakGainDb, 2)}</td>
            <td>{fixed(halfPowerWidthDeg, 2)}</td>
            <td>{edgeLossDb.map((loss) => fixed(loss, 1)).join(' / ')}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
});
