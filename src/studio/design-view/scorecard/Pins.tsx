import { ArchiveRestore, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Design, groupCount } from '../../../design/design.ts';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import { shareSector } from '../../../experiments/notes.ts';
import { pairedDifference } from '../../../experiments/statistics.ts';
import type { Pin } from '../../../formats/documents/pins-file.ts';
import { IconButton } from '../../controls/Button.tsx';
import { Hint } from '../../controls/Hint.tsx';
import { NameInput } from '../../controls/NameInput.tsx';
import { Regret } from '../../controls/Regret.tsx';
import { commitOrNotify } from '../../stores/design-store.ts';
import { useLiveScenario } from '../../stores/live-store.ts';
import { notify } from '../../stores/notice-store.ts';
import { addPin, relabelPin, removePin, usePins } from '../../stores/pin-store.ts';
import { analysisOf } from '../analysis-cache.ts';
import { type Measurement, useMeasurement } from '../use-measurement.ts';

interface Subject {
  design: Design;
  measurement: Measurement;
}

const ABOUT =
  'Your design minus the pinned one, so below 0 is better. The NMSE is compared trial by trial, with a 95% interval, and is coloured only where that excludes 0.';
const COLUMNS = 'grid grid-cols-[1fr_1fr_1.15fr_1.7fr] gap-x-1 text-right whitespace-nowrap tabular-nums';

function figuresOf(design: Design): (number | null)[] {
  const { maxIsl, maxPslDb, groups } = analysisOf(design);
  return [maxIsl, maxPslDb, worstSrlRatio(groups)];
}
const DIGITS = [4, 2, 3];

/** Only between groupings of one shape. */
function describeMoves(pinned: Design, own: Design): string | null {
  if (pinned.grouping.length !== own.grouping.length || groupCount(pinned) !== groupCount(own)) return null;
  const moved = own.grouping.filter((group, column) => group !== pinned.grouping[column]).length;
  return moved > 0 ? `${counted(moved, 'column')} moved` : null;
}

function NmseDifference({ pinned, own }: { pinned: Measurement; own: Measurement }): ReactNode {
  const paired = pairedDifference(pinned.errors, own.errors);
  if (!paired) return <span>{fixed(null, 0)}</span>;
  const [low, high] = paired.ci95Db;
  const colour = high < 0 ? 'text-good' : low > 0 ? 'text-warn' : '';
  return (
    <span>
      <b className={`font-semibold ${colour}`}>{signed(paired.differenceDb, 2)}</b>
      <span className="text-muted text-xs"> ± {fixed((high - low) / 2, 2)}</span>
    </span>
  );
}

function PinRow({ pin, design, measurement }: Subject & { pin: Pin }): ReactNode {
  const pinned = useMeasurement(pin.design, 'comparison');
  const isSparse = useLiveScenario(({ channel }) => channel === 'sparse');
  const theirs = figuresOf(pin.design);
  const rename = (label: string): void => {
    const refusal = relabelPin(pin, label);
    if (refusal) notify('error', refusal);
  };
  return (
    <li
      aria-label={pin.label}
      aria-busy={pinned.isRunning || measurement.isRunning}
      className="border-t pb-1"
    >
      <div className="-mr-1 flex items-center [&>button]:size-6">
        <span className="text-muted text-xs">Against</span>
        <NameInput
          label="Pin’s name"
          name={pin.label}
          className="h-6 min-w-0 px-1 text-xs font-medium"
          rename={rename}
        />
        <span className="text-muted px-1 text-xs">{describeMoves(pin.design, design)}</span>
        <IconButton
          label="Go back to this design"
          icon={ArchiveRestore}
          onPress={() => commitOrNotify(() => pin.design)}
        />
        <IconButton label="Unpin" icon={X} onPress={() => removePin(pin)} />
      </div>
      <div className={COLUMNS}>
        {figuresOf(design).map((own, index) => (
          <span key={index} className="first:text-left">
            {signed(own === null || theirs[index] === null ? null : own - theirs[index], DIGITS[index])}
          </span>
        ))}
        <NmseDifference pinned={pinned} own={measurement} />
      </div>
      {pinned.failure && <p className="text-bad text-xs">{pinned.failure}</p>}
      {isSparse && !shareSector([design, pin.design]) && (
        <p className="text-muted text-xs">It covers another sector, so its paths lie elsewhere.</p>
      )}
    </li>
  );
}

export function Pins(subject: Subject): ReactNode {
  const { pins, removed } = usePins();
  return (
    <div className="shrink-0">
      {pins.length > 0 && (
        <div className={`${COLUMNS} text-muted pb-1 text-xs [&>:first-child]:text-left`}>
          {['Δ ISL', 'Δ PSL', 'Δ SRL/limit', 'Δ NMSE (dB)'].map((heading) => (
            <span key={heading}>
              <Hint text={ABOUT}>{heading}</Hint>
            </span>
          ))}
        </div>
      )}
      <ul aria-label="Pinned designs">
        {pins.map((pin) => (
          <PinRow key={pin.label} pin={pin} {...subject} />
        ))}
      </ul>
      {removed && (
        <Regret text={`Unpinned “${removed.label}”`} action="Pin again" onPress={() => addPin(removed)} />
      )}
    </div>
  );
}
