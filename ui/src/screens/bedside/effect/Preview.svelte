<!-- @component What finishing would do, as soon as answers and dates are settled. For staff only. -->
<script lang="ts">
  import { call, type WithdrawalPreview } from '$lib/api';
  import { Loaded } from '$lib/kit';
  import { callLatestOnly, load } from '$lib/work.svelte';
  import { takesAway } from '../form/pages';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import Effect from './Effect.svelte';

  let { draftSession }: { draftSession: DraftSession } = $props();

  const ask = callLatestOnly('preview_effect');
  // It follows the whole view, because the hash of the content leaves out the dates.
  const preview = load(async () => {
    const { view, form, draft } = draftSession;
    if (!view.isDecided) return null;
    const effect = await ask({ draft });
    return { effect, remaining: takesAway(form) ? remainingOf(await call('preview_draft', { draft })) : undefined };
  });

  function remainingOf({ modules, untouched }: WithdrawalPreview) {
    const policies = [...modules.flatMap(({ after }) => after.policies), ...untouched];
    return policies.filter(({ status }) => status === 'ACCEPTED').map(({ policy }) => policy.label);
  }
</script>

<Loaded from={preview}>
  {#snippet children(preview)}
    {#if preview}<Effect title={t('effect.before')} {...preview} />{/if}
  {/snippet}
</Loaded>
