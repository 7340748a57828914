// Handing the device over, which a clock that is behind holds up until staff have looked at it.

import { call, problemsOf, type ClockBehind } from '$lib/api';
import { handToParticipant } from '../routes';

export class DeviceHandover {
  /** Set while staff are asked about the time. */
  held = $state.raw<{ draft: string; clock: ClockBehind }>();

  async begin(draft: string) {
    try {
      await handToParticipant(draft);
      this.held = undefined;
    } catch (error) {
      const isBehind = problemsOf(error).some(({ code }) => code === 'clock_behind');
      const clock = isBehind ? await call('show_clock', {}) : null;
      if (!clock) throw error;
      this.held = { draft, clock };
    }
  }
}
