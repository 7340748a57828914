<script lang="ts">
  import { Button, Problems } from '$lib/kit';
  import { t as kit } from '$lib/kit/text';
  import Toasts from '$lib/kit/Toasts.svelte';
  import { toasts } from '$lib/kit/toasts.svelte';
  import { preferences } from '$lib/preferences.svelte';
  import { session } from '$lib/session.svelte';
  import { Task } from '$lib/work.svelte';
  import FirstStart from '../screens/entrance/FirstStart.svelte';
  import Login from '../screens/entrance/Login.svelte';
  import LoginLayout from '../screens/entrance/LoginLayout.svelte';
  import Frame from './Frame.svelte';
  import { watchIdleness } from './idle';

  const starting = new Task();
  // Every start locks. In participant mode the desk stays as it is, and that screen comes back.
  const start = () => starting.run(() => session.lock());
  void start();

  const userId = $derived(session.login?.user.id);

  $effect.pre(() => {
    document.documentElement.lang = preferences.language;
    document.documentElement.dataset.theme = preferences.dark ? 'dark' : 'light';
  });

  $effect(() => {
    if (!session.locked) return watchIdleness();
    toasts.dismiss();
  });

  const isEditable = (target: EventTarget | null) =>
    target instanceof Element && target.closest('input, textarea, [contenteditable=true]') !== null;

  /** The web view's own menu offers Back and Reload, and it would open a file dropped beside a picker. */
  function preventWebViewDefault(event: Event) {
    if (!isEditable(event.target)) event.preventDefault();
  }
</script>

<svelte:window
  oncontextmenu={preventWebViewDefault}
  ondragover={preventWebViewDefault}
  ondrop={preventWebViewDefault}
/>

{#if userId}
  {#key userId}<Frame />{/key}
{/if}

{#if !session.state}
  {#if starting.problems.length > 0}
    <LoginLayout title="Consent Desk">
      <Problems problems={starting.problems} />
      <Button onclick={start}>{kit('retry')}</Button>
    </LoginLayout>
  {/if}
{:else if session.locked}
  {#if session.state.storeExists}<Login lockedFor={session.state.locked} />{:else}<FirstStart />{/if}
{/if}

<Toasts />
