import { memo, type ReactNode, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import type { SampledPattern } from '../../../workers/pattern.ts';
import { asinDeg } from '../../numerics/scalars.ts';
import { type AntennaArray, beamCentre, type Design, groupCount, groupNumbers } from '../../design/design.ts';
import { refusalOf, requireWithin } from '../../design/input-error.ts';
import { ANGLE } from '../../design/validation.ts';
import { fixed } from '../../design/wording.ts';
import { gratingLobes } from '../../metrics/grating-lobes.ts';
import type { Radiator } from '../../metrics/radiation-pattern.ts';
import { NumberField, Refusal, SelectField } from '../controls/Field.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { Plot } from '../plots/Plot.tsx';
import { PlotsPanel } from '../plots/PlotsPanel.tsx';
import { elementNote } from '../workspace/titles.ts';
import { useCommittedDesign } from '../workspace/use-workspace.ts';
import { describeLobes } from './lobe-words.ts';
import { patternMapFigure, polarCutFigure, savedCutFigure } from './pattern-figures.ts';
import { type RadiatorChoice, radiatorStore } from './radiator-store.ts';
import { usePattern } from './use-pattern.ts';

const PARTS: Record<Radiator['part'], string> = { group: 'A steered group', chain: 'One RF chain' };

const { choose } = radiatorStore;

function radiatorOf(design: Design, choice: RadiatorChoice): Radiator {
  const group = Math.min(choice.group, groupCount(design));
  return { elevationDeg: asinDeg(beamCentre(design, group)), ...choice, group };
}

const Plots = memo(function Plots({
  pattern,
  array,
}: {
  pattern: SampledPattern;
  array: AntennaArray;
}): ReactNode {
  const note = `Directivity ${elementNote(array)}`;
  return (
    <div className="grid min-h-0 flex-1 max-md:gap-y-3 max-md:grid-rows-[16rem_16rem_13rem] md:grid-cols-[minmax(0,8fr)_minmax(0,5fr)_minmax(0,7fr)] md:not-desk:min-h-72">
      <Plot
        label="Radiation pattern over azimuth and elevation"
        figure={(palette) => patternMapFigure(pattern, note, palette)}
        className="h-full"
      />
      {(['elevation', 'azimuth'] as const).map((along) => (
        <Plot
          key={along}
          label={`Polar cut in ${along}`}
          figure={(palette) => polarCutFigure(pattern, along, palette)}
          printed={(palette) => savedCutFigure(polarCutFigure(pattern, along, palette), note)}
          className="h-full"
        />
      ))}
    </div>
  );
});

export function PatternPanel(): ReactNode {
  const design = useCommittedDesign();
  useState(radiatorStore.restore);
  const choice = useStore(radiatorStore);
  const radiator = useMemo(() => radiatorOf(design, choice), [design, choice]);
  const { shown, isBusy, failure } = usePattern(design, radiator);
  const { input, refusal } = useNumberForm<'azimuthDeg' | 'elevationDeg'>({
    values: radiator,
    commit: (typed) =>
      refusalOf(() => {
        for (const angle of Object.values(typed)) requireWithin(angle, ANGLE, 'The direction in degrees');
        choose({ ...choice, ...typed });
      }),
  });
  const { part, group, azimuthDeg } = radiator;
  const lobes = useMemo(() => describeLobes(gratingLobes(design, radiator), radiator), [design, radiator]);
  return (
    <PlotsPanel
      title="Radiation pattern"
      about="The directivity in front of the panel, with no coupling and no loss. One RF chain is M intact antennas under its group’s beam. A steered group adds all its chains in phase for the chosen direction, with its phase bits and failed elements. The TR 38.901 element has a gain of 8 dBi and a directivity of 9.8 dBi. Choose the element under Panel and presets."
      className="gap-1! pb-1!"
      tools={
        <div className="flex flex-wrap gap-x-3 gap-y-1">
          <SelectField
            label="Of"
            isInline
            value={part}
            choices={PARTS}
            onChange={(chosen) => choose({ ...choice, part: chosen })}
          />
          <SelectField
            label="Beam"
            isInline
            value={String(group)}
            choices={Object.fromEntries(groupNumbers(design).map((number) => [number, String(number)]))}
            onChange={(chosen) => choose({ part, azimuthDeg, group: Number(chosen) })}
          />
          <NumberField label="Azimuth (°)" isInline {...input('azimuthDeg', { kind: 'signed', step: 5 })} />
          <NumberField label="Elevation (°)" isInline {...input('elevationDeg', { kind: 'signed' })} />
        </div>
      }
    >
      <Refusal {...refusal} />
      <p role="status" aria-busy={isBusy} className={failure ? 'text-bad' : 'text-muted'}>
        {isBusy
          ? 'Working out the pattern…'
          : (failure ??
            (shown && (
              <>
                <b className="text-ink font-semibold">{fixed(shown.pattern.aimedDbi, 1)} dBi</b> in the ringed
                direction, {elementNote(design.array)}.
                {design.array.element === 'isotropic' && ' The back mirrors the front.'}
                {lobes && ` ${lobes}`}
              </>
            )))}
      </p>
      {shown && <Plots {...shown} />}
    </PlotsPanel>
  );
}
