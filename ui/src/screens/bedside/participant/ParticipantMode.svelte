<!-- @component Shown for as long as the desk says that the participant holds the device. -->
<script lang="ts">
  import { Button, Loaded, Page } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import StepByStep from './StepByStep.svelte';
  import StaffDialog from './StaffDialog.svelte';

  let { path }: { path: string[] } = $props();

  const draft = $derived(path[0] ?? '');
  const draftSession = load(() => DraftSession.open(draft));
  let leaving = $state(false);
</script>

{#if draftSession.value}
  <StepByStep draftSession={draftSession.value} onleave={() => (leaving = true)} />
{:else}
  <Page title={t('opening')} width="narrow">
    <Loaded from={draftSession}>{t('opening')}</Loaded>
    {#if !draftSession.busy}<div><Button onclick={() => (leaving = true)}>{t('staff')}</Button></div>{/if}
  </Page>
{/if}

{#if leaving}<StaffDialog leave={draft} onclose={() => (leaving = false)} />{/if}
