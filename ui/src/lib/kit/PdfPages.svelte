<!-- @component The pages of a PDF as images made in Rust. A page is drawn when it comes into view. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Printer from '@lucide/svelte/icons/printer';
  import { bytes, type Pages } from '../api';
  import Button from './Button.svelte';
  import PdfPage from './PdfPage.svelte';
  import { printPages } from './print';
  import { t } from './text';
  import { saveFile } from './toasts.svelte';

  interface Props {
    pages: Pages;
    /** Leaves out the bar with Save and Print. */
    bare?: boolean;
  }

  let { pages, bare = false }: Props = $props();
  const count = $derived(pages.count);
</script>

<div class="stack">
  {#if !bare}
    <div class="row">
      <p class="muted">{t('pages', { count })}</p>
      {#if pages.maySave}
        <Button icon={Download} onclick={() => saveFile('download_pdf', { ticket: pages.ticket })}>
          {t('savePdf')}
        </Button>
        <Button icon={Printer} onclick={() => printPages(pages)}>{t('print')}</Button>
      {/if}
    </div>
  {/if}
  <div class="stack sheets">
    {#each { length: count }, page (page)}
      <PdfPage
        label={t('page', { page: page + 1, count })}
        draw={(width) => bytes('page_image', { ticket: pages.ticket, page, width })}
      />
    {/each}
  </div>
</div>

<style>
  p {
    flex: 1;
    white-space: nowrap;
  }
  .sheets {
    align-items: center;
    padding: var(--space-4);
    border-radius: var(--radius-l);
    background: var(--sunken);
  }
</style>
