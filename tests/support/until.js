import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;

/** Tries until `attempt` gives something truthy. `what` completes "Gave up waiting for". */
export async function until(what, attempt) {
  const deadline = Date.now() + Number(process.env.CDESK_PATIENCE_MS ?? PATIENCE_MS);
  let cause;
  while (Date.now() < deadline) {
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
    await sleep(100);
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}
