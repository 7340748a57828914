<!-- @component What a withdrawal or objection would end, and what it would leave permitted. -->
<script lang="ts">
  import { call, type PolicyStatus } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Loaded, Notice } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';
  import Permissions from './Permissions.svelte';

  let { draftSession }: { draftSession: DraftSession } = $props();

  const content = $derived(draftSession.view.content);
  const draft = $derived(draftSession.draft);
  const preview = load(() => (void content, call('preview_draft', { draft })));

  const permitted = (policies: PolicyStatus[]) => [
    ...new Set(policies.filter(({ status }) => status === 'ACCEPTED').map(({ policy }) => pick(policy.label))),
  ];
</script>

<Loaded from={preview}>
  {#snippet children({ modules, untouched, counts })}
    {@const before = permitted(modules.flatMap(({ before }) => before.policies))}
    {@const after = permitted([...modules.flatMap(({ after }) => after.policies), ...untouched])}
    {#if !counts}
      <Notice tone="warn">{t('remaining.unchecked')}</Notice>
    {:else if before.length + after.length === 0}
      <Notice tone="warn">{t('remaining.unknown')}</Notice>
    {:else}
      <div class="columns">
        <Permissions title={t('remaining.ends')} names={before.filter((name) => !after.includes(name))} ended />
        <Permissions title={t('remaining.stays')} names={after} />
      </div>
    {/if}
  {/snippet}
</Loaded>
