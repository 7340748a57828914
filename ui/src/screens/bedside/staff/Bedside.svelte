<!-- @component A draft for staff, and once it is finished, its document. -->
<script lang="ts">
  import { Loaded, Page } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import Review from '../../paper/review/Review.svelte';
  import { Sitting } from '../sitting.svelte';
  import { t } from '../text';
  import Done from './Done.svelte';
  import Draft from './Draft.svelte';

  let { path }: { path: string[] } = $props();

  const id = $derived(path[0] ?? '');
  const sitting = load(() => Sitting.open(id));
</script>

{#if sitting.value?.view.check}
  {#key sitting.value}<Review
      sitting={sitting.value}
      check={sitting.value.view.check}
      onfinished={sitting.reload}
    />{/key}
{:else if sitting.value}
  {#key sitting.value}<Draft sitting={sitting.value} onfinished={sitting.reload} />{/key}
{:else if sitting.problems.some(({ code }) => code === 'draft_finished')}
  <Done {id} />
{:else}
  <Page title={t('opening')} width="narrow" back={() => go('home')}>
    <Loaded from={sitting}>{t('opening')}</Loaded>
  </Page>
{/if}
