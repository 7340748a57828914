<script lang="ts">
  import Tablet from '@lucide/svelte/icons/tablet';
  import { Button, Card, Facts } from '$lib/kit';
  import { detailsOf } from '../form/details';
  import AnswerList from '../form/AnswerList.svelte';
  import { hasDetails } from '../form/pages';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession, onhandover }: { draftSession: DraftSession; onhandover?: () => unknown } = $props();
  const { form, view } = $derived(draftSession);
</script>

<Card title={t('answers')}>
  {#snippet actions()}
    {#if onhandover}<Button icon={Tablet} onclick={onhandover}>{t('handOver')}</Button>{/if}
  {/snippet}
  <AnswerList {draftSession} name={({ label }) => label} />
  {#if hasDetails(form)}<Facts facts={detailsOf(form, view)} />{/if}
</Card>
