import { call } from '$lib/api';
import { session } from '$lib/session.svelte';

const CHECK_MS = 10_000;
const ACTIVITY = ['pointerdown', 'keydown', 'wheel'];

/** Tells the desk while someone is reading or typing, and otherwise asks whether it has locked. Returns how to stop. */
export function watchIdleness() {
  let active = false;
  const stop = new AbortController();
  // A missing login shows the lock screen by itself, and any other failure is met by the user's next action.
  const reportActivity = () => call('stay_active', {}).catch(() => {});
  function onActivity() {
    // The first touch is told at once: by the next check the time may be up.
    if (!active) void reportActivity();
    active = true;
  }
  for (const event of ACTIVITY)
    addEventListener(event, onActivity, { capture: true, passive: true, signal: stop.signal });
  const timer = setInterval(() => {
    if (active) void reportActivity();
    else session.refresh().catch(() => {});
    active = false;
  }, CHECK_MS);
  return () => {
    stop.abort();
    clearInterval(timer);
  };
}
