// The same UI and the same desk in Chromium, the engine of Windows tablets: for touch, pen and accessibility.

import assert from 'node:assert/strict';
import { spawnSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { App, LANDSCAPE } from './app.js';
import { findControl } from './in-page.js';
import { binary, newStore, screenshotPath } from './places.js';
import { until } from './until.js';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** Like `openWindow`, with `args` for Chromium. Further options go to Playwright's context: `hasTouch`, `deviceScaleFactor`, `locale`. */
export async function openChromium(t, { store = newStore(), env = {}, args = [], ...context } = {}) {
  const bridge = spawn(binary('examples/bridge'), [store], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, ...env },
  });
  t.after(() => bridge.kill());
  const [address] = await once(createInterface(bridge.stdout), 'line');

  // Without either, Playwright takes the build that `make test` has fetched.
  const onPath = spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout.trim();
  const executablePath = process.env.CHROMIUM ?? (onPath || undefined);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', ...args] });
  const page = await browser.newPage({ viewport: LANDSCAPE, locale: 'en-GB', reducedMotion: 'reduce', ...context });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  t.after(async () => {
    await page.screenshot({ path: screenshotPath(`last-${t.name}`) }).catch(() => {});
    await browser.close();
    assert.deepEqual(errors, [], 'The page threw');
  });

  const app = new Chromium(page, store);
  await page.exposeFunction('answerDialog', (content) => app.answerDialog(content));
  await page.addInitScript(standInForShell);
  await page.goto(address);
  await until('the first screen', () => app.text());
  return app;
}

/** A double of the Tauri shell. It is injected from here, so the shipped UI holds no way to reach a bridge. */
function standInForShell() {
  let parts = [];
  async function call(body) {
    const end = body.indexOf(10) + 1 || body.length;
    const { part, ...order } = JSON.parse(new TextDecoder().decode(body.subarray(0, end)));
    if (part) {
      parts = [...(part.start === 0 ? [] : parts), body.subarray(end)];
      if (part.start + body.length - end < part.total) return null;
    }
    const whole = part ? new Blob([`${JSON.stringify(order)}\n`, ...parts]) : body;
    const response = await fetch('/call', { method: 'POST', body: whole });
    if (!response.ok) throw await response.json();
    return response.headers.get('content-type') === 'application/json' ? response.json() : response.arrayBuffer();
  }
  const commands = {
    call,
    save: async (body) => window.answerDialog(new Uint8Array(await call(body)).toBase64()),
    choose_folder: () => window.answerDialog(),
    set_full_screen: async () => null,
  };
  window.__TAURI_INTERNALS__ = { invoke: (command, body) => commands[command](body) };
}

class Chromium extends App {
  #chosenPath = null;

  constructor(page, store) {
    super();
    /** Playwright's page, for whatever this class lacks. */
    this.page = page;
    this.store = store;
    this.page.setDefaultTimeout(10_000);
  }

  async evaluate(work, ...values) {
    const inPage = await this.page.evaluateHandle(`(${work})`);
    return inPage.evaluate((run, values) => run(...values), values);
  }

  async find(selector, name) {
    return (await this.page.evaluateHandle(`(${findControl})(...${JSON.stringify([selector, name])})`)).asElement();
  }

  type(control, text) {
    return control.fill(text);
  }

  press(...keys) {
    return this.page.keyboard.press(keys.join('+'));
  }

  upload(control, path) {
    return control.setInputFiles(path);
  }

  async stroke([first, ...rest], pointerType) {
    const session = await this.page.context().newCDPSession(this.page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    const point = (type, at) =>
      session.send('Input.dispatchMouseEvent', { type, ...at, pointerType, button: 'left', clickCount: 1, force: 0.5 });
    const byTouch = pointerType === 'touch';
    await (byTouch ? touch('touchStart', first) : point('mousePressed', first));
    for (const at of rest) await (byTouch ? touch('touchMove', at) : point('mouseMoved', at));
    await (byTouch ? touch('touchEnd') : point('mouseReleased', rest.at(-1) ?? first));
    await session.detach();
  }

  setSize(size) {
    return this.page.setViewportSize(size);
  }

  capture(path) {
    return this.page.screenshot({ path });
  }

  async clickAndChoose(name, path) {
    this.#chosenPath = path;
    await this.click(name);
    await until('the app to ask for a path', () => this.#chosenPath === null);
  }

  answerDialog(content) {
    const path = this.#chosenPath;
    if (path && content) writeFileSync(path, content, 'base64');
    this.#chosenPath = null;
    return path;
  }

  /** Fails on any violation of WCAG 2.2 AA that axe-core finds on this screen, light or dark. */
  async checkAccessibility() {
    await this.page.evaluate(`window.axe || (() => { ${axe.source} })(); null`);
    for (const colorScheme of ['dark', 'light']) {
      await this.page.emulateMedia({ colorScheme });
      await this.settle();
      const { violations } = await this.page.evaluate((runOnly) => window.axe.run({ runOnly }), WCAG_22_AA);
      const found = violations.flatMap(({ id, nodes }) =>
        nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
      );
      assert.deepEqual(found, [], `In ${colorScheme}:\n${found.join('\n')}`);
    }
  }
}
