// Who is logged in. The desk decides, also when to lock; this only follows it.

import { call, onLoginNeeded, type LoggedIn, type Right, type Session } from './api';
import { go, route } from './router.svelte';

class CurrentSession {
  /** As the desk last reported it. */
  state = $state.raw<Session>();
  /** Whose screens are open. It outlasts a lock, so that they can be shown again as they were. */
  login = $state.raw<LoggedIn | null>(null);
  readonly locked = $derived(!this.state?.login);

  get demo() {
    return Boolean(this.login?.demoPassword);
  }

  get displayName() {
    return this.login?.user.fullName || (this.login?.user.name ?? '');
  }

  /** Whether the user holds the right in at least one domain. */
  can(right: Right) {
    return this.login?.rights.includes(right) ?? false;
  }

  canEverywhere(right: Right) {
    return this.login?.deviceRights.includes(right) ?? false;
  }

  /** Takes over the session that an operation answered with. */
  accept(state: Session) {
    if (state.login || !state.locked) {
      if (state.login?.user.id !== this.login?.user.id) go('home');
      if (JSON.stringify(state.login) !== JSON.stringify(this.login)) this.login = state.login;
    }
    if (state.participantMode && route.screen !== 'participantMode') go('participantMode', state.participantMode);
    this.state = state;
  }

  async refresh() {
    const before = this.state;
    const state = await call('show_session', {});
    // An answer that a login or logout has overtaken is out of date.
    if (this.state === before) this.accept(state);
  }

  async lock() {
    this.accept(await call('lock', {}));
  }

  async logOut() {
    this.accept(await call('log_out', {}));
  }
}

export const session = new CurrentSession();

onLoginNeeded(() => void session.refresh());
