<!-- @component What was recorded beside the form itself, and the buttons that lead on. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { call, type QcResult } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Loaded, Notice, Page } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import CheckDialog from './CheckDialog.svelte';
  import DocumentPdf from './DocumentPdf.svelte';
  import { heading } from './heading';
  import Overview from './Overview.svelte';
  import { t } from './text';

  interface Props {
    id: string;
    waiting: number;
    /** The next document is on its way. */
    leaving: boolean;
    back: () => void;
    onnext: () => void;
  }

  let { id, waiting, leaving, back, onnext }: Props = $props();

  /** The second half of a double tap must not pass a document that nobody has seen. */
  const LEAST_SHOWN_MS = 600;

  let seen = $state(false);
  let asking = $state(false);
  const shown = load(() => Promise.all([call('show_document', { id }), call('show_quality', { id })]));
  const quality = $derived(shown.value?.[1]);
  const passingResult = $derived(quality?.results.find(({ counts, unchecked }) => counts && !unchecked));
  const buttonsDisabled = $derived(!seen || leaving);

  $effect(() => {
    if (!quality) return;
    const timer = setTimeout(() => (seen = true), LEAST_SHOWN_MS);
    return () => clearTimeout(timer);
  });

  async function pass({ name }: QcResult) {
    await call('check_document', { id, result: name, problems: quality?.problems });
    onnext();
  }
</script>

<Page {...heading(shown.value?.[0])} width="full" {back}>
  <Loaded from={shown}>
    {#snippet children([view, quality])}
      <div class="sides">
        <div class="stack recorded"><Overview {view} /></div>
        <div class="stack">
          {#if view.row.drawn}<DocumentPdf {id} bare />{/if}
          {#if view.row.scans > 0}
            <DocumentPdf {id} scans bare />
          {:else if !view.row.drawn}
            <Notice title={t('noScan')}>{t('noScan.text')}</Notice>
          {/if}
        </div>
      </div>
      {#if asking}<CheckDialog {id} {quality} onclose={() => (asking = false)} onchecked={onnext} />{/if}
    {/snippet}
  </Loaded>

  {#snippet footer()}
    <p class="muted" role="status">{t('waiting', { count: waiting })}</p>
    <Button variant="quiet" iconAfter={ChevronRight} disabled={leaving || waiting < 2} onclick={onnext}>
      {t('skip')}
    </Button>
    <Button disabled={buttonsDisabled} onclick={() => (asking = true)}>{t('otherResult')}</Button>
    {#if passingResult}
      <Button variant="primary" icon={Check} disabled={buttonsDisabled} onclick={() => pass(passingResult)}>
        {pick(passingResult.label)}
      </Button>
    {/if}
  {/snippet}
</Page>

<style>
  .sides {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: var(--space-5);
  }
  @media (min-width: 1100px) {
    .sides {
      grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    }
    /* The answers stay in view while the pages pass by. */
    .recorded {
      position: sticky;
      top: var(--space-4);
    }
  }
  p {
    margin-inline-end: auto;
  }
</style>
