import { attempt } from '../../design/input-error.ts';
import { isShareFragment, parseShareFragment } from '../../documents/share-link.ts';
import { notify } from '../notices/notice-store.ts';
import { viewStore } from '../workspace/view-store.ts';
import { openDesign } from '../workspace/workspace-store.ts';

function openLink(): void {
  const { hash, pathname, search } = location;
  if (!isShareFragment(hash)) return;
  const outcome = attempt(() => parseShareFragment(hash));
  if (!outcome.ok) return notify('error', `The shared link could not be opened. ${outcome.message}`);
  // Or a reload would open it again, over the edits since.
  history.replaceState(null, '', pathname + search);
  const { design, warnings } = outcome.value;
  const way = openDesign(design, 'the opening of the shared link')
    ? ' Undo goes back to the design from before.'
    : '';
  viewStore.show('design');
  notify(
    warnings.length > 0 ? 'warning' : 'info',
    [`The shared design is open.${way}`, ...warnings].join(' '),
  );
}

/** Opens the design in the page's address, now and whenever a link is pasted there. */
export function followSharedLinks(): void {
  openLink();
  window.addEventListener('hashchange', openLink);
}
