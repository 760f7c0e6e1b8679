import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { type Design, isMeasuredObjective } from '../../../design/design.ts';
import { withConstraints } from '../../../design/edits.ts';
import { counted } from '../../../design/wording.ts';
import { annealingSteps, edaSettings, type Method, type SearchSettings } from '../../../grouping/settings.ts';
import { Button } from '../../controls/Button.tsx';
import { NumberField, Refusal, SelectField } from '../../controls/Field.tsx';
import { COUNT } from '../../controls/spin-button.ts';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { useCommittedDesign, useGoal } from '../../workspace/use-workspace.ts';
import { useDesignForm } from '../settings/use-design-form.ts';
import { ABOUT_GOALS } from './goals.ts';
import { changeSettings, optimizerSettings } from '../../workspace/optimizer-settings.ts';
import { VaryTicks } from './VaryTicks.tsx';

type SearchKey = 'effort' | 'seed' | 'population' | 'selected' | 'generations';

const METHOD_NAMES: Record<Method, string> = { eda: 'EDA', anneal: 'Annealing' };

const ABOUT: Record<Method, string> = {
  eda: 'The paper’s method: it samples groupings, and learns from the best.',
  anneal: 'Moves and swaps columns, and finds lower side lobes than the EDA.',
};

function Explained({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-[6rem_1fr] items-end gap-2.5">
      {children}
      <p className="text-muted flex min-h-7 items-center text-xs">{text}</p>
    </div>
  );
}

function describeWork(design: Design, settings: SearchSettings): string {
  const { population, generations } = edaSettings(design, settings);
  return settings.method === 'eda'
    ? counted(population * generations, 'sample')
    : counted(annealingSteps(design, settings.objective, settings.effort), 'step');
}

export function SearchFields(): ReactNode {
  const design = useCommittedDesign();
  const { settings } = useStore(optimizerSettings);
  const objective = useGoal();
  const { method, effort, seed } = settings;
  const forLobes = isMeasuredObjective(objective) ? null : { ...settings, objective };
  const sizes = forLobes && method === 'eda' ? edaSettings(design, forLobes) : null;
  const { input, refusal } = useNumberForm<SearchKey>({
    values: { effort, seed, ...sizes },
    commit: changeSettings,
  });
  const slackForm = useDesignForm<'srlSlack'>(design.constraints, withConstraints);
  const length = forLobes ? `, which is now ${describeWork(design, forLobes)}` : ' and the number of trials';
  return (
    <div className="grid gap-1.5">
      <p className="text-muted text-xs">{ABOUT_GOALS[objective]}</p>
      {!forLobes && <VaryTicks vary={settings.vary} />}
      {forLobes && (
        <>
          <Explained text={ABOUT[method]}>
            <SelectField
              label="Method"
              value={method}
              choices={METHOD_NAMES}
              onChange={(chosen) => changeSettings({ method: chosen })}
            />
          </Explained>
          <Explained text="A group’s SRL may be at most this many times that of a random grouping.">
            <NumberField
              label="SRL slack"
              {...slackForm.input('srlSlack', { kind: 'unsigned', step: 0.05 })}
            />
          </Explained>
          <Refusal {...slackForm.refusal} />
        </>
      )}
      <Explained text="A seed gives the same design here and on the command line.">
        <NumberField label="Seed" {...input('seed', COUNT)} />
      </Explained>
      <Explained text={`Multiplies the length of the search${length}.`}>
        <NumberField label="Effort (×)" {...input('effort', { kind: 'unsigned' })} />
      </Explained>
      {sizes && (
        <div className="grid grid-cols-3 gap-x-2 gap-y-1">
          <NumberField label="Population" {...input('population', { ...COUNT, step: 100 })} />
          <NumberField label="Selected" {...input('selected', { ...COUNT, step: 10 })} />
          <NumberField label="Generations" {...input('generations', { ...COUNT, step: 10 })} />
          <p className="text-muted col-span-full text-xs">
            Each generation learns from its best samples, and Selected says how many. A new effort resets
            these three.
          </p>
        </div>
      )}
      <Refusal {...refusal} />
      <Button slot="close" className="justify-self-end">
        Done
      </Button>
    </div>
  );
}
