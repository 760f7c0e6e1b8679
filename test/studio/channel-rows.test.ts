import { expect, test } from 'vitest';
import { formatNpy } from '../../src/encoding/arrays/npy.ts';
import { parseChannels, simulate } from '../../src/index.ts';
import { channelRows } from '../../src/studio/design-view/channel-table/channel-rows.ts';
import { designOf, openTab, scenarioOf } from '../support/tabs.ts';

test('All channels sounds a matrix on its own pilots, as the scorecard does once it is chosen', async () => {
  const tab = await openTab();
  const design = designOf(tab);
  const file = formatNpy(simulate(design, { snrDb: 5, pilots: 4 }).channel, [4, 64 * 72], 'c16');
  const channel = parseChannels(file, design, { axes: 'pilot,antenna' }).channels;
  const [{ sweeps }] = channelRows(design, scenarioOf(tab), [channel]);
  tab.workspace.changeScenario({ channel });
  expect([sweeps.design.value.plan.pilots, scenarioOf(tab).pilots]).toEqual([[4], 4]);
});
