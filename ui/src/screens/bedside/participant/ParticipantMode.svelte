<!-- @component Shown for as long as the desk says that the participant holds the device. -->
<script lang="ts">
  import { Button, Loaded, Page } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { Sitting } from '../sitting.svelte';
  import { t } from '../text';
  import Reading from './Reading.svelte';
  import StaffDialog from './StaffDialog.svelte';

  let { path }: { path: string[] } = $props();

  const draft = $derived(path[0] ?? '');
  const sitting = load(() => Sitting.open(draft));
  let leaving = $state(false);
</script>

{#if sitting.value}
  <Reading sitting={sitting.value} onleave={() => (leaving = true)} />
{:else}
  <Page title={t('opening')} width="narrow">
    <Loaded from={sitting}>{t('opening')}</Loaded>
    {#if !sitting.busy}<div><Button onclick={() => (leaving = true)}>{t('staff')}</Button></div>{/if}
  </Page>
{/if}

{#if leaving}<StaffDialog leave={draft} onclose={() => (leaving = false)} />{/if}
