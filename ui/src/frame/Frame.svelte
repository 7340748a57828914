<!-- @component The navigation and the current screen. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { problemsOf, setFullScreen } from '$lib/api';
  import { Button, Page, Problems } from '$lib/kit';
  import { discardPrintout } from '$lib/kit/print';
  import { toastFailure, toasts } from '$lib/kit/toasts.svelte';
  import { route } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import Banner from '../screens/delivery/Banner.svelte';
  import Navigation from './Navigation.svelte';
  import { allowedScreens } from './screens';
  import SlowWork from './SlowWork.svelte';
  import { t } from './text';

  const narrow = new MediaQuery('max-width: 1099px');
  const screens = $derived(allowedScreens());
  const screen = $derived(
    screens.find(({ name }) => name === route.screen) ?? screens.find(({ name }) => name === 'home'),
  );
  const full = $derived(screen?.layout === 'full');

  $effect(() => {
    void route.rest;
    return discardPrintout;
  });

  $effect(() => {
    if (!full) return;
    // A toast may name someone else.
    toasts.dismiss();
    setFullScreen(true).catch(toastFailure);
    return () => setFullScreen(false).catch(toastFailure);
  });
</script>

<!-- Hidden, not removed, while locked: what was being typed is still there afterwards. -->
<div class="frame" hidden={session.locked}>
  {#if !full}<Navigation {screens} rail={narrow.current || screen?.layout === 'wide'} />{/if}
  <div class="beside">
    {#if session.demo}<aside class="small">{t('demo')}</aside>{/if}
    {#if !full && session.can('read')}<Banner />{/if}
    {#if !full}<SlowWork />{/if}
    {#key screen}
      <main>
        <svelte:boundary onerror={(error) => reportError(error)}>
          {#if screen}<screen.component path={screen.name === route.screen ? route.rest : []} />{/if}
          {#snippet failed(error, reset)}
            <Page title={t('crashed')} width="narrow">
              <Problems problems={problemsOf(error)} />
              <div><Button variant="primary" onclick={reset}>{t('reopen')}</Button></div>
            </Page>
          {/snippet}
        </svelte:boundary>
      </main>
    {/key}
  </div>
</div>

<style>
  .frame {
    display: flex;
    height: 100dvh;
  }
  .beside {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  aside {
    padding: 0.375rem var(--space-4);
    background: var(--warn-soft);
    color: var(--warn);
    font-weight: 600;
    text-align: center;
  }
  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
    /* Keeps a focused control clear of a page's bottom bar. */
    scroll-padding-bottom: 6rem;
  }
</style>
