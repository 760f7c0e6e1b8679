import { deepEqual } from 'fast-equals';
import { Play } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { nameOf } from '../../../design/design.ts';
import { attempt } from '../../../design/input-error.ts';
import { counted, duration, listed } from '../../../design/wording.ts';
import { ESTIMATOR_IDS, ESTIMATORS, isQuick, takesPilots } from '../../../estimation/registry.ts';
import { shownFigures, SYMBOLS } from '../../../experiments/plan.ts';
import { progressOf } from '../../../experiments/schedule.ts';
import type { Sweep } from '../../../experiments/sweep.ts';
import { Button } from '../../controls/Button.tsx';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { COUNT } from '../../controls/spin-button.ts';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { POOL_SIZE } from '../../workers/pool.ts';
import { fileStore } from '../../workspace/file-store.ts';
import { pinStore } from '../../workspace/pin-store.ts';
import { BEAM_TITLES } from '../../workspace/titles.ts';
import { useDesign, useIsChannelLoading, useScenario } from '../../workspace/use-workspace.ts';
import { defaultTitle } from '../run-names.ts';
import { runStore } from '../run-store.ts';
import { runToExtend } from '../run.ts';
import { ListFields } from './ListFields.tsx';
import { sweepFormStore } from './sweep-form-store.ts';
import { draftOf, OFFERED_BEAMS, offersOf, OWN, usualEstimators, variedAxes } from './sweep-form.ts';
import { Ticks } from '../../controls/Ticks.tsx';
import { useExpectedTime } from './use-expected-time.ts';

const { change } = sweepFormStore;

const ABOUT_BEAMS: Record<(typeof OFFERED_BEAMS)[number], string> = {
  'group-wise': 'The design: each group of columns has a narrow beam on its own sub-interval.',
  wide: 'One wide beam on every column, from the design’s lowest edge to its highest.',
  random: 'A random phase for each element.',
  fixed: 'One narrow beam on every column, at the tilt that suits the users best.',
  swept: 'The tilts are sounded one after another, with a symbol for each.',
  tracked: 'Each user is sounded on its own best tilt, with a symbol for each tilt in use.',
};

function Expectation({ draft }: { draft: Sweep }): ReactNode {
  const isBusy = useStore(runStore, ({ runs }) => runs.some(({ job }) => job));
  const files = useStore(fileStore);
  const earlier = useStore(runStore, ({ runs }) => runToExtend(runs, draft.plan, files));
  const rest = earlier && progressOf({ ...earlier.sweep, plan: draft.plan });
  const { expectedMs, failure } = useExpectedTime(isBusy || rest?.remainingMs === 0 ? null : draft);
  const size = `${counted(draft.points.length, 'point')} of ${counted(draft.plan.trials, 'trial')}`;
  if (isBusy)
    return `${size}. ${earlier?.job ? 'Running.' : 'Run stops the sweep under way, and keeps its trials.'}`;
  if (rest?.remainingMs === 0) return `${size}, all done.`;
  if (expectedMs === null) return `${size}. ${failure ?? 'Timing a few trials…'}`;
  const time = duration(expectedMs * (1 - (rest?.share ?? 0)));
  return `${size}${rest ? ', partly done' : ''}: about ${time} on ${counted(POOL_SIZE, 'worker')}.`;
}

export function SweepPanel(): ReactNode {
  const form = useStore(sweepFormStore);
  const own = useDesign();
  const { pins } = useStore(pinStore);
  const scenario = useScenario();
  const isLoading = useIsChannelLoading();
  const offers = useMemo(() => offersOf(own, pins, form.guests), [own, pins, form.guests]);
  const draft = useMemo(() => attempt(() => draftOf(form, offers, scenario)), [form, offers, scenario]);
  const { input, refusal } = useNumberForm<'symbols' | 'trials' | 'seed'>({
    values: form,
    commit(changes) {
      change(changes);
      return null;
    },
  });
  const message = refusal.message ?? (draft.ok ? null : draft.message);
  const { axis, chosen } = form;
  const pilots = variedAxes(form).includes('pilots') ? Infinity : scenario.pilots;
  const ableTitles = ESTIMATOR_IDS.filter((id) => takesPilots(id, pilots)).map((id) => ESTIMATORS[id].title);
  const run = (): void => {
    if (!draft.ok) return;
    const { plan } = draft.value;
    const title = defaultTitle(draft.value, axis);
    void runStore.start(
      { title, axis, quantity: shownFigures(plan)[0], own: chosen.includes(OWN) ? own : null },
      plan,
    );
  };
  return (
    <Panel
      title="Sweep"
      about="Every combination is one point, and all points get the same channels and noise. Write a list as 0,5,10 or as from:step:to. Every setting that is not varied comes from the scenario."
      tools={
        <Button look="primary" icon={Play} isDisabled={message !== null} onPress={run}>
          Run
        </Button>
      }
    >
      <div className="min-h-4 shrink-0 text-xs">
        <Refusal id={refusal.id} message={isLoading ? null : message} />
        {draft.ok && !message && (
          <p role="status" className="text-muted">
            <Expectation draft={draft.value} />
          </p>
        )}
      </div>
      <div className="grid gap-2">
        <ListFields />
        <Ticks
          legend="Designs"
          choices={offers.map(({ key, design }) => ({
            key,
            text: nameOf(design),
            aside: key === OWN ? 'yours, as it is now' : undefined,
          }))}
          chosen={chosen}
          onChange={(keys) => change({ chosen: keys })}
        />
        <Ticks
          legend="Beams"
          className="grid grid-cols-[repeat(3,auto)] gap-x-2"
          choices={OFFERED_BEAMS.map((key) => ({ key, text: BEAM_TITLES[key], about: ABOUT_BEAMS[key] }))}
          chosen={form.beams}
          onChange={(beams) => change({ beams })}
        />
        {form.beams.includes('swept') && (
          <NumberField
            label="Symbols of the sweep"
            isInline
            {...input('symbols', { ...COUNT, bounds: SYMBOLS })}
          />
        )}
        <Ticks
          legend="Estimators"
          className="flex flex-wrap gap-x-3"
          choices={ESTIMATOR_IDS.map((key) => ({
            key,
            text: ESTIMATORS[key].title,
            about: ESTIMATORS[key].about,
            aside: isQuick(key) ? undefined : 'slow',
          }))}
          chosen={form.estimators ?? usualEstimators(form, scenario)}
          onChange={(ids) =>
            change({
              estimators: deepEqual(ids.toSorted(), usualEstimators(form, scenario).sort()) ? null : ids,
            })
          }
        />
        {pilots > 1 && (
          <p className="text-muted text-xs">
            Only {listed(ableTitles, 'and')} take more than one pilot subcarrier.
          </p>
        )}
        <div className="grid grid-cols-2 gap-2">
          <NumberField label="Trials at each point" {...input('trials', { ...COUNT, step: 100 })} />
          <NumberField label="Seed" {...input('seed', COUNT)} />
        </div>
      </div>
    </Panel>
  );
}
