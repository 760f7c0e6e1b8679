// All tabs share the pins. Each change starts from what is stored, so that none undoes another tab's.

import { create } from 'zustand';
import { parsePins, type Pin, serializePins } from '../../formats/documents/pins-file.ts';
import { readStored, removeStored, writeStored } from './browser-storage.ts';
import { currentDesign } from './design-store.ts';
import { textOf } from './saved-designs.ts';
import { keyOf, restore, save } from './saved-work.ts';

interface PinState {
  /** Each has a label of its own. */
  pins: readonly Pin[];
  /** The last that was removed, until another is added or removed. */
  removed: Pin | null;
}

export const MOST_PINS = 8;
const KEY = keyOf('pins');

export const usePins = create<PinState>(() => ({ pins: [], removed: null }));

const isTaken = (pins: readonly Pin[], label: string): boolean => pins.some((pin) => pin.label === label);

function withPin(pins: readonly Pin[], { label, design }: Pin): Pin[] {
  for (let number = 1; label === '' || isTaken(pins, label); number++) label = `Pin ${number}`;
  return [...pins, { label, design }];
}

let seenText: string | null | undefined;

/** Pins that the shared storage has no room for wait in the tab's own. */
function store(pins: readonly Pin[]): void {
  const text = serializePins(pins);
  if (save(KEY, text)) {
    seenText = text;
    removeStored('sessionStorage', KEY);
  } else writeStored('sessionStorage', KEY, text);
  usePins.setState({ pins });
}

function catchUp(): void {
  const text = readStored('localStorage', KEY);
  if (text === seenText) return;
  seenText = text;
  const shared = restore('localStorage', 'pins', parsePins) ?? usePins.getState().pins;
  const own = restore('sessionStorage', 'pins', parsePins);
  if (!own) return usePins.setState({ pins: shared });
  store(
    own
      .filter(({ design }) => !shared.some((pin) => textOf(pin.design) === textOf(design)))
      .reduce(withPin, shared),
  );
}

catchUp();
window.addEventListener('storage', catchUp);

function changePins(change: (pins: readonly Pin[]) => readonly Pin[]): void {
  catchUp();
  store(change(usePins.getState().pins));
}

export function addPin(pin: Pin = { label: '', design: currentDesign() }): void {
  changePins((pins) => withPin(pins, pin));
  usePins.setState({ removed: null });
}

export function removePin(pin: Pin): void {
  changePins((pins) => pins.filter(({ label }) => label !== pin.label));
  usePins.setState({ removed: pin });
}

/** Returns the reason if the label is refused. */
export function relabelPin(pin: Pin, label: string): string | null {
  catchUp();
  if (label.trim() === '' || isTaken(usePins.getState().pins, label))
    return 'Each pin needs a name of its own. Choose another.';
  changePins((pins) => pins.map((other) => (other.label === pin.label ? { ...other, label } : other)));
  return null;
}
