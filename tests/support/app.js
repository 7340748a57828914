// What a user can do, the same in the real window and in Chromium. Controls are found by the words on them.

import { boxOf, isSettled, visibleText } from './in-page.js';
import { screenshotPath } from './places.js';
import { until } from './until.js';

export const LANDSCAPE = { width: 1280, height: 800 };
export const PORTRAIT = { width: 800, height: 1280 };

/** Strokes in fractions of the pad's width and height. */
export const SIGNATURE = [
  Array.from({ length: 24 }, (_, step) => [0.12 + step * 0.025, 0.5 + 0.22 * Math.sin(step * 0.9)]),
  [
    [0.15, 0.8],
    [0.5, 0.76],
    [0.85, 0.7],
  ],
];

const PRESSABLE = 'button, summary, a, [role=button], input[type=checkbox], input[type=radio]';

/** A subclass supplies `evaluate`, `find`, `type`, `press`, `upload`, `stroke`, `setSize` and `capture`. */
export class App {
  async click(name) {
    await until(`a control named "${name}"`, async () => {
      const control = await this.find(PRESSABLE, name);
      await control?.click();
      return control;
    });
  }

  /** Opens an entry of the navigation. */
  async open(name) {
    await (await this.control('nav button', name)).click();
  }

  async fill(label, text) {
    await this.type(await this.control('input, textarea, [contenteditable=true]', label), text);
  }

  async select(label, option) {
    const choose = (select, text) => {
      const chosen = [...select.options].find((candidate) => candidate.text.startsWith(text));
      if (!chosen) return false;
      chosen.selected = true;
      return select.dispatchEvent(new Event('change', { bubbles: true }));
    };
    await until(`the option "${option}"`, async () => this.evaluate(choose, await this.find('select', label), option));
  }

  /** Gives a file to the file picker whose label starts with `label`. */
  async chooseFile(path, label = '') {
    await this.upload(await this.control('input[type=file]', label), path);
  }

  async draw(selector, strokes = SIGNATURE, pointer = 'mouse') {
    const box = await until(selector, () => this.evaluate(boxOf, selector));
    const onPage = ([x, y]) => ({ x: Math.round(box.x + x * box.width), y: Math.round(box.y + y * box.height) });
    for (const points of strokes) await this.stroke(points.map(onPage), pointer);
  }

  control(selector, name) {
    return until(`a control named "${name}"`, () => this.find(selector, name));
  }

  text() {
    return this.evaluate(visibleText);
  }

  /** Waits for a text or a pattern to be on screen. */
  async see(wanted) {
    const shown = (text) => (wanted instanceof RegExp ? wanted.test(text) : text.includes(wanted));
    await until(`"${wanted}"`, async () => shown(await this.text())).catch(async (error) => {
      throw new Error(`${error.message}. The screen says: ${await this.text()}`);
    });
  }

  /** Waits until nothing is loading. */
  async settle() {
    await until('the screen to settle', async () => {
      await this.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50))));
      return this.evaluate(isSettled);
    });
  }

  async resize(size) {
    await this.setSize(size);
    await until(`a width of ${size.width}`, async () => (await this.evaluate(() => innerWidth)) === size.width);
  }

  /** Writes target/screenshots/NAME-portrait.png and NAME-landscape.png. */
  async screenshots(name) {
    for (const [shape, size] of Object.entries({ portrait: PORTRAIT, landscape: LANDSCAPE })) {
      await this.resize(size);
      await this.settle();
      await this.capture(screenshotPath(`${name}-${shape}`));
    }
  }

  /** A journey marks its screens with this; pictures are taken only under `SCREENSHOTS=1`. */
  async look(name) {
    if (process.env.SCREENSHOTS) await this.screenshots(name);
  }
}
