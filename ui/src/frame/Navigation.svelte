<script lang="ts">
  import LogOut from '@lucide/svelte/icons/log-out';
  import SettingsIcon from '@lucide/svelte/icons/settings';
  import { toastFailure, type Icon } from '$lib/kit';
  import { go, route, type Screen } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';

  import Brand from './Brand.svelte';
  import Settings from './Settings.svelte';
  import { t } from './text';

  let { screens, rail }: { screens: Screen[]; rail: boolean } = $props();
  let settingsOpen = $state(false);
</script>

{#snippet entry(Picture: Icon, label: string, onclick: () => void, current = false)}
  <button type="button" aria-current={current ? 'page' : undefined} {onclick}><Picture size={22} />{label}</button>
{/snippet}

<nav class:rail aria-label={t('navigation')}>
  <div class="brand"><Brand named={!rail} /></div>
  {#each screens as { name, navigation } (name)}
    {#if navigation}
      {@render entry(navigation.icon, navigation.label(), () => go(name), route.screen === name)}
    {/if}
  {/each}
  <p class="user small" title={session.displayName}>{session.displayName}</p>
  {@render entry(SettingsIcon, t('settings'), () => (settingsOpen = true))}
  {@render entry(LogOut, t('logOut'), () => session.logOut().catch(toastFailure))}
</nav>

{#if settingsOpen}<Settings onclose={() => (settingsOpen = false)} />{/if}

<style>
  nav {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 14.5rem;
    padding: var(--space-3);
    overflow-y: auto;
    border-inline-end: 1px solid var(--line);
    background: var(--surface);
  }
  nav > * {
    flex: none;
  }
  .brand {
    padding: var(--space-3) var(--space-2) var(--space-5);
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    min-height: var(--target);
    padding: 0 var(--space-4);
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
    font-weight: 550;
    text-align: start;
  }
  button:hover {
    background: var(--canvas);
    color: var(--text);
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 650;
  }
  .user {
    margin-top: auto;
    padding: var(--space-4) var(--space-4) var(--space-2);
    overflow: hidden;
    border-top: 1px solid var(--line);
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .rail {
    width: 6.5rem;
    padding: var(--space-2) var(--space-1);
  }
  .rail .brand {
    align-self: center;
    padding-bottom: var(--space-4);
  }
  .rail button {
    flex-direction: column;
    gap: 2px;
    padding: var(--space-2) 0;
    font-size: 0.8125rem;
    line-height: 1.25;
    text-align: center;
  }
  .rail .user {
    padding-inline: var(--space-1);
    font-size: 0.8125rem;
    text-align: center;
  }
</style>
