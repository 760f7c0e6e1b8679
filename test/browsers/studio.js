// The page as a user sees it, through WebDriver: controls by their names, gestures by real pointer and key events.

import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { By, error, Key } from 'selenium-webdriver';
import { PATIENCE_MS } from './engines.js';

const named = (name) => `[@aria-label="${name}" or normalize-space()="${name}"]`;

/** Runs in the page. A dialog that is closing still covers what lies under it. */
function isInReach(element) {
  element.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = element.getBoundingClientRect();
  return element.contains(element.ownerDocument.elementFromPoint(x + width / 2, y + height / 2));
}

/** Runs in the page. It takes the file from the download's link, and so keeps the browser's dialog shut. */
function catchDownload() {
  globalThis.downloaded = new Promise((resolve) => {
    globalThis.HTMLAnchorElement.prototype.click = function () {
      resolve(globalThis.fetch(this.href).then((response) => response.text()));
    };
  });
}

export class Studio {
  constructor({ browser, downloads }) {
    this.browser = browser;
    this.downloads = downloads;
  }

  /** Waits for a truthy value. React may replace an element while it is being read. */
  until(what, read) {
    const attempt = () =>
      read().catch((fault) => {
        if (!(fault instanceof error.StaleElementReferenceError)) throw fault;
      });
    return this.browser.wait(attempt, PATIENCE_MS, `The page never showed ${what}.`);
  }

  find = (path) => this.until(path, async () => (await this.browser.findElements(By.xpath(path)))[0]);
  button = (name) => this.find(`//button[not(@disabled)]${named(name)}`);
  field = (label) =>
    this.find(`//*[self::input or self::select][@aria-label="${label}" or ancestor::label/*${named(label)}]`);

  async click(found) {
    const origin = await found;
    await this.until('the control uncovered', () => this.browser.executeScript(isInReach, origin));
    await this.browser.actions().move({ origin, duration: 0 }).press().release().perform();
  }

  press = (name) => this.click(this.button(name));
  show = (view) => this.click(this.find(`//*[@role="tab"]${named(view)}`));

  async type(label, text) {
    await this.click(this.field(label));
    const actions = this.browser.actions().keyDown(Key.CONTROL).sendKeys('a').keyUp(Key.CONTROL);
    await actions.sendKeys(text, Key.ENTER).perform();
  }

  /** A list's options are drawn by the browser, out of the pointer's reach, so the driver chooses one. */
  async choose(label, value) {
    await (await this.field(label)).findElement(By.css(`option[value="${value}"]`)).click();
  }

  /** The text of the first element at the path, once it matches. */
  text = (path, pattern = /./) =>
    this.until(`${pattern} in ${path}`, async () => {
      const text = await this.browser.executeScript('return arguments[0].textContent', await this.find(path));
      return pattern.test(text) && text;
    });

  async grouping() {
    const labels = await this.browser.executeScript(
      'return [...arguments[0].children].map((column) => column.getAttribute("aria-label"))',
      await this.find('//*[@aria-label="Column assignment"]'),
    );
    return labels.map((label) => Number(/group (\d+)/.exec(label)?.[1] ?? 0));
  }

  /** From the column's cell in the top strip to its place in a group's lane. */
  async dragColumn(column, group) {
    const cell = await this.find(`//*[@role="option"][starts-with(@aria-label, "Column ${column},")]/*[1]`);
    const [from, lane] = [
      await cell.getRect(),
      await (await this.button(`Paint with group ${group}`)).getRect(),
    ];
    const down = Math.round(lane.y + lane.height / 2 - (from.y + from.height / 2));
    await this.browser
      .actions()
      .move({ origin: cell })
      .press()
      .move({ origin: cell, y: Math.round(down / 2) })
      .move({ origin: cell, y: down })
      .release()
      .perform();
  }

  open = async (path) => (await this.find('//header//input[@type="file"]')).sendKeys(path);

  async exported() {
    if (!this.downloads) await this.browser.executeScript(catchDownload);
    await this.press('Export JSON');
    return JSON.parse(
      await (this.downloads ? this.savedJson() : this.browser.executeScript('return downloaded')),
    );
  }

  /** Firefox first makes the file empty, and fills it when the download ends. */
  savedJson = () =>
    this.until('a download', async () => {
      const name = readdirSync(this.downloads).find((file) => file.endsWith('.json'));
      const text = name && readFileSync(join(this.downloads, name), 'utf8');
      if (text) rmSync(join(this.downloads, name));
      return text;
    });
}
