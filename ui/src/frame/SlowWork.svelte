<!-- @component Shows any work that takes over a second, unless the screen that began it does. -->
<script lang="ts">
  import { slowCalls } from '$lib/api';
  import JobProgress, { shownByScreens } from '$lib/kit/JobProgress.svelte';
  import Spinner from '$lib/kit/Spinner.svelte';
  import { t } from '$lib/kit/text';
</script>

{#if slowCalls.calls + slowCalls.dialogs > 0 && shownByScreens.size === 0}
  <section aria-label={t('working')}>
    <JobProgress inFrame>
      {#if slowCalls.calls > 0}<p role="status"><Spinner />{t('working')}</p>{/if}
    </JobProgress>
  </section>
{/if}

<style>
  /* Where toasts are: clear of titles, banners and the bottom bar, and nothing moves under a finger. */
  section {
    position: fixed;
    bottom: 5.5rem;
    left: 50%;
    z-index: 9;
    padding: var(--space-2) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    translate: -50%;
  }
  section:has(:global([role='progressbar'])) {
    width: min(32rem, 90vw);
  }
  section:not(:has(:global(*))) {
    display: none;
  }
  p {
    display: flex;
    align-items: center;
    gap: var(--space-3);
  }
</style>
