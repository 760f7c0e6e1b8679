import type { ReactNode } from 'react';
import { modelOf } from '../../scenario/channel-models.ts';
import { SETTINGS } from '../../scenario/settings.ts';
import { NumberField, Refusal } from '../controls/Field.tsx';
import { Panel } from '../controls/Panel.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { spinOptionsOf } from '../workspace/setting-field.ts';
import { useDesign, useScenario } from '../workspace/use-workspace.ts';
import { changeScenario } from '../workspace/workspace-store.ts';
import { panelLengths } from './lengths.ts';

export function SizePanel(): ReactNode {
  const { array } = useDesign();
  const scenario = useScenario();
  const { carrierGhz, pilots } = scenario;
  const { isCell } = modelOf(scenario.channel);
  const { input, refusal } = useNumberForm<'carrierGhz'>({
    values: { carrierGhz },
    commit: changeScenario,
    mayBeEmpty: ['carrierGhz'],
  });
  return (
    <Panel
      title="Size"
      className="overflow-y-auto"
      tools={
        <NumberField
          label={SETTINGS.carrierGhz.label}
          isInline
          placeholder={isCell ? undefined : 'None'}
          {...input('carrierGhz', spinOptionsOf('carrierGhz'))}
        />
      }
    >
      <Refusal {...refusal} />
      <table className="figures">
        <tbody>
          {Object.values(panelLengths(array, carrierGhz)).map(({ name, inWavelengths, metric }) => (
            <tr key={name}>
              <th scope="row" className="font-normal">
                {name}
              </th>
              <td className={metric ? 'text-muted' : ''}>{inWavelengths}</td>
              {metric && <td className="font-semibold">{metric}</td>}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="text-muted text-xs">
        {carrierGhz === null && (
          <b className="text-accent font-medium">Type a carrier to see millimetres. </b>
        )}
        Each element takes one spacing each way. All the trials take the users to be in the far field.
        {isCell && ' The carrier also sets the cell’s losses.'}
        {pilots > 1 && ' With several pilot subcarriers, a carrier also adds beam squint to them.'}
      </p>
    </Panel>
  );
}
