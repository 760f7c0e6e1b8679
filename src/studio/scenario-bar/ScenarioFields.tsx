import { type ReactNode, useId } from 'react';
import { recordOf } from '../../numerics/collections.ts';
import type { AngleRange } from '../../design/design.ts';
import { ESTIMATOR_IDS, ESTIMATORS, takesPilots } from '../../estimation/registry.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { appliesTo } from '../../scenario/channel.ts';
import { automaticEstimator, matters, type Scenario } from '../../scenario/scenario.ts';
import {
  NUMBER_KEYS,
  type NumberKey,
  RANGE_KEYS,
  type RangeKey,
  type SettingGroup,
  SETTINGS,
} from '../../scenario/settings.ts';
import { Button } from '../controls/Button.tsx';
import { Refusal, SelectField } from '../controls/Field.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { TARGET_SNR } from '../workspace/explanations.ts';
import { spinOptionsOf } from '../workspace/setting-field.ts';
import { useCommittedDesign, useScenario } from '../workspace/use-workspace.ts';
import { changeScenario } from '../workspace/workspace-store.ts';
import { ChannelField } from './ChannelField.tsx';
import { noteOn } from './group-notes.ts';
import { SettingField } from './SettingField.tsx';

const ENDS = ['from', 'to'] as const;
const AUTOMATIC = 'automatic';

const GROUP_TITLES: Record<SettingGroup, string> = {
  users: 'The users',
  sounding: 'The sounding',
  hardware: 'The hardware',
};

/** These fields come first in their groups, so that no field appears before the field that makes it matter. */
const LEADING: readonly NumberKey[] = ['snrDb', 'userPowerDbm', 'pilots', 'siteDistanceM', 'mastHeightM'];

function isOffered(scenario: Scenario, key: NumberKey): boolean {
  if (key === 'userPowerDbm') return modelOf(scenario.channel).whyNoTrueGains === null;
  // A carrier that was typed in the Antenna view may have to change before a cell can be chosen.
  return matters(scenario, key) || (key === 'carrierGhz' && scenario.carrierGhz !== null);
}

function RangeField({
  setting,
  whose,
  range,
}: {
  setting: RangeKey;
  whose: string;
  range: AngleRange;
}): ReactNode {
  const { label } = SETTINGS[setting];
  const [from, to] = range;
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
    <>
      <div className="text-muted grid grid-cols-[1fr_auto_1fr] items-center gap-x-1 gap-y-0.5 text-xs">
        <span className="col-span-full truncate">
          {whose} {label.toLowerCase()} (°)
        </span>
        {low}
        to
        {high}
      </div>
      <Refusal {...refusal} />
    </>
  );
}

/** A long label widens its column, because five equal columns would cut it off. */
const FIVE_COLUMNS =
  'sm:grid-cols-[repeat(5,1fr)] sm:[&>label]:min-w-min sm:[&>label]:grid-cols-[minmax(min-content,1fr)]';

interface GroupProps {
  group: SettingGroup;
  /** Fields that go before the group's numbers, and after them. */
  before?: ReactNode;
  after?: ReactNode;
}

function Group({ group, before, after }: GroupProps): ReactNode {
  const titleId = useId();
  const scenario = useScenario();
  const { bounds } = modelOf(scenario.channel);
  const keys = [...new Set([...LEADING, ...NUMBER_KEYS])].filter(
    (key) => SETTINGS[key].group === group && isOffered(scenario, key),
  );
  const mayBeEmpty = keys.filter((key) => SETTINGS[key].byDefault === null);
  const { input, refusal } = useNumberForm<NumberKey>({
    values: recordOf(keys, (key) => scenario[key]),
    commit: changeScenario,
    mayBeEmpty,
  });
  const note = noteOn(group, scenario);
  return (
    <div
      role="group"
      aria-labelledby={titleId}
      className="grid grid-cols-1 gap-x-3 gap-y-1 border-t pt-2.5 sm:grid-cols-[5.5rem_minmax(0,1fr)]"
    >
      <h3 id={titleId} className="text-xs font-semibold">
        {GROUP_TITLES[group]}
      </h3>
      <div
        className={`grid grid-cols-2 items-end gap-x-2 gap-y-1.5 [&>[role=alert]]:order-1 ${keys.length === 5 && !after ? FIVE_COLUMNS : 'sm:grid-cols-4'}`}
      >
        {before}
        {keys.map((key) => (
          <SettingField
            key={key}
            setting={key}
            label={key === 'snrDb' && scenario.userPowerDbm !== null ? TARGET_SNR : SETTINGS[key].label}
            placeholder={mayBeEmpty.includes(key) && !bounds?.[key] ? 'None' : undefined}
            {...input(key, spinOptionsOf(key))}
          />
        ))}
        {after}
        <Refusal {...refusal} />
        {note && <p className="text-muted order-2 col-span-full text-xs">{note}</p>}
      </div>
    </div>
  );
}

function EstimatorField(): ReactNode {
  const scenario = useScenario();
  return (
    <SelectField
      label="Estimator"
      isInline
      value={scenario.estimator ?? AUTOMATIC}
      choices={{
        [AUTOMATIC]: `Automatic: ${ESTIMATORS[automaticEstimator(scenario)].title}`,
        ...recordOf(
          ESTIMATOR_IDS,
          (id) =>
            ESTIMATORS[id].title + (takesPilots(id, scenario.pilots) ? '' : ' (one pilot subcarrier only)'),
        ),
      }}
      onChange={(chosen) => changeScenario({ estimator: chosen === AUTOMATIC ? null : chosen })}
    />
  );
}

/** Only the settings that the channel uses. */
export function ScenarioFields({ close }: { close: () => void }): ReactNode {
  const scenario = useScenario();
  const { beams } = useCommittedDesign();
  const hasSector = appliesTo(scenario.channel, 'elevationRangeDeg');
  return (
    <>
      <Group
        group="users"
        before={<ChannelField close={close} />}
        after={
          hasSector &&
          RANGE_KEYS.map((key) => <RangeField key={key} setting={key} whose="Users’" range={scenario[key]} />)
        }
      />
      <Group
        group="sounding"
        // Other channels bring their own users. The beams' elevations are then the edges, and their azimuths are set here.
        after={
          !hasSector && <RangeField setting="azimuthRangeDeg" whose="Beams’" range={beams.azimuthRangeDeg} />
        }
      />
      <Group group="hardware" />
      <div className="flex items-center justify-between gap-2 border-t pt-2.5 [&_span]:text-ink [&_span]:shrink-0 [&_span]:font-semibold sm:[&_span]:w-23.5 [&>label]:min-w-0">
        <EstimatorField />
        <Button slot="close">Done</Button>
      </div>
    </>
  );
}
