<!-- @component Other people's documents that go on naming the participant, since that part was signed or filled in. -->
<script lang="ts">
  import type { Mention } from '$lib/api';
  import { idsText } from '$lib/ids';
  import { Card } from '$lib/kit';
  import { t } from '../text';

  let { mentions }: { mentions: Mention[] } = $props();
</script>

{#if mentions.length > 0}
  <Card title={t('mentions')} lead={t('mentions.lead')}>
    <ul>
      {#each mentions as { document, isDraft, ids, place } (document)}
        <li>
          {t(isDraft ? 'mentions.draft' : 'mentions.document', { ids: idsText(ids), number: document.slice(0, 8) })}:
          {t(`mentions.${place}`)}
        </li>
      {/each}
    </ul>
  </Card>
{/if}

<style>
  ul {
    padding-inline-start: var(--space-5);
    overflow-wrap: anywhere;
  }
</style>
