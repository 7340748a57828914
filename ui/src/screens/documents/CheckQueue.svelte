<!-- @component One unchecked document after another. The path is `[study, search]`; either may be empty. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import { call } from '$lib/api';
  import { Button, Empty, Loaded, Page } from '$lib/kit';
  import { toasts } from '$lib/kit/toasts.svelte';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import CheckDocument from './CheckDocument.svelte';
  import { t } from './text';

  let { path }: { path: string[] } = $props();

  /** A new object at each step, so that coming round to a skipped document asks again. */
  let previous = $state.raw<{ id: string }>();
  const next = load(async () => {
    const query = { domain: path[0] || null, search: path[1] };
    const found = await call('next_unchecked', { query, after: previous?.id });
    // The last one may have been left unchecked.
    return found.document || found.waiting === 0 ? found : call('next_unchecked', { query });
  });
  const back = () => go('worklist', 'unchecked');

  function leave(id: string) {
    // The next person comes with no change of route.
    toasts.moveOn();
    previous = { id };
  }
</script>

{#if next.value?.document}
  {@const { document: id, waiting } = next.value}
  {#key id}<CheckDocument {id} {waiting} {back} leaving={next.busy} onnext={() => leave(id)} />{/key}
{:else}
  <Page title={t('qc')} {back}>
    <Loaded from={next}>
      <Empty icon={CircleCheck} title={t('allChecked')}>
        <Button variant="primary" onclick={back}>{t('toWorklist')}</Button>
      </Empty>
    </Loaded>
  </Page>
{/if}
