import { expect, test } from 'vitest';
import { withGrouping, withLocksToggled } from '../../src/design/edits.ts';
import { PAPER, ROOFTOP } from '../support/designs.ts';
import { designOf, messagesOf, openTab, recentNamesOf, reload, rename } from '../support/tabs.ts';

test('the workspace refuses any edit that moves a locked column, but opens a design with other locks', async () => {
  const tab = await openTab();
  const { commitEdit, openDesign } = tab.workspace;
  commitEdit((design) => withLocksToggled(design, [1]));
  const other = withGrouping(PAPER, PAPER.grouping.with(1, 1));
  expect(commitEdit((design) => withGrouping(design, other.grouping))).toMatch(/^Column 1 is locked/);
  openDesign(other);
  expect(designOf(tab)).toEqual(other);
  expect(messagesOf(tab)).toEqual([expect.stringContaining('in place of your 1 locked column')]);
});

test('a design that Undo closes again stays among the recent ones', async () => {
  const tab = await openTab();
  rename(tab, 'Mine');
  tab.workspace.openDesign(ROOFTOP);
  tab.workspace.stepHistory('undo');
  expect(recentNamesOf(await reload(tab))).toEqual(expect.arrayContaining(['Mine', ROOFTOP.name]));
});
