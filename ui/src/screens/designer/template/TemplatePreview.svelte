<!-- @component The form as it was last saved: the pages of the PDF, or the tablet's view. -->
<script lang="ts" module>
  /** The author's choice holds from one template to the next. */
  let medium = $state<'paper' | 'tablet'>('paper');
</script>

<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import { call } from '$lib/api';
  import { Button, Dialog, Loaded, PdfPages, Segmented } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { useEditedStudy } from '../context';
  import { t } from '../text';
  import TabletPreview from './TabletPreview.svelte';

  let { template, language, module }: { template: string; language: string; module?: string } = $props();
  const study = useEditedStudy();
  let large = $state(false);

  const request = $derived.by(() => {
    void study.storeChanges;
    return { template, language };
  });
  const pages = load(async () => (medium === 'paper' ? call('preview_blank', request) : null));
  const form = load(async () => (medium === 'tablet' ? call('show_form', request) : null));
</script>

{#snippet shown(small: boolean)}
  {#if medium === 'paper'}
    <Loaded from={pages}>
      {#snippet children(pages)}{#if pages}<PdfPages {pages} bare={small} />{/if}{/snippet}
    </Loaded>
  {:else}
    <Loaded from={form}>
      {#snippet children(form)}{#if form}<TabletPreview {form} {module} />{/if}{/snippet}
    </Loaded>
  {/if}
{/snippet}

<div class="bar" aria-busy={pages.busy || form.busy}>
  <Segmented
    label={t('preview')}
    hideLabel
    options={[
      { value: 'paper', label: t('preview.paper') },
      { value: 'tablet', label: t('preview.tablet') },
    ]}
    bind:value={medium}
  />
  <Button variant="quiet" icon={Maximize} label={t('preview.enlarge')} onclick={() => (large = true)} />
</div>
{@render shown(true)}
{#if large}<Dialog title={t('preview')} wide onclose={() => (large = false)}>{@render shown(false)}</Dialog>{/if}

<style>
  .bar {
    position: sticky;
    top: 0;
    z-index: 1;
    display: flex;
    justify-content: space-between;
    padding-block: var(--space-2);
    background: var(--sunken);
  }
</style>
