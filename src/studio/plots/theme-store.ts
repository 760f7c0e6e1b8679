import { createStore, useStore } from 'zustand';
import { type Readable, readable } from '../browser/readable.ts';
import { type WebStorage, webStorage } from '../browser/web-storage.ts';
import { type Palette, readPalette } from './palette.ts';

export type Theme = 'light' | 'dark';

interface ThemeStore extends Readable<{ theme: Theme }> {
  /** The user's choice overrides the system's. */
  followSystem: (prefersDark: boolean) => void;
  toggle: () => void;
}

const KEY = 'beam-studio/theme/v1';

export function createThemeStore(storage: WebStorage): ThemeStore {
  const store = createStore<{ theme: Theme }>(() => ({ theme: 'light' }));
  return {
    ...readable(store),
    followSystem(prefersDark) {
      const stored = storage.read('localStorage', KEY);
      const ofSystem = prefersDark ? 'dark' : 'light';
      store.setState({ theme: stored === 'light' || stored === 'dark' ? stored : ofSystem });
    },
    toggle() {
      const theme = store.getState().theme === 'dark' ? 'light' : 'dark';
      storage.write('localStorage', KEY, theme);
      store.setState({ theme });
    },
  };
}

export const themeStore = createThemeStore(webStorage);

const palettes: Partial<Record<Theme, Palette>> = {};
const paletteOf = ({ theme }: { theme: Theme }): Palette => (palettes[theme] ??= readPalette());

export const usePalette = (): Palette => useStore(themeStore, paletteOf);

/** Call this before the first drawing, so that the page's colours change before a palette is read from them. */
export function applyTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  themeStore.subscribe(({ theme }) => (document.documentElement.dataset.theme = theme));
  themeStore.followSystem(system.matches);
  system.addEventListener('change', ({ matches }) => themeStore.followSystem(matches));
}
