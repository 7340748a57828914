<script lang="ts">
  import Tablet from '@lucide/svelte/icons/tablet';
  import { Button, Card, Facts } from '$lib/kit';
  import { detailsOf } from '../form/details';
  import AnswerList from '../form/AnswerList.svelte';
  import { hasDetails } from '../form/pages';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';

  let { sitting, onhandover }: { sitting: Sitting; onhandover?: () => unknown } = $props();
  const { form, view } = $derived(sitting);
</script>

<Card title={t('answers')}>
  {#snippet actions()}
    {#if onhandover}<Button icon={Tablet} onclick={onhandover}>{t('handOver')}</Button>{/if}
  {/snippet}
  <AnswerList {sitting} name={({ label }) => label} />
  {#if hasDetails(form)}<Facts facts={detailsOf(form, view)} />{/if}
</Card>
