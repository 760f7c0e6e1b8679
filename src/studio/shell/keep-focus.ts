// When the focused control is removed or disabled, a browser drops the focus to the page's start. Here it passes to
// the nearest element around that control instead. A neighbouring button would take a second Enter as its own press.

/** An element, and then its ancestors below the body, as they were when it got the focus. */
type Lineage = readonly HTMLElement[];

function lineageOf(element: HTMLElement | null): Lineage {
  return element && element !== document.body ? [element, ...lineageOf(element.parentElement)] : [];
}

const canHoldFocus = (element: HTMLElement): boolean =>
  element.getClientRects().length > 0 && !element.matches(':disabled');

function isFocusLost(): boolean {
  const { activeElement, body } = document;
  return !activeElement || activeElement === body || activeElement.matches(':disabled');
}

function focusNearest(lineage: Lineage): void {
  const nearest = isFocusLost() && lineage.find(canHoldFocus);
  if (!nearest) return;
  if (nearest.tabIndex < 0 && !nearest.hasAttribute('tabindex')) {
    nearest.tabIndex = -1;
    nearest.addEventListener('blur', () => nearest.removeAttribute('tabindex'), { once: true });
  }
  nearest.focus({ preventScroll: true });
}

export function keepFocusNear(): void {
  let focused: Lineage = [];
  /** Where the focus last was outside the dialogs, menus and notices, which have no place in the page. */
  let inPage: Lineage = [];

  function rescue(): void {
    const [control] = focused;
    if (control.isConnected && !control.matches(':disabled')) return;
    observer.disconnect();
    if (focused.some((element) => element.isConnected && element.matches('header, main, [role=dialog]')))
      focusNearest(focused);
    // React Aria takes one frame to give the focus back to the button that opened a dialog, if that is still there.
    else requestAnimationFrame(() => requestAnimationFrame(() => focusNearest(inPage)));
  }
  const observer = new MutationObserver(rescue);

  document.addEventListener('focusin', ({ target }) => {
    if (!(target instanceof HTMLElement) || target === document.body) return;
    focused = lineageOf(target);
    if (target.closest('header, main')) inPage = focused;
    observer.disconnect();
    // Only the lineage is watched, and not all its subtrees, which the plots change in every frame.
    for (const element of [...focused, document.body])
      observer.observe(element, { childList: true, attributeFilter: ['disabled'] });
  });
}
