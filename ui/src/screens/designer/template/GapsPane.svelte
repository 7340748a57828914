<!-- @component Every gap of the form, to be filled, kept or removed wherever it occurs. -->
<script lang="ts">
  import type { Gap, Place, Settlement, Template } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Button, Notice } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';
  import FillGapDialog from './FillGapDialog.svelte';

  interface Props {
    template: Template;
    gaps: Gap[];
    placeName: (place: Place) => string;
  }

  let { template, gaps, placeName }: Props = $props();
  const study = useEditedStudy();
  let filling = $state.raw<Gap>();

  function resolveGap({ words, language }: Gap, how: Settlement, value: string | null = null) {
    return study.takeStep({ step: 'settleGap', template: template.key, language, words, how, value });
  }
</script>

{#if gaps.length > 0}<p class="muted">{t('gaps.lead')}</p>{:else}<Notice tone="good">{t('gaps.none')}</Notice>{/if}
{#each gaps as gap (`${gap.language} ${gap.words}`)}
  <div class="gap stack" role="group" aria-label={gap.words}>
    <p lang={gap.language} dir="auto">
      <span class="muted">…{gap.before}</span><mark>[{gap.words}]</mark><span class="muted">{gap.after}…</span>
    </p>
    <p class="small muted">
      {t('gap.count', { count: gap.places.length })} · {[...new Set(gap.places.map(placeName))].join(', ')}
      {#if gap.language !== template.language}· {languageName(gap.language)}{/if}
    </p>
    {#if !template.about.release}
      <div class="row">
        <Button variant={gap.optional ? 'quiet' : 'secondary'} onclick={() => (filling = gap)}>{t('gap.fill')}</Button>
        <Button variant={gap.optional ? 'secondary' : 'quiet'} onclick={() => resolveGap(gap, { kind: 'keep' })}>
          {t('gap.keep')}
        </Button>
        <Button variant={gap.optional ? 'secondary' : 'quiet'} onclick={() => resolveGap(gap, { kind: 'remove' })}>
          {t('remove')}
        </Button>
      </div>
    {/if}
  </div>
{/each}

{#if filling}
  {@const gap = filling}
  <FillGapDialog
    {gap}
    onfill={(text, value) => resolveGap(gap, { kind: 'fill', text }, value)}
    onclose={() => (filling = undefined)}
  />
{/if}

<style>
  .gap {
    --gap: var(--space-2);
    padding: var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
  }
  mark {
    background: var(--warn-soft);
    color: var(--text);
    font-weight: 600;
  }
</style>
