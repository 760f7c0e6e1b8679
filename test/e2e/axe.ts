import { expect } from '@playwright/test';

/** With all of axe's rules. Only colours differ between the themes, so the dark one is checked for those. The page must have loaded axe. */
export async function expectAccessible(page, part = 'html') {
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const { violations } = await page.evaluate(
      ([selector, runOnly]) =>
        window.axe.run(selector, { resultTypes: ['violations'], ...(runOnly && { runOnly }) }),
      [part, colorScheme === 'dark' && 'color-contrast'],
    );
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect.soft(found, colorScheme).toEqual([]);
  }
}
