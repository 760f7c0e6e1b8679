// All tabs share the pins. Each change starts from what is stored, so that none undoes another tab's.

import { createStore } from 'zustand';
import { parsePins, type Pin, serializePins } from '../../documents/pins-file.ts';
import { type Readable, readable } from '../browser/readable.ts';
import { keyOf, type SavedWork, savedWork } from '../storage/saved-work.ts';
import { designText } from './recent-designs.ts';

interface PinState {
  /** Each has a label of its own. */
  pins: readonly Pin[];
  /** The last that was removed, until another is added or removed. */
  removed: Pin | null;
}

export interface PinStore extends Readable<PinState> {
  /** Takes in what is stored, which another tab may have changed. */
  catchUp: () => void;
  /** An empty label, or one that is taken, becomes a number. */
  add: (pin: Pin) => void;
  remove: (pin: Pin) => void;
  /** Returns the reason if the label is refused. */
  relabel: (pin: Pin, label: string) => string | null;
}

export const MOST_PINS = 8;
const KEY = keyOf('pins');

const isTaken = (pins: readonly Pin[], label: string): boolean => pins.some((pin) => pin.label === label);

function withPin(pins: readonly Pin[], { label, design }: Pin): Pin[] {
  for (let number = 1; label === '' || isTaken(pins, label); number++) label = `Pin ${number}`;
  return [...pins, { label, design }];
}

export function createPinStore({ storage, restore, save }: SavedWork): PinStore {
  const store = createStore<PinState>(() => ({ pins: [], removed: null }));
  let seenText: string | null | undefined;

  /** Pins that the shared storage has no room for wait in the tab's own. */
  function keep(pins: readonly Pin[]): void {
    const text = serializePins(pins);
    if (save(KEY, text)) {
      seenText = text;
      storage.remove('sessionStorage', KEY);
    } else storage.write('sessionStorage', KEY, text);
    store.setState({ pins });
  }

  function catchUp(): void {
    const text = storage.read('localStorage', KEY);
    if (text === seenText) return;
    seenText = text;
    const shared = restore('localStorage', 'pins', parsePins) ?? store.getState().pins;
    const own = restore('sessionStorage', 'pins', parsePins);
    if (!own) return store.setState({ pins: shared });
    keep(
      own
        .filter(({ design }) => !shared.some((pin) => designText(pin.design) === designText(design)))
        .reduce(withPin, shared),
    );
  }

  function change(changed: (pins: readonly Pin[]) => readonly Pin[]): void {
    catchUp();
    keep(changed(store.getState().pins));
  }

  return {
    ...readable(store),
    catchUp,
    add(pin) {
      change((pins) => withPin(pins, pin));
      store.setState({ removed: null });
    },
    remove(pin) {
      change((pins) => pins.filter(({ label }) => label !== pin.label));
      store.setState({ removed: pin });
    },
    relabel(pin, label) {
      catchUp();
      if (label.trim() === '' || isTaken(store.getState().pins, label))
        return 'Each pin needs a name of its own. Choose another.';
      change((pins) => pins.map((other) => (other.label === pin.label ? { ...other, label } : other)));
      return null;
    },
  };
}

export const pinStore = createPinStore(savedWork);
