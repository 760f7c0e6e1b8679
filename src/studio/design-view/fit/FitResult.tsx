import type { ReactNode } from 'react';
import { coveredElevationDeg, type Design, groupCount } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { shareOutside } from '../../../channels/elevation-profile.ts';
import { Button } from '../../controls/Button.tsx';
import { useDesign } from '../../workspace/use-workspace.ts';
import { stepHistory } from '../../workspace/workspace-store.ts';
import { Comparison } from '../measurement/Comparison.tsx';
import type { Measurement } from '../measurement/live-sweep.ts';
import { useMeasurement } from '../measurement/use-measurement.ts';
import { usePowerProfile } from '../measurement/use-power-profile.ts';
import type { Fit } from './use-fit.ts';

interface RowProps {
  when: string;
  design: Design;
  measurement: Measurement;
}

function Row({ when, design, measurement }: RowProps): ReactNode {
  const profile = usePowerProfile(design);
  return (
    <tr>
      <th scope="row" className="font-normal">
        {when}
      </th>
      <td>{groupCount(design)}</td>
      <td>
        {coveredElevationDeg(design)
          .map((degrees) => fixed(degrees, 1))
          .join(' to ')}
      </td>
      <td>{fixed(profile && 100 * (1 - shareOutside(design, profile)), 1)}</td>
      <td className="font-semibold">{fixed(measurement.figures?.nmseDb ?? null, 2)}</td>
    </tr>
  );
}

export function FitResult({ before, after }: Fit): ReactNode {
  const measured = {
    before: useMeasurement(before, 'comparison'),
    after: useMeasurement(after, 'shown design'),
  };
  const isInForce = useDesign() === after && after !== before;
  const hasMovedLocks = before.constraints.lockedColumns.some(
    (column) => before.grouping[column] !== after.grouping[column],
  );
  return (
    <>
      <table className="figures">
        <thead>
          <tr>
            <td />
            {['G', 'Elevations (°)', 'Power inside (%)', 'NMSE (dB)'].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Row when="Before" design={before} measurement={measured.before} />
          <Row when="After" design={after} measurement={measured.after} />
        </tbody>
      </table>
      <div className="text-muted grid gap-1.5 text-xs">
        {after === before ? (
          <p>No other edges did better, so the design stays as it is.</p>
        ) : (
          <Comparison {...measured} />
        )}
        {groupCount(after) !== groupCount(before) && (
          <p>
            G has changed, and so has the grouping{hasMovedLocks && ', locked columns too'}. Optimize may
            improve it.
          </p>
        )}
      </div>
      <div className="flex justify-end gap-2">
        {isInForce && (
          <Button slot="close" onPress={() => stepHistory('undo')}>
            Undo the fit
          </Button>
        )}
        <Button slot="close" look="primary">
          Done
        </Button>
      </div>
    </>
  );
}
