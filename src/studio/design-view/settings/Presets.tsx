import { Check } from 'lucide-react';
import { type ReactNode, useId, useMemo } from 'react';
import { Button } from 'react-aria-components';
import { useStore } from 'zustand';
import { type AntennaArray, type Design } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { EXAMPLES, REAL_PANELS } from '../../../scenario/presets.ts';
import { type Scenario, scenarioFingerprint } from '../../../scenario/scenario.ts';
import { LabelledField } from '../../controls/Field.tsx';
import { describeBuild } from '../../workspace/explanations.ts';
import { optimizerSettings } from '../../workspace/optimizer-settings.ts';
import { channelTitle } from '../../workspace/titles.ts';
import { useDesign, useScenario } from '../../workspace/use-workspace.ts';
import { shownDesign, workspace } from '../../workspace/workspace-store.ts';
import { openStudy, panelIn, WHOLE_STUDIES } from '../../workspace/open-preset.ts';

const PANEL_GROUPS: Record<string, Record<string, Design>> = {
  Examples: EXAMPLES,
  'Real panels': REAL_PANELS,
};

const sizeOf = ({ columns, rows }: AntennaArray): string => `${columns} × ${rows}`;

const describePanel = ({ name, array }: Design): string =>
  `${name.startsWith(sizeOf(array)) ? name : `${name}, ${sizeOf(array)}`}, ${describeBuild(array)}`;

const describeSite = ({ channel, carrierGhz }: Scenario): string =>
  carrierGhz === null ? `${channelTitle(channel)} channel` : `${channelTitle(channel)}, ${carrierGhz} GHz`;

export function StudyPresets(): ReactNode {
  const titleId = useId();
  const design = useDesign();
  const inForce = scenarioFingerprint(useScenario());
  return (
    <div role="group" aria-labelledby={titleId} className="grid gap-1.5">
      <h3 id={titleId} className="text-xs font-semibold">
        A whole study: the panel, the scenario and the goal
      </h3>
      {WHOLE_STUDIES.map((study) => {
        const { name, array, scenario } = study;
        const isOpen = isSameDesign(study, design) && scenarioFingerprint(scenario) === inForce;
        return (
          <Button
            key={name}
            aria-current={isOpen}
            className={`flex cursor-pointer flex-wrap items-center gap-x-1.5 rounded-md border px-2.5 py-1 text-left ${isOpen ? 'border-accent bg-accent/8' : 'border-edge hover:bg-canvas'}`}
            onPress={() => openStudy(study, workspace, optimizerSettings)}
          >
            <span className="font-semibold">{name}</span>{' '}
            {isOpen && <Check size={14} className="text-accent" aria-hidden />}
            <span className="text-xs max-sm:w-full sm:ml-auto">{describeSite(scenario)}</span>{' '}
            <span className="text-muted w-full text-xs">
              {sizeOf(array)}, {describeBuild(array)}
            </span>
          </Button>
        );
      })}
    </div>
  );
}

export function PanelPresets(): ReactNode {
  const scenario = useScenario();
  const panels = useMemo(
    () =>
      Object.entries({ ...EXAMPLES, ...REAL_PANELS }).map(([key, panel]) => ({
        key,
        saved: panelIn(scenario, panel),
      })),
    [scenario],
  );
  const chosen = useStore(workspace, (state) =>
    panels.find(({ saved }) => isSameDesign(saved, shownDesign(state))),
  );
  const open = (choice: string): void => {
    const panel = panels.find(({ key }) => key === choice);
    if (panel) workspace.openPreset(panel.saved);
  };
  return (
    <LabelledField label="Preset">
      <select
        aria-label="Preset"
        className="field text-xs whitespace-normal max-sm:h-10"
        value={chosen?.key ?? ''}
        onChange={({ target }) => open(target.value)}
      >
        <option value="" hidden>
          Load a panel…
        </option>
        {Object.entries(PANEL_GROUPS).map(([label, group]) => (
          <optgroup key={label} label={label}>
            {Object.entries(group).map(([key, panel]) => (
              <option key={key} value={key}>
                {describePanel(panel)}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </LabelledField>
  );
}
