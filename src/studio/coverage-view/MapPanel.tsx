import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { useStore } from 'zustand';
import { recordOf } from '../../numerics/collections.ts';
import { Button } from '../controls/Button.tsx';
import { SelectField } from '../controls/Field.tsx';
import { LegendItem } from '../controls/Legend.tsx';
import type { FigureMaker } from '../plots/figure.ts';
import { Plot } from '../plots/Plot.tsx';
import { PlotsPanel } from '../plots/PlotsPanel.tsx';
import { coverageStore } from './coverage-store.ts';
import { COLOURS, coloursFor, mapFigure, mapTitle, UNSERVED, type UserMap } from './map-figure.ts';
import { OldMark } from './OldMark.tsx';
import type { Latest } from './use-latest.ts';
import { describeUser, isServed, type UserFigure, worstFirst } from './users.ts';
import { whoGains } from './who-gains.ts';

const ABOUT =
  'Each dot is one user’s trial, and a click opens it in the Estimate view. On a small site, each user has several trials: the map shows the first, and the verdict counts them all. Where positions are not known, a dot lies in the direction of the user’s strongest path. In a cell, the shaded part is the sector’s nominal area, and shadowing brings in users from beyond it. Drag to zoom, and double-click to go back.';

/** The labels at the slider's ends: the worst, and then the best. */
const ENDS: Record<UserFigure, [string, string]> = {
  gain: ['Least gain', 'Most'],
  loss: ['Most loss', 'Least'],
  rate: ['Lowest rate', 'Highest'],
  snr: ['Lowest SNR', 'Highest'],
};

export interface OpensUsers {
  /** Shows the trial of this seed in the Estimate view. */
  openUser: (seed: number) => void;
}

function Dots({
  map,
  colour,
  isOld,
  openUser,
}: { map: UserMap; colour: UserFigure; isOld: boolean } & OpensUsers): ReactNode {
  const [pickedSeed, pick] = useState<number | null>(null);
  const ranked = useMemo(() => worstFirst(map.dots, colour), [map, colour]);
  const rank = Math.max(
    0,
    ranked.findIndex(({ seed }) => seed === pickedSeed),
  );
  const picked = ranked[rank];
  const figure = useCallback<FigureMaker>(
    (palette) => mapFigure(map, colour, picked, palette),
    [map, colour, picked],
  );
  const printed = useCallback<FigureMaker>((palette) => mapFigure(map, colour, null, palette), [map, colour]);
  const figures = describeUser(picked).join(', ');
  return (
    <>
      <p className={`min-h-4.5 shrink-0 ${isOld ? 'text-muted' : ''}`}>{whoGains(map)}</p>
      <p className="text-muted -mt-1 flex shrink-0 flex-wrap gap-x-3 text-xs">
        <span className="mr-auto">Click a user to see how its channel is estimated.</span>
        {!map.isFromAbove && (
          <LegendItem sample="border-muted w-4 border-t border-dashed">Sub-interval edges</LegendItem>
        )}
        {ranked.some((dot) => !isServed(dot) && Number.isNaN(dot[colour])) && <span>✕ {UNSERVED}</span>}
      </p>
      <Plot
        label={`Map of the users, by ${COLOURS[colour].title}`}
        figure={figure}
        printed={printed}
        onPointClick={({ data, pointIndex }) => {
          if (!isOld) openUser(Number(data.ids[pointIndex]));
        }}
        className={`grow [&_.point]:cursor-pointer ${isOld ? 'opacity-40' : ''}`}
      />
      <div
        role="group"
        aria-label="One user"
        className="grid shrink-0 grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 border-t pt-1.5 text-xs"
      >
        {ranked.length > 1 && (
          <label className="text-muted flex max-w-96 items-center gap-2 whitespace-nowrap">
            {ENDS[colour][0]}
            <input
              type="range"
              aria-label="User, from the worst to the best"
              aria-valuetext={`${picked.name}: ${figures}`}
              className="accent-accent my-0.5 h-5 min-w-0 grow"
              max={ranked.length - 1}
              value={rank}
              onChange={({ target }) => pick(ranked[target.valueAsNumber].seed)}
            />
            {ENDS[colour][1]}
          </label>
        )}
        <Button
          className="col-start-2 row-span-2 row-start-1"
          isDisabled={isOld}
          onPress={() => openUser(picked.seed)}
        >
          Open in Estimate
        </Button>
        <p className={`col-start-1 tabular-nums ${isOld ? 'text-muted' : ''}`}>
          <b className="font-semibold">{picked.name}:</b> {figures}
        </p>
      </div>
    </>
  );
}

export function MapPanel({
  shown,
  isOld,
  className,
  openUser,
}: Latest<UserMap> & { className: string } & OpensUsers): ReactNode {
  const chosen = useStore(coverageStore, (state) => state.colour);
  const offered = coloursFor(shown);
  const colour = offered.includes(chosen) ? chosen : offered[0];
  return (
    <PlotsPanel
      title="Map"
      heading={mapTitle(shown)}
      about={ABOUT}
      className={className}
      tools={
        <>
          {isOld && <OldMark />}
          <SelectField
            isInline
            label="Colour"
            value={colour}
            choices={recordOf(offered, (figure) => COLOURS[figure].choice)}
            onChange={(choice) => coverageStore.choose({ colour: choice })}
          />
        </>
      }
    >
      {shown ? (
        <Dots map={shown} colour={colour} isOld={isOld} openUser={openUser} />
      ) : (
        <p className="text-muted m-auto">Waiting for the first users…</p>
      )}
    </PlotsPanel>
  );
}
