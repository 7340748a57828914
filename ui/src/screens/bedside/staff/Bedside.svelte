<!-- @component A draft for staff, and once it is finished, its document. -->
<script lang="ts">
  import { Loaded, Page } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import Review from '../../paper/review/Review.svelte';
  import { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import Done from './Done.svelte';
  import Draft from './Draft.svelte';

  let { path }: { path: string[] } = $props();

  const id = $derived(path[0] ?? '');
  const draftSession = load(() => DraftSession.open(id));
</script>

{#if draftSession.value?.view.check}
  {#key draftSession.value}<Review
      draftSession={draftSession.value}
      check={draftSession.value.view.check}
      onfinished={draftSession.reload}
    />{/key}
{:else if draftSession.value}
  {#key draftSession.value}<Draft draftSession={draftSession.value} onfinished={draftSession.reload} />{/key}
{:else if draftSession.problems.some(({ code }) => code === 'draft_finished')}
  <Done {id} />
{:else}
  <Page title={t('opening')} width="narrow" back={() => go('home')}>
    <Loaded from={draftSession}>{t('opening')}</Loaded>
  </Page>
{/if}
