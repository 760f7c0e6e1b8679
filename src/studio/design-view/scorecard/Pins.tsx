import { ArchiveRestore, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { type Design, groupCount } from '../../../design/design.ts';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { worstSrlRatio } from '../../../metrics/group-metrics.ts';
import type { Pin } from '../../../documents/pins-file.ts';
import { IconButton } from '../../controls/Button.tsx';
import { NameInput } from '../../controls/NameInput.tsx';
import { Regret } from '../../controls/Regret.tsx';
import { notify } from '../../notices/notice-store.ts';
import { analysisOf } from '../../workspace/analysis-cache.ts';
import { pinStore } from '../../workspace/pin-store.ts';
import { openDesign, workspace } from '../../workspace/workspace-store.ts';
import { differenceOf, type Measurement } from '../../measuring/live-sweep.ts';
import { useMeasurement } from '../../measuring/use-measurement.ts';
import { ExplainedTerm } from './ExplainedTerm.tsx';

interface PinsProps {
  design: Design;
  measurement: Measurement;
}

const COLUMNS = 'grid grid-cols-[1fr_1fr_1.15fr_1.7fr] gap-x-1 text-right whitespace-nowrap tabular-nums';

function figuresOf(design: Design): (number | null)[] {
  const { maxIsl, maxPslDb, groups } = analysisOf(design);
  return [maxIsl, maxPslDb, worstSrlRatio(groups)];
}
const DIGITS = [4, 2, 3];

/** The largest way in which the pin's grouping differs. */
function describeDifference(pinned: Design, own: Design): string | null {
  if (pinned.grouping.length !== own.grouping.length) return counted(pinned.grouping.length, 'column');
  if (groupCount(pinned) !== groupCount(own)) return `G = ${groupCount(pinned)}`;
  const moved = own.grouping.filter((group, column) => group !== pinned.grouping[column]).length;
  return moved > 0 ? `${counted(moved, 'column')} moved` : null;
}

function MeasuredDifference({ pinned, own }: { pinned: Measurement; own: Measurement }): ReactNode {
  const paired = differenceOf(pinned, own);
  if (!paired) return <span>{fixed(null, 0)}</span>;
  const [low, high] = paired.ci95;
  const colour = high < 0 ? 'text-good' : low > 0 ? 'text-warn' : '';
  return (
    <span>
      <b className={`font-semibold ${colour}`}>{signed(paired.difference, 2)}</b>
      <span className="text-muted text-xs"> ± {fixed((high - low) / 2, 2)}</span>
    </span>
  );
}

function PinRow({ pin, design, measurement }: PinsProps & { pin: Pin }): ReactNode {
  const pinned = useMeasurement(pin.design, 'comparison');
  const theirs = figuresOf(pin.design);
  const rename = (label: string): void => {
    const refusal = pinStore.relabel(pin, label);
    if (refusal) notify('error', refusal);
  };
  return (
    <li
      aria-label={pin.label}
      aria-busy={pinned.isRunning || measurement.isRunning}
      className="pb-1 not-first:border-t"
    >
      <div className="-mr-1 flex items-center [&>button]:size-6">
        <span className="text-muted text-xs">Against</span>
        <NameInput
          label="Pin’s name"
          name={pin.label}
          className="h-6 min-w-0 px-1 text-xs font-medium"
          rename={rename}
        />
        <span className="text-muted px-1 text-xs">{describeDifference(pin.design, design)}</span>
        <IconButton
          label="Go back to this design"
          icon={ArchiveRestore}
          onPress={() =>
            openDesign(
              { ...pin.design, scenario: workspace.getState().scenario },
              `the return to “${pin.label}”`,
            )
          }
        />
        <IconButton label="Unpin" icon={X} onPress={() => pinStore.remove(pin)} />
      </div>
      <div className={COLUMNS}>
        {figuresOf(design).map((own, index) => (
          <span key={index} className="first:text-left">
            {signed(own === null || theirs[index] === null ? null : own - theirs[index], DIGITS[index])}
          </span>
        ))}
        <MeasuredDifference pinned={pinned} own={measurement} />
      </div>
      {pinned.failure && !measurement.failure && <p className="text-bad text-xs">{pinned.failure}</p>}
    </li>
  );
}

export function Pins(props: PinsProps): ReactNode {
  const { pins, removed } = useStore(pinStore);
  return (
    <div className="shrink-0 empty:hidden">
      {pins.length > 0 && (
        <div className={`${COLUMNS} text-muted border-t pt-1.5 pb-1 text-xs [&>:first-child]:text-left`}>
          {[
            'Δ ISL',
            'Δ PSL (dB)',
            'Δ SRL/limit',
            `Δ ${props.measurement.headline === 'lossDb' ? 'loss' : 'NMSE'} (dB)`,
          ].map((heading) => (
            <ExplainedTerm key={heading} name="Δ against a pin">
              {heading}
            </ExplainedTerm>
          ))}
        </div>
      )}
      {pins.length > 0 && (
        <ul aria-label="Pinned designs" className="border-b">
          {pins.map((pin) => (
            <PinRow key={pin.label} pin={pin} {...props} />
          ))}
        </ul>
      )}
      {removed && (
        <Regret
          text={`Unpinned “${removed.label}”`}
          action="Pin again"
          onPress={() => pinStore.add(removed)}
        />
      )}
    </div>
  );
}
