<script lang="ts">
  import type { TimelineEntry } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Badge, Tile } from '$lib/kit';
  import { t } from './text';

  interface Props {
    entries: TimelineEntry[];
    open: (document: string) => void;
    /** Says under which ids each is filed. */
    withIds?: boolean;
  }

  let { entries, open, withIds = false }: Props = $props();

  function summary({ document: { label, version, ids, yes, no, day }, validFrom }: TimelineEntry) {
    const parts = [withIds && idsText(ids), `${pick(label)} ${version}`];
    const answers = [yes && t('yes', { count: yes }), no && t('no', { count: no })];
    const start = pick(validFrom) !== pick(day) && t('validFrom', { day: pick(validFrom) });
    return [...parts, ...answers, start].filter(Boolean).join(' · ');
  }
</script>

<ol class="unmarked">
  {#each entries as entry (entry.document.id)}
    {@const { document, decides, later } = entry}
    <li class:decides>
      <Tile
        title="{pick(document.day)}: {pick(document.kindLabel)}"
        text={summary(entry)}
        onclick={() => open(document.id)}
      >
        {#if !document.counts}
          <Badge tone="warn">{t('void')}</Badge>
        {:else if later}
          <Badge>{t('later')}</Badge>
        {:else if decides}
          <Badge tone="accent">{t('decides')}</Badge>
        {/if}
      </Tile>
    </li>
  {/each}
</ol>

<style>
  li {
    position: relative;
    margin-inline-start: 7px;
    padding-block: 0.375rem;
    padding-inline-start: var(--space-5);
    border-inline-start: 2px solid var(--line);
  }
  li::before {
    content: '';
    position: absolute;
    top: calc(50% - 8px);
    inset-inline-start: -9px;
    width: 16px;
    height: 16px;
    border: 2px solid var(--edge);
    border-radius: 50%;
    background: var(--surface);
  }
  .decides::before {
    border-color: var(--accent);
    background: var(--accent);
  }
</style>
