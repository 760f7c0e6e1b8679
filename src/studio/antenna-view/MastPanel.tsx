import type { ReactNode } from 'react';
import { coveredElevationDeg } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { describeReach, groupReaches, type Mast, reachOf, sectorReaching } from '../../design/mast.ts';
import { rangeText } from '../../design/wording.ts';
import { appliesTo } from '../../scenario/channel.ts';
import { SETTINGS } from '../../scenario/settings.ts';
import { NumberField, Refusal } from '../controls/Field.tsx';
import { GroupBadge } from '../plots/GroupBadge.tsx';
import { Panel } from '../controls/Panel.tsx';
import type { SpinOptions } from '../controls/spin-button.ts';
import { useNumberForm } from '../controls/use-number-form.ts';
import { notify } from '../notices/notice-store.ts';
import { spinOptionsOf } from '../workspace/setting-field.ts';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { changeScenario } from '../workspace/workspace-store.ts';
import { effectOfMounting, mastOf, type Mounting } from './mounting.ts';

const DISTANCE: SpinOptions = { kind: 'unsigned', digits: 1 };

/** The users' sector as distances, or the beams' outer edges where the channel brings its own users. */
function UserFields({ mast }: { mast: Mast }): ReactNode {
  const design = useDesign();
  const scenario = useScenario();
  const fillsSector = appliesTo(scenario.channel, 'elevationRangeDeg');
  const what = fillsSector ? 'user' : 'edge';
  const sectorDeg = fillsSector ? scenario.elevationRangeDeg : coveredElevationDeg(design);
  const [nearestM, farthestM] = reachOf(mast, sectorDeg);
  const { input, refusal } = useNumberForm<'nearestM' | 'farthestM'>({
    values: { nearestM, farthestM },
    mayBeEmpty: ['farthestM'],
    commit: (typed) => {
      const sector = attempt(() => sectorReaching(mast, sectorDeg, typed));
      const refused = sector.ok ? changeScenario({ elevationRangeDeg: sector.value }) : sector.message;
      if (!refused)
        notify('info', 'The edges have moved, and with them the measured error. Undo takes that back.');
      return refused;
    },
  });
  return (
    <>
      <NumberField label={`Nearest ${what} (m)`} placeholder="In the sky" {...input('nearestM', DISTANCE)} />
      <NumberField label={`Farthest ${what} (m)`} placeholder="Horizon" {...input('farthestM', DISTANCE)} />
      <Refusal {...refusal} />
      <p className="text-muted col-span-full text-xs">
        {effectOfMounting(scenario)} Typing a distance moves the edges
        {fillsSector ? ' and the users.' : ', while this channel’s users stay.'}
      </p>
    </>
  );
}

export function MastPanel(): ReactNode {
  const design = useDesign();
  const scenario = useScenario();
  const mast = mastOf(scenario);
  const edgesDeg = design.beams.elevationEdgesDeg;
  const { input, refusal } = useNumberForm<keyof Mounting>({ values: scenario, commit: changeScenario });
  return (
    <Panel
      title="Mast and users"
      className="overflow-y-auto"
      tools={<span className="text-muted text-xs">Users stand at 1.5 m</span>}
    >
      <div className="grid grid-cols-2 gap-x-2 gap-y-1">
        <NumberField
          label={SETTINGS.mastHeightM.label}
          {...input('mastHeightM', spinOptionsOf('mastHeightM'))}
        />
        <NumberField label={SETTINGS.tiltDeg.label} {...input('tiltDeg', spinOptionsOf('tiltDeg'))} />
        <Refusal {...refusal} />
        <UserFields mast={mast} />
      </div>
      <table aria-label="Ground that each beam serves" className="figures text-xs [&_tbody_tr]:h-5">
        <thead>
          <tr>
            <th scope="col">Beam</th>
            <th scope="col">From boresight</th>
            <th scope="col">On the ground</th>
          </tr>
        </thead>
        <tbody>
          {groupReaches(mast, design).map((reach, index) => (
            <tr key={index}>
              <th scope="row">
                <GroupBadge group={index + 1} />
              </th>
              <td>{rangeText([edgesDeg[index], edgesDeg[index + 1]])}</td>
              <td>{describeReach(reach)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  );
}
