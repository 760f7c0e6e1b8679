import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { recordOf } from '../../numerics/collections.ts';
import { BEAM_KINDS } from '../../design/beams.ts';
import { coveredElevationDeg } from '../../design/design.ts';
import { fixed, withCommas } from '../../design/wording.ts';
import { isMeasuredBest } from '../../metrics/warnings.ts';
import { type ElevationProfile, NOTABLE_SHARE, shareOutside } from '../../channels/elevation-profile.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { NumberField, Refusal, SelectField } from '../controls/Field.tsx';
import { Headline } from '../controls/Headline.tsx';
import { Panel } from '../controls/Panel.tsx';
import { RunButton } from '../controls/RunButton.tsx';
import { COUNT } from '../controls/spin-button.ts';
import { useNumberForm } from '../controls/use-number-form.ts';
import { liveTrialOf } from '../measuring/live-sweep.ts';
import { fileStore, observedFile } from '../workspace/file-store.ts';
import { fileTitle } from '../workspace/file-titles.ts';
import { BEAM_TITLES } from '../workspace/titles.ts';
import { useDesign, useIsChannelLoading } from '../workspace/use-workspace.ts';
import type { Situation } from './estimate-input.ts';
import { estimateStore } from './estimate-store.ts';
import { FileFields } from './FileFields.tsx';
import { useTrueChannel } from './true-channel.ts';
import { useChoice, useQuestion, useSituation } from './use-estimate.ts';

const SIMULATED = 'simulated';

function PowerOutside({ profile }: { profile: ElevationProfile }): ReactNode {
  const design = useDesign();
  const share = shareOutside(design, profile);
  const [low, high] = coveredElevationDeg(design).map((degrees) => `${fixed(degrees, 1)}°`);
  return (
    <Headline
      label={`Power from outside ${low} to ${high}`}
      about="These paths count in the error, but the beams point elsewhere, so the estimators find only the strong ones. Widen the search margin in the scenario, or move the outer edges in the Design view."
      figure={fixed(100 * share, share > 0 && share < 0.01 ? 1 : 0)}
      unit="%"
      isWarning={share > NOTABLE_SHARE && !isMeasuredBest(design)}
    />
  );
}

function UserSnr(): ReactNode {
  const truth = useStore(estimateStore, (state) => state.truth);
  const isCurrent = useQuestion() === truth?.question;
  return (
    <Headline
      label="This user’s SNR"
      about="The SNR per antenna and pilot subcarrier. It is the scenario’s target, unless the user is too weak to reach that at full power."
      figure={fixed(isCurrent && truth.ok ? (truth.value?.snrDb ?? null) : null, 1)}
      unit="dB"
    />
  );
}

/** Shown only once a file of observations is open. */
function ObservationField(): ReactNode {
  const state = useStore(fileStore);
  const files = state.files.filter(({ role }) => role === 'observations');
  const observed = observedFile(state);
  const contents = files.map(({ content }) => content);
  // The keys get a prefix, because an object lists keys of digits alone first.
  const choices = files.map(({ key, content }): [string, string] => [
    `y ${key}`,
    `y of ${fileTitle(content, contents)}`,
  ]);
  return (
    files.length > 0 && (
      <div className="col-span-2 grid">
        <SelectField
          label="Observation"
          value={observed ? `y ${observed.key}` : SIMULATED}
          choices={{ [SIMULATED]: 'Simulated in the scenario', ...Object.fromEntries(choices) }}
          onChange={(key) => fileStore.observe(key === SIMULATED ? null : key.replace('y ', ''))}
        />
      </div>
    )
  );
}

function describeDraw({ observations, scenario, seed }: Situation): string {
  if (observations) {
    const stillApplies =
      observations.pilots > 1
        ? `Its ${observations.pilots} pilot subcarriers are taken to span the scenario’s ${scenario.bandwidthMhz} MHz.`
        : 'Only the scenario’s search margin still applies.';
    return `A measured y takes the scenario’s place. ${stillApplies}`;
  }
  const user = modelOf(scenario.channel).isCell ? liveTrialOf(scenario, seed) : null;
  return user
    ? `This seed draws user ${withCommas(user)} of the Coverage view, with the same noise. Every estimator gets the same y.`
    : 'The seed draws one channel and its noise from the scenario, and every estimator gets the same y. Draws differ by several decibels, so rank designs by the Scorecard.';
}

function estimate(): void {
  // No further than is needed, so that Stop stays in sight where there is room for both.
  document.querySelector('section[aria-label=Result]')?.scrollIntoView({ block: 'nearest' });
  void estimateStore.start();
}

export function DrawPanel(): ReactNode {
  const situation = useSituation();
  const { seed, beam, observations, scenario } = situation;
  const { profile, refusal: misfit } = useTrueChannel();
  const { job } = useStore(estimateStore);
  const { chosen } = useChoice();
  const isLoading = useIsChannelLoading();
  const { input, refusal } = useNumberForm<'seed'>({
    values: observations ? {} : { seed },
    commit: estimateStore.changeDraw,
  });
  return (
    <Panel
      title="One draw"
      className="not-desk:col-span-full"
      tools={
        <RunButton
          label="Estimate"
          job={job}
          canStart={!refusal.message && !misfit && chosen.length > 0}
          start={estimate}
        />
      }
    >
      <p className="text-muted text-xs">{describeDraw(situation)}</p>
      <div className="lg:not-desk:grid-cols-4 grid grid-cols-2 items-end gap-2">
        <ObservationField />
        {!observations && <NumberField label="Seed" {...input('seed', COUNT)} />}
        <SelectField
          label="Beam"
          value={beam}
          choices={recordOf(BEAM_KINDS, (kind) => BEAM_TITLES[kind])}
          onChange={(kind) => estimateStore.changeDraw({ beam: kind })}
        />
        <FileFields />
        <Refusal id={refusal.id} message={refusal.message ?? (isLoading ? null : misfit)} />
      </div>
      {profile && (
        <dl className="mt-auto flex gap-6">
          <PowerOutside profile={profile} />
          {scenario.userPowerDbm !== null && <UserSnr />}
        </dl>
      )}
    </Panel>
  );
}
