import type { ReactNode } from 'react';
import { recordOf } from '../../numerics/collections.ts';
import { delayRangeNs, resolutionNs } from '../../design/band.ts';
import { MORE_ENERGY } from '../../scenario/over-band.ts';
import { matters } from '../../scenario/scenario.ts';
import { NUMBER_KEYS, type NumberKey, SETTINGS } from '../../scenario/settings.ts';
import { NumberField, Refusal } from '../controls/Field.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { spinOptionsOf } from '../workspace/setting-field.ts';
import { valueText } from '../workspace/titles.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { changeScenario } from '../workspace/workspace-store.ts';

export const PILOT_KEYS = NUMBER_KEYS.filter((key) => key === 'pilots' || SETTINGS[key].isOverBand);

const inNs = (delayNs: number): string => `${valueText(Number(delayNs.toPrecision(3)))}\u00a0ns`;

/** The band's settings show only with several pilots, which alone see them. */
export function PilotFields(): ReactNode {
  const scenario = useScenario();
  const keys = PILOT_KEYS.filter((key) => matters(scenario, key));
  const { input, refusal } = useNumberForm<NumberKey>({
    values: recordOf(keys, (key) => scenario[key]),
    commit: changeScenario,
    mayBeEmpty: PILOT_KEYS.filter((key) => SETTINGS[key].byDefault === null),
  });
  const isWideband = scenario.pilots > 1;
  return (
    <div
      className={`grid grid-cols-2 items-end gap-2 border-t pt-2 ${isWideband ? 'sm:grid-cols-[repeat(4,auto)]' : 'sm:grid-cols-3'}`}
    >
      {keys.map((key) => (
        <NumberField
          key={key}
          label={SETTINGS[key].label}
          placeholder={SETTINGS[key].byDefault === null ? 'None' : undefined}
          {...input(key, spinOptionsOf(key))}
        />
      ))}
      <p className={`text-muted text-xs ${isWideband ? 'col-span-full' : 'sm:col-span-2'}`}>
        {isWideband
          ? `These tell delays apart from ${inNs(resolutionNs(scenario))} up to ${inNs(delayRangeNs(scenario))}. A carrier adds beam squint. ${MORE_ENERGY}`
          : 'A real symbol has many subcarriers. With 32, delay parts the clusters.'}
      </p>
      <Refusal {...refusal} />
    </div>
  );
}
