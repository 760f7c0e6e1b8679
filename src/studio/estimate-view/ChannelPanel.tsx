import type { ReactNode } from 'react';
import { coveredElevationDeg } from '../../design/design.ts';
import { fixed } from '../../design/wording.ts';
import { type ElevationProfile, shareOutside } from '../../channels/elevation-profile.ts';
import { NumberField, Refusal, SelectField } from '../controls/Field.tsx';
import { Headline } from '../controls/Headline.tsx';
import { Panel } from '../controls/Panel.tsx';
import { RunButton } from '../controls/RunButton.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import {
  changeChannel,
  type ChannelSettings,
  chooseModel,
  isClustered,
  useChannelSettings,
} from '../stores/channel-store.ts';
import { useTrueChannel } from '../stores/channel-subject.ts';
import { useDesign } from '../stores/design-store.ts';
import { startEstimate, useEstimate } from '../stores/estimate-store.ts';
import { BEAM_TITLES, CHANNEL_TITLES } from '../titles.ts';
import { FileFields } from './FileFields.tsx';

const modelsOf = ({
  imported,
  observations,
}: ChannelSettings): Partial<Record<ChannelSettings['model'], string>> => ({
  ...CHANNEL_TITLES,
  paths: 'Your own paths',
  ...(imported && { imported: imported.name }),
  ...(observations && { observed: `y of ${observations.name}` }),
});

const NOTABLE_SHARE = 0.02;

function PowerOutside({ profile }: { profile: ElevationProfile }): ReactNode {
  const design = useDesign();
  const share = shareOutside(design, profile);
  const [low, high] = coveredElevationDeg(design).map((degrees) => `${fixed(degrees, 1)}°`);
  return (
    <dl className="mt-auto">
      <Headline
        label={`Power from outside ${low} to ${high}`}
        about="These paths count in the error, but the beams point elsewhere, and the sparse estimators look for them only within the search margin. Widen that, or move the outer edges in the Design view."
        figure={fixed(100 * share, share > 0 && share < 0.01 ? 1 : 0)}
        unit="%"
        isWarning={share > NOTABLE_SHARE}
      />
    </dl>
  );
}

type NumberKey = 'pathCount' | 'kFactorDb' | 'snrDb' | 'seed' | 'marginDeg' | 'phaseErrorDeg' | 'gainErrorDb';

export function ChannelPanel(): ReactNode {
  const settings = useChannelSettings();
  const { profile, refusal: misfit } = useTrueChannel();
  const isObserved = settings.model === 'observed';
  const controller = useEstimate((state) => state.controller);
  const hasEstimator = useEstimate(({ chosen }) => chosen.length > 0);
  const { input, refusal } = useNumberForm<NumberKey>({ source: settings, commit: changeChannel });
  // A measured y has its noise and its errors already.
  const field = (key: NumberKey, label: string, step = 1): ReactNode => (
    <NumberField
      label={label}
      step={step}
      disabled={isObserved && key !== 'marginDeg'}
      {...input(key, settings[key])}
    />
  );
  return (
    <Panel
      title="Channel"
      className="not-desk:col-span-full"
      tools={
        <RunButton
          label="Estimate"
          controller={controller}
          canStart={!refusal.message && !misfit && hasEstimator}
          start={startEstimate}
        />
      }
    >
      <div className="lg:not-desk:grid-cols-4 grid grid-cols-2 items-end gap-2">
        <SelectField
          label="Source"
          value={settings.model}
          choices={modelsOf(settings)}
          onChange={chooseModel}
        />
        {settings.model === 'sparse' ? (
          <div className="grid grid-cols-2 gap-2">
            {field('pathCount', 'Paths')}
            {field('kFactorDb', 'K-factor (dB)')}
          </div>
        ) : isObserved || settings.model === 'imported' ? (
          <FileFields />
        ) : (
          <p className="text-muted text-xs">
            {isClustered(settings)
              ? '3GPP TR 38.901: clusters of 20 rays each.'
              : 'Drag them on the plot, or type in the table.'}
          </p>
        )}
        {field('snrDb', 'SNR per antenna (dB)', 5)}
        {field('seed', 'Seed')}
        <SelectField
          label="Beam"
          value={settings.beam}
          choices={BEAM_TITLES}
          onChange={(beam) => changeChannel({ beam })}
        />
        {field('marginDeg', 'Search margin in elevation (°)')}
        {field('phaseErrorDeg', 'Phase error (° rms)')}
        {field('gainErrorDb', 'Gain error (dB rms)', 0.1)}
        <Refusal id={refusal.id} message={refusal.message ?? misfit} />
      </div>
      {profile && <PowerOutside profile={profile} />}
    </Panel>
  );
}
