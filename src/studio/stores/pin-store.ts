import { create } from 'zustand';
import { parsePins, type Pin, serializePins } from '../../formats/pins-file.ts';
import { currentDesign } from './design-store.ts';
import { restore, save } from './saved-work.ts';

interface PinState {
  /** Each has a label of its own. */
  pins: readonly Pin[];
  /** The last that was removed, until another is added or removed. */
  removed: Pin | null;
}

export const MOST_PINS = 8;

export const usePins = create<PinState>(() => ({ pins: restore('pins', parsePins) ?? [], removed: null }));

usePins.subscribe(({ pins }, before) => {
  if (pins !== before.pins) save('pins', serializePins(pins));
});

const isTaken = (label: string): boolean => usePins.getState().pins.some((pin) => pin.label === label);

function freeLabel(): string {
  let number = 1;
  while (isTaken(`Pin ${number}`)) number++;
  return `Pin ${number}`;
}

export function addPin({ label, design }: Pin = { label: freeLabel(), design: currentDesign() }): void {
  const pin = { label: isTaken(label) ? freeLabel() : label, design };
  usePins.setState(({ pins }) => ({ pins: [...pins, pin], removed: null }));
}

export function removePin(pin: Pin): void {
  usePins.setState(({ pins }) => ({ pins: pins.filter((other) => other !== pin), removed: pin }));
}

/** Returns the reason if the label is refused. */
export function relabelPin(pin: Pin, label: string): string | null {
  if (label.trim() === '' || isTaken(label)) return 'Each pin needs a name of its own. Choose another.';
  usePins.setState(({ pins }) => ({
    pins: pins.map((other) => (other === pin ? { ...pin, label } : other)),
  }));
  return null;
}
