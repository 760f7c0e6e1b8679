import type { ReactNode } from 'react';
import { recordOf } from '../../numerics/collections.ts';
import { ESTIMATOR_IDS, ESTIMATORS, takesPilots } from '../../estimation/registry.ts';
import { appliesTo } from '../../scenario/channel.ts';
import { automaticEstimator } from '../../scenario/scenario.ts';
import { NUMBER_KEYS, type NumberKey, RANGE_KEYS, type RangeKey, SETTINGS } from '../../scenario/settings.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField, Refusal, SelectField } from '../controls/Field.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { spinOptionsOf } from '../workspace/setting-field.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { changeScenario } from '../workspace/workspace-store.ts';
import { ChannelField } from './ChannelField.tsx';
import { PILOT_KEYS, PilotFields } from './PilotFields.tsx';

const ENDS = ['from', 'to'] as const;
const AUTOMATIC = 'automatic';

function RangeField({ setting }: { setting: RangeKey }): ReactNode {
  const scenario = useScenario();
  const [{ label }, [from, to]] = [SETTINGS[setting], scenario[setting]];
  const { input, refusal } = useNumberForm<(typeof ENDS)[number]>({
    values: { from, to },
    commit: (typed) => changeScenario({ [setting]: [typed.from ?? from, typed.to ?? to] }),
  });
  const [low, high] = ENDS.map((end) => (
    <input
      key={end}
      aria-label={`${label} ${end} (°)`}
      className="field px-0 text-center"
      {...input(end, { kind: 'signed' })}
    />
  ));
  return (
    <div className="text-muted grid grid-cols-[1fr_auto_1fr] content-start items-center gap-x-1.5 gap-y-0.5 text-xs">
      <span className="col-span-full">Users’ {label.toLowerCase()} (°)</span>
      {low}
      to
      {high}
      <Refusal {...refusal} />
    </div>
  );
}

export function ScenarioFields({ close }: { close: () => void }): ReactNode {
  const scenario = useScenario();
  const { channel, estimator } = scenario;
  const keys = NUMBER_KEYS.filter((key) => appliesTo(channel, key) && !PILOT_KEYS.includes(key));
  const { input, refusal } = useNumberForm<NumberKey>({
    values: recordOf(keys, (key) => scenario[key]),
    commit: changeScenario,
  });
  return (
    <>
      <ChannelField close={close} />
      <div className="grid grid-cols-2 gap-x-4 gap-y-1 border-t pt-2">
        {RANGE_KEYS.map((key) => (
          <RangeField key={key} setting={key} />
        ))}
        <p className="text-muted col-span-full text-xs">
          Typing the sector stretches the sub-intervals to it.{' '}
          {appliesTo(channel, 'elevationRangeDeg')
            ? 'Moving an edge leaves the users where they are, and those outside count in the error.'
            : 'This channel brings its own users, so nothing else changes.'}
        </p>
      </div>
      <div className="grid grid-cols-2 gap-2 border-t pt-2 sm:grid-cols-3">
        {keys.map((key) => (
          <NumberField key={key} label={SETTINGS[key].label} {...input(key, spinOptionsOf(key))} />
        ))}
        <Refusal {...refusal} />
        <p className="text-muted col-span-full text-xs">
          The two errors are each element’s calibration, which no estimator knows. The estimators{' '}
          {scenario.pilots > 1 ? 'search everywhere, but expect paths in' : 'search'} the sub-intervals, and
          the margin beyond them.
        </p>
      </div>
      <PilotFields />
      <div className="grid grid-cols-[minmax(0,1fr)_auto] items-end gap-2 border-t pt-2">
        <SelectField
          label="Estimator"
          value={estimator ?? AUTOMATIC}
          choices={{
            [AUTOMATIC]: `Automatic: ${ESTIMATORS[automaticEstimator(scenario)].title}`,
            ...recordOf(
              ESTIMATOR_IDS,
              (id) => ESTIMATORS[id].title + (takesPilots(id, scenario.pilots) ? '' : ' (one pilot only)'),
            ),
          }}
          onChange={(chosen) => changeScenario({ estimator: chosen === AUTOMATIC ? null : chosen })}
        />
        <Button slot="close">Done</Button>
      </div>
    </>
  );
}
