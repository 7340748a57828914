<!-- @component What changed between two versions of a template, with the PDF for an ethics committee. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import { call, type Pages } from '../api';
  import { languageName, pick } from '../i18n';
  import { Button, Dialog, Loaded, Notice, PdfPages, Segmented, Switch } from '../kit';
  import { load } from '../work.svelte';
  import Passage from './Passage.svelte';
  import { t } from './text';

  /** The keys of the two templates. */
  let { old, new: amended }: { old: string; new: string } = $props();

  let chosen = $state<{ language: string; versions: string }>();
  let whole = $state(false);
  let pages = $state.raw<Pages>();
  // Other versions may not have the language that was chosen for these.
  const versions = $derived(`${old}\n${amended}`);
  const request = $derived({
    old,
    new: amended,
    language: chosen?.versions === versions ? chosen.language : undefined,
  });
  const comparison = load(() => call('compare_templates', request));

  async function print() {
    pages = await call('print_comparison', { ...request, whole });
  }
</script>

<div class="stack">
  <Loaded from={comparison}>
    {#snippet children({ subtitle, language, languages, rightToLeft, passages })}
      {@const changed = passages.filter((passage) => passage.fate !== 'same')}
      <div class="row">
        {#if languages.length > 1}
          <Segmented
            label={t('language')}
            hideLabel
            value={language}
            options={languages.map((value) => ({ value, label: languageName(value) }))}
            onchange={(language) => (chosen = { language, versions })}
          />
        {/if}
        <Switch label={t('whole')} bind:checked={whole} />
        <span class="end"><Button icon={FileText} onclick={print}>{t('pdf')}</Button></span>
      </div>
      {#if changed.length === 0}
        <Notice title={t('same')}>{pick(subtitle)}</Notice>
      {:else}
        <p class="muted">{pick(subtitle)} · {t('count', { count: changed.length })}</p>
      {/if}
      {#each whole ? passages : changed as passage, index (index)}
        <Passage {passage} {language} {rightToLeft} />
      {/each}
    {/snippet}
  </Loaded>
</div>

{#if pages}
  <Dialog title={t('pdf')} wide onclose={() => (pages = undefined)}><PdfPages {pages} /></Dialog>
{/if}

<style>
  .end {
    margin-inline-start: auto;
  }
</style>
