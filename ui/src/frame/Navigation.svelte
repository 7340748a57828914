<script lang="ts">
  import LogOut from '@lucide/svelte/icons/log-out';
  import SettingsIcon from '@lucide/svelte/icons/settings';
  import { toastFailure, type Icon } from '$lib/kit';
  import { go, route, type Screen } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';

  import Brand from './Brand.svelte';
  import SettingsDialog from './SettingsDialog.svelte';
  import { t } from './text';

  let { screens, rail }: { screens: Screen[]; rail: boolean } = $props();
  let settingsOpen = $state(false);
</script>

{#snippet action(Picture: Icon, label: string, onclick: () => void)}
  <button type="button" aria-label={label} title={label} {onclick}><Picture size={22} /></button>
{/snippet}

<nav class:rail aria-label={t('navigation')}>
  <div class="brand"><Brand named={!rail} /></div>
  <div class="entries">
    {#each screens as { name, navigation } (name)}
      {#if navigation}
        <button type="button" aria-current={route.screen === name ? 'page' : undefined} onclick={() => go(name)}>
          <navigation.icon size={22} />{navigation.label()}
        </button>
      {/if}
    {/each}
  </div>
  <div class="account">
    <p class="small" title={session.displayName}>{session.displayName}</p>
    {@render action(SettingsIcon, t('settings'), () => (settingsOpen = true))}
    {@render action(LogOut, t('logOut'), () => session.logOut().catch(toastFailure))}
  </div>
</nav>

{#if settingsOpen}<SettingsDialog onclose={() => (settingsOpen = false)} />{/if}

<style>
  nav {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    width: 14.5rem;
    border-inline-end: 1px solid var(--line);
    background: var(--surface);
  }
  .brand {
    padding: var(--space-4) var(--space-5) var(--space-2);
  }
  /* Only the entries scroll: an administrator has many, and logging out must stay in reach. */
  .entries {
    display: flex;
    flex: 1;
    flex-direction: column;
    padding: var(--space-1) var(--space-3);
    overflow-y: auto;
  }
  button {
    display: flex;
    flex: none;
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
  .account {
    display: flex;
    align-items: center;
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-5);
    border-top: 1px solid var(--line);
  }
  .account p {
    flex: 1;
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .account button {
    justify-content: center;
    width: var(--target);
    padding: 0;
  }
  .rail {
    width: 6.5rem;
  }
  /* “Papierformulare” and “Treuhandstelle” have no space to wrap at. */
  .rail:lang(de) {
    width: 7.75rem;
  }
  .rail .brand {
    align-self: center;
    padding-inline: 0;
  }
  .rail .entries {
    padding-inline: var(--space-1);
  }
  .rail .entries button {
    flex-direction: column;
    gap: 2px;
    padding: var(--space-2) 0;
    font-size: 0.8125rem;
    line-height: 1.25;
    text-align: center;
  }
  @media (max-height: 900px) {
    .rail .entries button {
      padding: var(--space-1) 0;
    }
  }
  .rail .account {
    flex-wrap: wrap;
    justify-content: center;
    padding: var(--space-2) 0 var(--space-1);
  }
  .rail .account p {
    flex-basis: 100%;
    padding-inline: var(--space-1);
    font-size: 0.8125rem;
    text-align: center;
  }
</style>
