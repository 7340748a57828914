<script lang="ts">
  import type { Erasure } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Card } from '$lib/kit';
  import { t } from '../text';

  let { erasure }: { erasure: Erasure } = $props();

  /** One line for each kind, since a study may have exported daily for years. */
  function saved(kind: string) {
    const times = erasure.exports.filter(({ label }) => pick(label) === kind).map(({ at }) => formatMoment(at));
    const first = times[0] ?? '';
    const last = times.at(-1) ?? '';
    return `${kind}: ${times.length > 1 ? t('copies.several', { count: times.length, first, last }) : first}`;
  }

  const kinds = $derived([...new Set(erasure.exports.map(({ label }) => pick(label)))]);
  const groups = $derived(
    [
      { title: t('copies.targets'), lines: erasure.targets },
      { title: t('backups'), lines: erasure.backups.map(({ created, file }) => `${formatMoment(created)} · ${file}`) },
      { title: t('made.replaced'), lines: erasure.replaced },
      { title: t('copies.exports'), lines: kinds.map(saved) },
    ].filter(({ lines }) => lines.length > 0),
  );
</script>

<Card title={t('copies')} lead={t(groups.length > 0 ? 'copies.lead' : 'copies.none')}>
  {#each groups as { title, lines } (title)}
    <div>
      <h3>{title}</h3>
      <ul>
        {#each lines as line, index (index)}<li>{line}</li>{/each}
      </ul>
    </div>
  {/each}
  <p class="small muted">{t('copies.paper')}</p>
</Card>

<style>
  ul {
    padding-inline-start: var(--space-5);
    margin-top: var(--space-1);
    overflow-wrap: anywhere;
  }
</style>
