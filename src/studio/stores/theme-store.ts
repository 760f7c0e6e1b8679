import { create } from 'zustand';
import { type Palette, readPalette } from '../plots/palette.ts';
import { readStored, writeStored } from './browser-storage.ts';

type Theme = 'light' | 'dark';

interface ThemeState {
  theme: Theme;
  palette: Palette;
}

const KEY = 'beam-studio/theme/v1';
const systemPrefersDark = matchMedia('(prefers-color-scheme: dark)');

/** The user's choice, or else the system's. */
function preferredTheme(): Theme {
  const stored = readStored('localStorage', KEY);
  if (stored === 'light' || stored === 'dark') return stored;
  return systemPrefersDark.matches ? 'dark' : 'light';
}

function applied(theme: Theme): ThemeState {
  document.documentElement.dataset.theme = theme;
  return { theme, palette: readPalette() };
}

export const useTheme = create<ThemeState>(() => applied(preferredTheme()));
systemPrefersDark.addEventListener('change', () => useTheme.setState(applied(preferredTheme())));

export const usePalette = (): Palette => useTheme(({ palette }) => palette);

export function toggleTheme(): void {
  const theme = useTheme.getState().theme === 'dark' ? 'light' : 'dark';
  writeStored('localStorage', KEY, theme);
  useTheme.setState(applied(theme));
}
