import { Play } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { BEAM_KINDS } from '../../../design/beams.ts';
import { nameOf } from '../../../design/design.ts';
import { attempt } from '../../../design/input-error.ts';
import { counted, duration } from '../../../design/wording.ts';
import { ESTIMATOR_IDS, ESTIMATORS, isQuick } from '../../../estimation/registry.ts';
import { AXES, type Axis } from '../../../experiments/plan.ts';
import { progressOf } from '../../../experiments/schedule.ts';
import type { Sweep } from '../../../experiments/sweep.ts';
import { Button } from '../../controls/Button.tsx';
import { ChannelField } from '../../controls/ChannelField.tsx';
import { Field, NumberField, Refusal, SelectField } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { useDesign } from '../../stores/design-store.ts';
import { usePins } from '../../stores/pin-store.ts';
import { runToExtend, startRun, useRuns } from '../../stores/run-store.ts';
import { chooseAxis, draftOf, offersOf, OWN, useSweepForm } from '../../stores/sweep-form-store.ts';
import { AXIS_TITLES, BEAM_TITLES } from '../../titles.ts';
import { POOL_SIZE } from '../../workers/pool.ts';
import { Ticks } from './Ticks.tsx';
import { useExpectedTime } from './use-expected-time.ts';

const change = useSweepForm.setState;

/** The others come from the design, and have a field only while they are swept. */
const ALWAYS_ASKED: readonly Axis[] = ['snrDb', 'paths', 'phaseErrorDeg', 'gainErrorDb'];

function ListField({ axis, label }: { axis: Axis; label: string }): ReactNode {
  const { lists, channel, axis: swept } = useSweepForm();
  return (
    <Field label={label}>
      <input
        className="field"
        spellCheck={false}
        disabled={axis === 'paths' && axis !== swept && channel !== 'sparse'}
        value={lists[axis]}
        onChange={({ target }) => change({ lists: { ...lists, [axis]: target.value } })}
      />
    </Field>
  );
}

function Expectation({ draft }: { draft: Sweep }): ReactNode {
  const isBusy = useRuns(({ runs }) => runs.some(({ controller }) => controller));
  const earlier = useRuns(({ runs }) => runToExtend(runs, draft.plan));
  const rest = earlier && progressOf({ ...earlier.sweep, plan: draft.plan });
  const expectedMs = useExpectedTime(isBusy || rest?.remainingMs === 0 ? null : draft);
  const size = `${counted(draft.points.length, 'point')} of ${counted(draft.plan.trials, 'trial')}`;
  if (isBusy)
    return `${size}. ${earlier?.controller ? 'Running.' : 'Run stops the sweep under way, and keeps its trials.'}`;
  if (rest?.remainingMs === 0) return `${size}, all done.`;
  if (expectedMs === null) return `${size}. Timing a few…`;
  const time = duration(expectedMs * (1 - (rest?.share ?? 0)));
  return `${size}${rest ? ', partly done' : ''}: about ${time} on ${counted(POOL_SIZE, 'worker')}.`;
}

export function SweepPanel(): ReactNode {
  const [form, own, { pins }] = [useSweepForm(), useDesign(), usePins()];
  const offers = useMemo(() => offersOf(own, pins, form.guests), [own, pins, form.guests]);
  const draft = useMemo(() => attempt(() => draftOf(form, offers)), [form, offers]);
  const { input, refusal } = useNumberForm<'trials' | 'seed' | 'marginDeg'>({
    source: form,
    commit: (changes) => (change(changes), null),
  });
  const message = refusal.message ?? (draft.ok ? null : draft.message);
  const { axis, chosen } = form;
  const run = (): void => {
    if (!draft.ok) return;
    const title = `NMSE against ${AXIS_TITLES[axis].noun}`;
    void startRun(
      { title, axis, quantity: 'nmseDb', own: chosen.includes(OWN) ? own : null },
      draft.value.plan,
    );
  };
  const asked = AXES.filter(
    (other) => other !== axis && (ALWAYS_ASKED.includes(other) || form.lists[other] !== ''),
  );
  return (
    <Panel
      title="Sweep"
      about="Every combination is one point, and all points get the same channels and noise. Write a list as 0,5,10 or as from:step:to. Several values in another field give a curve each."
      className="overflow-y-auto"
      tools={
        <Button look="primary" icon={Play} isDisabled={message !== null} onPress={run}>
          Run
        </Button>
      }
    >
      <div className="min-h-7.5 shrink-0 text-xs">
        <Refusal id={refusal.id} message={message} />
        {draft.ok && !message && (
          <p role="status" className="text-muted">
            <Expectation draft={draft.value} />
          </p>
        )}
      </div>
      <div className="grid gap-3">
        <div className="grid gap-2">
          <SelectField
            label="Sweep over"
            value={axis}
            choices={Object.fromEntries(AXES.map((each) => [each, AXIS_TITLES[each].full]))}
            onChange={chooseAxis}
          />
          <ListField axis={axis} label="Values" />
        </div>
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
          className="flex gap-4"
          choices={BEAM_KINDS.map((key) => ({ key, text: BEAM_TITLES[key] }))}
          chosen={form.beams}
          onChange={(beams) => change({ beams })}
        />
        <Ticks
          legend="Estimators"
          choices={ESTIMATOR_IDS.map((key) => ({
            key,
            text: ESTIMATORS[key].title,
            aside: isQuick(key) ? undefined : 'slow',
          }))}
          chosen={form.estimators}
          onChange={(estimators) => change({ estimators })}
        />
        <div className="grid grid-cols-2 gap-2">
          <ChannelField value={form.channel} onChange={(channel) => change({ channel })} />
          {asked.map((other) => (
            <ListField key={other} axis={other} label={AXIS_TITLES[other].full} />
          ))}
          <NumberField label="Search margin (°)" {...input('marginDeg', form.marginDeg)} />
          <NumberField label="Trials at each point" step={100} {...input('trials', form.trials)} />
          <NumberField label="Seed" {...input('seed', form.seed)} />
        </div>
      </div>
    </Panel>
  );
}
