import { type ReactNode, useMemo } from 'react';
import { coveredElevationDeg, type Design, groupCount } from '../../../design/design.ts';
import { fixed } from '../../../design/wording.ts';
import { elevationProfile, shareOutside } from '../../../channels/elevation-profile.ts';
import type { FitScenario } from '../../../experiments/fit.ts';
import { Button } from '../../controls/Button.tsx';
import { stepHistory, useDesign } from '../../stores/design-store.ts';
import { type Measurement, useMeasurement } from '../use-measurement.ts';
import { Verdict } from '../Verdict.tsx';
import type { Fit } from './use-fit.ts';

interface RowProps extends Pick<FitScenario, 'channel'> {
  when: string;
  design: Design;
  measurement: Measurement;
}

function Row({ when, design, channel, measurement }: RowProps): ReactNode {
  const covered = useMemo(
    () => 1 - shareOutside(design, elevationProfile(design, channel)),
    [design, channel],
  );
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
      <td>{fixed(100 * covered, 1)}</td>
      <td className="font-semibold">{fixed(measurement.figures?.nmseDb ?? null, 2)}</td>
    </tr>
  );
}

export function FitResult({ before, after, channel }: Fit & Pick<FitScenario, 'channel'>): ReactNode {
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
          <Row when="Before" design={before} channel={channel} measurement={measured.before} />
          <Row when="After" design={after} channel={channel} measurement={measured.after} />
        </tbody>
      </table>
      <div className="text-muted grid gap-1.5 text-xs">
        {after === before ? (
          <p>No other edges did better, so the design stays as it is.</p>
        ) : (
          <Verdict {...measured} />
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
