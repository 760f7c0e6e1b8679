import { readFile } from 'node:fs/promises';
import { test as base, expect, type Page } from '@playwright/test';
import { serializeDesign } from '../../src/documents/design-file.ts';
import { PRESETS } from '../../src/scenario/presets.ts';

export const SMALL_ARRAY = { opensWith: serializeDesign(PRESETS.small) };

const centre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

export const shown = (db) => db.toFixed(2).replace('-', '−');
export const parsed = (text) => parseFloat(text.replace('−', '-'));

/** The page as a user sees it: controls by role and label, gestures by real pointer events. */
export class Studio {
  page: Page;

  constructor(page) {
    this.page = page;
  }

  button = (name) => this.page.getByRole('button', { name, exact: true });
  field = (label) => this.page.getByLabel(label, { exact: true });
  panel = (name) => this.page.getByRole('region', { name, exact: true });
  plot = (name) => this.page.getByRole('img', { name });
  edge = (index) => this.page.getByRole('slider', { name: `Sub-interval edge ${index}` });
  column = (index) => this.page.getByRole('option', { name: new RegExp(`^Column ${index},`) });
  worker = (name) => this.page.workers().find((worker) => worker.url().includes(`/${name}-`));
  show = (view) => this.page.getByRole('tab', { name: view }).click();

  async type(label, value) {
    await this.field(label).fill(String(value));
    await this.field(label).press('Enter');
  }

  /** Chooses the optimizer's goal, and its settings if some are given. */
  async setGoal(goal, settings?) {
    await this.field('Goal').selectOption(goal);
    if (settings) await this.setUnder(this.button('Settings'), settings);
  }

  /** Text is a choice, and a number is typed. */
  set = (label, value) =>
    typeof value === 'string' ? this.field(label).selectOption(value) : this.type(label, value);

  scenario = () => this.page.getByRole('button', { name: /^Scenario/ });
  verdict = () => this.page.getByRole('group', { name: /^Live (NMSE|loss)/ });

  panelStep = () => this.page.getByRole('button', { name: /^Panel/ });
  warnings = () => this.page.getByRole('status', { name: 'Scenario’s warnings' });

  /** Sets fields, by their labels, in what a button opens. */
  async setUnder(opener, values) {
    await opener.click();
    for (const [label, value] of Object.entries(values)) await this.set(label, value);
    await this.button('Done').click();
    await expect(this.page.getByRole('dialog')).toBeHidden();
  }

  setScenario = (values) => this.setUnder(this.scenario(), values);
  setPanel = (values) => this.setUnder(this.panelStep(), values);
  useSmallArray = () => this.setPanel({ Preset: 'small' });

  async close() {
    await expect(this.page.locator('[role=dialog]:focus-within')).toBeVisible();
    await this.page.keyboard.press('Escape');
    await expect(this.page.getByRole('dialog')).toBeHidden();
  }

  async choose(menu, name) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name }).click();
  }

  pattern = (name) => this.choose('Pattern', name);

  async lockFirst(columns) {
    await this.page.getByRole('listbox').press('Home');
    for (let column = 1; column < columns; column++) await this.page.keyboard.press('Shift+ArrowRight');
    await this.page.keyboard.press('l');
  }

  async showElements() {
    await this.panelStep().click();
    await this.button('Phases and failed elements…').click();
    await this.field('Failed elements').waitFor();
  }

  /** The measured NMSE as it is shown, once it has all its trials. */
  async measured() {
    await expect(this.verdict().and(this.page.locator('[aria-busy=false]'))).toContainText(
      /\d (trials|users)/,
    );
    return (await this.verdict().getByRole('definition').textContent()).split(' ')[0];
  }

  async showStored() {
    await this.choose('Recent designs', 'Stored in this browser…');
    await this.page.getByRole('group', { name: 'Stored items' }).waitFor();
  }

  async import(name, content) {
    await this.open(name, content);
    await this.button('Import channels').click();
    await expect(this.scenario()).toContainText(name);
  }

  grouping = () =>
    this.page
      .getByRole('listbox')
      .getByRole('option')
      .evaluateAll((options) =>
        options.map((option) => Number(/group (\d+)/.exec(option.ariaLabel)?.[1] ?? 0)),
      );

  /** The outlines of a plot's curves, as drawn. */
  async curves(name) {
    const lines = this.plot(name).locator('path.js-line, [data-sketch] path');
    await lines.first().waitFor({ state: 'attached' });
    return lines.evaluateAll((paths) => paths.map((path) => path.getAttribute('d')).join());
  }

  centreOf = async (locator) => centre(await locator.boundingBox());

  /** A column's place in a group's lane (0 for off), or without a group, in the top strip. */
  async place(column, group?) {
    const box = await this.column(column).boundingBox();
    if (group === undefined) return { x: centre(box).x, y: box.y + 8 };
    const lane = this.button(group === 0 ? 'Paint columns off' : `Paint with group ${group}`);
    return { x: centre(box).x, y: (await this.centreOf(lane)).y };
  }

  async drag(from, to, beforeRelease = async () => {}) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 5 });
    await beforeRelease();
    await this.page.mouse.up();
  }

  /** Presses a button or a menu's item that downloads a file, which lands in the test's folder. */
  async saved(name) {
    const control =
      typeof name === 'string' ? this.button(name).or(this.page.getByRole('menuitem', { name })) : name;
    const [download] = await Promise.all([this.page.waitForEvent('download'), control.click()]);
    const path = base.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return readFile(path);
  }

  exported = async () => JSON.parse(await this.saved('Export JSON'));

  async open(name, text) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), this.button('Open').click()]);
    await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
  }

  async drop(name, content) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], fileName));
        return transfer;
      },
      [name, [...Buffer.from(content)]],
    );
    await this.page.locator('main').dispatchEvent('drop', { dataTransfer });
  }

  resultRow = (name) =>
    this.panel('Result')
      .getByRole('row')
      .filter({ has: this.page.getByText(name, { exact: true }) });

  /** A row's NMSE, paths, noise and time, once they are up to date. */
  async result(name) {
    const cells = this.resultRow(name).getByRole('cell');
    await expect(cells.nth(1).and(this.page.locator('[aria-busy=false]'))).toHaveText(/\d/);
    return (await cells.allTextContents()).map(parsed);
  }

  async estimate() {
    await this.show('Estimate');
    await this.button('Estimate').click();
    return this.result('GW-SC-VBI');
  }
}

/** Trials would take a core from every test, so they run only in those with this tag, or with more `cores`. */
export const WITH_TRIALS = { tag: '@trials' };

const idleTrials = (page) =>
  page.route('**/trials-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));

export async function newTab(context, address = '/', { tag } = {}) {
  const page = await context.newPage();
  if (tag !== WITH_TRIALS.tag) await idleTrials(page);
  await page.goto(address);
  return new Studio(page);
}

/** Every test also fails on a console error, and on a NaN on the screen. */
export const test = base.extend<{
  studio: Studio;
  cores: number;
  expectedError: RegExp | null;
  opensWith: string | null;
}>({
  expectedError: [null, { option: true }],
  // What the page is told that it has.
  cores: [1, { option: true }],
  // A design file, as if it were left from the last visit. That is quicker than to choose it on the page.
  opensWith: [null, { option: true }],
  studio: async ({ page, cores, expectedError, opensWith }, use, { tags }) => {
    if (cores === 1 && !tags.includes(WITH_TRIALS.tag)) await idleTrials(page);
    await page.addInitScript(
      (value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }),
      cores,
    );
    if (opensWith)
      await page.addInitScript((file) => {
        // The window's name outlasts a reload, and so marks the first visit.
        if (location.protocol !== 'http:' || window.name) return;
        [window.name, localStorage['beam-studio/design']] = ['visited', file];
      }, opensWith);
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto('/');
    const studio = new Studio(page);
    await studio.curves('Horizontal ambiguity of each group');
    await use(studio);
    expect(errors.filter((error) => !expectedError?.test(error))).toEqual([]);
    await expect(page.locator('body')).not.toContainText(/NaN|Infinity|undefined/);
  },
});
