<script lang="ts">
  import type { HistoryEntry } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Badge } from '$lib/kit';
  import { t } from './text';

  let { entries }: { entries: HistoryEntry[] } = $props();
</script>

<ol class="stack">
  {#each entries as { title, by, atLabel, reason, problems }, index (index)}
    <li class="stack">
      <strong>{pick(title)}</strong>
      <p class="small muted">{pick(atLabel)} · <bdi>{by}</bdi></p>
      {#if reason}<p class="reason">{reason}</p>{/if}
      {#each problems as { kind, note, resolved }, index (index)}
        <p class="row">
          <Badge tone={resolved ? 'good' : 'warn'}>{t(resolved ? 'resolved' : 'open')}</Badge>
          <span>{[t(`problem.${kind}`), note].filter(Boolean).join(': ')}</span>
        </p>
      {/each}
    </li>
  {/each}
</ol>

<style>
  ol {
    padding: 0;
  }
  li {
    --gap: var(--space-1);
    overflow-wrap: anywhere;
  }
  li + li {
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }
  strong {
    font-weight: 600;
  }
  .reason {
    white-space: pre-line;
  }
</style>
