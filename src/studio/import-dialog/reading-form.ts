import { useRef } from 'react';
import { recordOf } from '../../numerics/collections.ts';
import { refusalOf } from '../../design/input-error.ts';
import { checkSettings } from '../../scenario/setting-checks.ts';
import { ALL, checkReading, type Reading } from '../../imports/reading.ts';
import { type NumberForm, useNumberForm } from '../controls/use-number-form.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { type Import, importStore, tiltOf } from './import-store.ts';

/** Previews the changes, or returns why not. An undefined value leaves a setting to the file again. */
export function change(all: Reading): string | null {
  const { tiltDeg, ...changes } = all;
  const entries = Object.entries({ ...importStore.getState().pending?.reading, ...changes });
  const reading: Reading = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  return refusalOf(() => {
    checkReading(reading);
    checkSettings({ tiltDeg });
    importStore.change({ reading, ...('tiltDeg' in all && { tiltDeg }) });
  });
}

export type ReadingNumberKey = 'step' | 'bearingDeg' | 'tiltDeg' | 'carrierPhaseGhz' | 'sentDbm';

export interface FieldsProps {
  pending: Import;
  form: NumberForm<ReadingNumberKey>;
}

const keysOf = (settings: Reading): ReadingNumberKey[] => Object.keys(settings) as ReadingNumberKey[];

export function useReadingForm(pending: Import): FieldsProps['form'] {
  const { outline, reading } = pending;
  const { bearingDeg = 0, carrierPhaseGhz, sentDbm } = { ...outline.settings, ...reading };
  const { step = ALL } = reading;
  const tiltDeg = tiltOf(pending, useScenario());
  const stated = { ...reading, tiltDeg: pending.tiltDeg };
  // A preview changes the reading itself, so giving up the typing has to put these settings back.
  const beforeTyping = useRef<Reading>({});
  return useNumberForm<ReadingNumberKey>({
    values: { step: step === ALL ? null : step, bearingDeg, tiltDeg, carrierPhaseGhz, sentDbm },
    commit: (typed) => {
      const refusal = change(typed);
      if (!refusal) for (const key of keysOf(typed)) delete beforeTyping.current[key];
      return refusal;
    },
    preview: (typed) => {
      const earlier = beforeTyping.current;
      beforeTyping.current = typed
        ? ({ ...recordOf(keysOf(typed), (key) => stated[key]), ...earlier } as Reading)
        : {};
      return typed || keysOf(earlier).length > 0 ? change(typed ?? earlier) : null;
    },
  });
}
