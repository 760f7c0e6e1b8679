/** Brings a panel's top into sight. In a narrow or low window, a result is far from the button that asked for it. */
export function revealPanel(title: string): void {
  const panel = document.querySelector(`section[aria-label="${title}"]`);
  if (!panel) return;
  const { top } = panel.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) panel.scrollIntoView();
  // A column that scrolls by itself may still hide it.
  else panel.querySelector('h2')?.scrollIntoView({ block: 'nearest' });
}
