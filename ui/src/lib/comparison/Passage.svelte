<script lang="ts">
  import type { ComparedPassage } from '../api';
  import { pick } from '../i18n';
  import { Badge, Card } from '../kit';
  import { t } from './text';

  let { passage, language, rightToLeft }: { passage: ComparedPassage; language: string; rightToLeft: boolean } =
    $props();

  const TONES = { same: 'neutral', changed: 'warn', added: 'good', removed: 'bad' } as const;
  const TAGS = { kept: 'span', added: 'ins', removed: 'del' };
</script>

<Card title={pick(passage.heading)}>
  {#snippet actions()}<Badge tone={TONES[passage.fate]}>{t(passage.fate)}</Badge>{/snippet}
  {#if passage.notes.length > 0}
    <ul class="small">
      {#each passage.notes as note, index (index)}<li>{pick(note)}</li>{/each}
    </ul>
  {/if}
  {#if passage.runs.length > 0}
    <p lang={language} dir={rightToLeft ? 'rtl' : 'ltr'}>
      {#each passage.runs as { edit, text }, index (index)}
        <svelte:element this={TAGS[edit]} class={edit}>{text}</svelte:element>
      {/each}
    </p>
  {/if}
</Card>

<style>
  ul {
    padding: var(--space-3) var(--space-4);
    padding-inline-start: var(--space-6);
    border-radius: var(--radius);
    background: var(--sunken);
  }
  p {
    line-height: 1.7;
    white-space: pre-wrap;
  }
  /* Underlined and struck out as well, for those who cannot tell the colours apart. */
  .added {
    background: var(--good-soft);
    color: var(--good);
    text-underline-offset: 0.2em;
  }
  .removed {
    background: var(--bad-soft);
    color: var(--bad);
  }
  /* "fünf" and "zehn" must not read as one word. */
  .removed + :global(.added) {
    margin-inline-start: 0.3em;
  }
</style>
