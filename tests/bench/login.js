// From pressing the button to a home screen on which nothing loads any more, in the real window.

import { join } from 'node:path';
import { ADMIN, cdesk } from '../support/cdesk.js';
import { logIn } from '../support/steps.js';
import { openWindow } from '../support/window.js';
import { LARGE } from './registry.js';
import { medians, timesAsMuch } from './report.js';
import { registry, workFolder } from './stores.js';

/** Runs in the page. `last` is what the home screen shows last. */
function submitAndWait(last) {
  const isDone = () =>
    document.querySelector(last)?.checkVisibility() && !document.querySelector('.frame [aria-busy=true]');
  return new Promise((resolve) => {
    const start = performance.now();
    const observer = new MutationObserver(() => {
      if (!isDone()) return;
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    document.querySelector('input[type=password]').form.requestSubmit();
  });
}

async function side(t, store, last) {
  const app = await openWindow(t, { store });
  await logIn(app);
  return async () => {
    // A reload locks, which closes the store and forgets its key.
    await app.browser.refresh();
    await app.fill('Password', ADMIN.password);
    await app.settle();
    return app.evaluate(submitAndWait, last);
  };
}

export async function login(t) {
  const empty = join(workFolder('empty'), 'store');
  cdesk(empty, 'init');
  const sides = [
    await side(t, await registry(t, LARGE), '.frame main button strong'),
    await side(t, empty, '.frame main button'),
  ];
  timesAsMuch(
    `Login to the home screen with ${LARGE}, against none`,
    ...(await medians(sides, { rounds: 9, rest: 300 })),
    1.5,
  );
}
