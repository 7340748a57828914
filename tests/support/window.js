// The real app in its WebKitGTK window, driven through WebKitWebDriver.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Key, remote } from 'webdriverio';
import { App } from './app.js';
import { findControl } from './in-page.js';
import { binary, newStore, scratch, screenshotPath } from './places.js';
import { until } from './until.js';

/** Starts the app on `store` (else a new one) and closes it when the test `t` ends. */
export async function openWindow(t, { store = newStore(), env = {}, args = [] } = {}) {
  const [port, home] = [await freePort(), quietHome()];
  const driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], {
    detached: true,
    stdio: 'ignore',
    env: {
      ...process.env,
      TAURI_WEBVIEW_AUTOMATION: 'true',
      GDK_BACKEND: 'x11',
      NO_AT_BRIDGE: '1',
      LANGUAGE: 'en',
      LC_ALL: 'C.UTF-8',
      XDG_CACHE_HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      CDESK_STORE: store,
      ...env,
    },
  });
  await once(driver, 'spawn');
  const app = new Window(driver, store);
  t.after(() => app.close(t.name));

  await until('WebKitWebDriver', () => fetch(`http://127.0.0.1:${port}/status`));
  app.browser = await remote({
    hostname: '127.0.0.1',
    port,
    logLevel: 'silent',
    connectionRetryCount: 0,
    connectionRetryTimeout: 30_000,
    capabilities: {
      'webkitgtk:browserOptions': { binary: binary('consent-desk'), args },
      'wdio:enforceWebDriverClassic': true,
    },
  });
  await until('the first screen', () => app.text());
  return app;
}

class Window extends App {
  /** WebdriverIO's browser, for whatever this class lacks. */
  browser;
  #driver;

  constructor(driver, store) {
    super();
    this.#driver = driver;
    this.store = store;
  }

  evaluate(work, ...values) {
    return this.browser.execute(work, ...values);
  }

  async find(selector, name) {
    const found = await this.evaluate(findControl, selector, name);
    return found && this.browser.$(found);
  }

  async type(control, text) {
    await this.evaluate((field) => {
      field.focus();
      if (field.select) field.select();
      else getSelection().selectAllChildren(field);
    }, control);
    await control.addValue(text || Key.Backspace);
  }

  /** `press('Enter')`, `press('Control', 'z')` */
  press(...keys) {
    return this.browser.keys(keys);
  }

  upload(control, path) {
    return control.addValue(path);
  }

  stroke([first, ...rest], pointerType) {
    const action = this.browser.action('pointer', { parameters: { pointerType } });
    action.move({ ...first, duration: 0 }).down();
    for (const point of rest) action.move({ ...point, duration: 0 });
    return action.up().perform();
  }

  setSize({ width, height }) {
    xdotool('windowsize', windowNamed('^Consent Desk$'), width, height);
  }

  capture(path) {
    return this.browser.saveScreenshot(path);
  }

  /** Presses a button that opens the native dialog for saving or for a folder, and answers that with `path`. */
  async clickAndChoose(name, path) {
    await this.click(name);
    const dialog = await until('a file dialog', () => windowNamed('^(Save|Select|Open)'));
    // A Return that comes just after the dialog has closed must not press the button again.
    await this.evaluate(() => document.activeElement?.blur());
    xdotool('windowfocus', '--sync', dialog);
    xdotool('key', 'ctrl+l', 'ctrl+a');
    xdotool('type', '--', path);
    // GTK ignores Return until it has looked the path up.
    await until('the file dialog to close', async () => {
      await sleep(400);
      if (!visibleWindows('.').includes(dialog)) return true;
      xdotool('key', 'Return');
    });
    xdotool('windowfocus', windowNamed('^Consent Desk$'));
  }

  /** Ends the app as a flat battery would. */
  async kill() {
    const driver = this.#driver;
    if (!driver) return;
    this.#driver = undefined;
    process.kill(-driver.pid, 'SIGKILL');
    await once(driver, 'exit');
  }

  /** Leaves a picture of the last screen, which is the first thing to look at when a journey fails. */
  async close(testName) {
    if (this.#driver) await this.browser?.saveScreenshot(screenshotPath(`last-${testName}`)).catch(() => {});
    await this.kill();
  }
}

export const xdotool = (...words) => execFileSync('xdotool', words.map(String), { encoding: 'utf8' }).trim();

function visibleWindows(pattern) {
  try {
    return xdotool('search', '--onlyvisible', '--name', pattern).split('\n');
  } catch {
    return [];
  }
}

export const windowNamed = (pattern) => visibleWindows(pattern).at(-1);

/**
 * GTK settings with no animations, as a spinner with no graphics card starves the work that it waits for,
 * and no "Recent" view, in which the folder dialog takes no typed path.
 */
function quietHome() {
  const home = scratch();
  mkdirSync(join(home, 'gtk-3.0'));
  const settings = ['[Settings]', 'gtk-enable-animations=0', 'gtk-cursor-blink=0', 'gtk-recent-files-enabled=0'];
  writeFileSync(join(home, 'gtk-3.0/settings.ini'), settings.join('\n'));
  return home;
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
