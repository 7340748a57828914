<!-- @component What is allowed for the person, but not for whoever asks under one of their ids alone. -->
<script lang="ts">
  import type { IdException, Labelled } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idWithType } from '$lib/ids';
  import { Notice } from '$lib/kit';
  import { t } from './text';

  let { exceptions, types }: { exceptions: IdException[]; types: Labelled[] } = $props();
</script>

<Notice title={t('exceptions')}>
  <p>{t('exceptions.text')}</p>
  {#each exceptions as { id, policies }, index (index)}
    <p class="small">
      <strong>{idWithType(id, types)}:</strong>
      {policies.map((label) => pick(label)).join(' · ')}
    </p>
  {/each}
</Notice>

<style>
  p + p {
    margin-top: var(--space-1);
  }
</style>
