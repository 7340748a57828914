<script lang="ts">
  import type { TrailRow } from '$lib/api';
  import { formatDay, pick } from '$lib/i18n';
  import { Button, Dialog, Facts } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import Hash from '../checks/Hash.svelte';
  import { t } from '../text';

  let { row, onclose }: { row: TrailRow; onclose: () => void } = $props();
</script>

{#snippet passage(label: string, text: string)}
  {#if text}
    <dl>
      <dt class="small muted">{label}</dt>
      <dd style:overflow-wrap="anywhere"><bdi>{text}</bdi></dd>
    </dl>
  {/if}
{/snippet}

<Dialog title={t('trail.entry', { number: row.number })} {onclose}>
  <Facts
    facts={[
      [t('trail.time'), row.at && `${formatDay(row.at)}, ${row.at.slice(11, 19)}`],
      [t('trail.user'), row.user],
      [t('trail.action'), pick(row.label)],
      [t('trail.participant'), row.participant],
    ]}
  />
  {@render passage(t('trail.subject'), row.about || row.subject)}
  {@render passage(t('trail.note'), row.noteErased ? t('trail.erased') : pick(row.noteLabel))}
  <Hash label={t('trail.hash')} value={row.hash} />
  {#if row.participant}
    <div><Button onclick={() => go('documents', row.subject)}>{t('trail.document')}</Button></div>
  {/if}
</Dialog>
