<!-- @component For someone who was erased before: all that is left is their no, which can be given up. -->
<script lang="ts">
  import type { ParticipantId } from '$lib/api';
  import { GuardDialog } from '$lib/guard';
  import { Button, Card } from '$lib/kit';
  import { t } from '../text';

  let { domain, ids, ondone }: { domain: string; ids: ParticipantId[]; ondone: () => void } = $props();

  let isAsking = $state(false);
</script>

<Card title={t('erase.before')} lead={t('erase.no.text')}>
  <div><Button onclick={() => (isAsking = true)}>{t('erase.before.forget')}</Button></div>
</Card>
{#if isAsking}
  <GuardDialog change={{ kind: 'forgetErasedNo', domain, ids }} {ondone} onclose={() => (isAsking = false)} />
{/if}
