<!-- @component The person's forms that are not finished. -->
<script lang="ts">
  import type { DraftRow, StudyRow } from '$lib/api';
  import { GuardDialog } from '$lib/guard';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card } from '$lib/kit';
  import { resume } from '../bedside/routes';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    drafts: DraftRow[];
    /** The documents and drafts that decide a policy. */
    deciding: (string | null)[];
    ondiscarded: () => void;
  }

  let { study, drafts, deciding, ondiscarded }: Props = $props();

  let discarding = $state<string>();

  function discarded() {
    discarding = undefined;
    ondiscarded();
  }
</script>

<Card title={t('drafts')}>
  <ul class="unmarked">
    {#each drafts as { id, label, day, state, counts } (id)}
      {@const hasNo = counts || deciding.includes(id)}
      <li class="row">
        <div>
          <strong>{pick(label)}</strong>
          <p class="small muted">{t('draft.started', { day: pick(day) })} · {t(`draft.${state}`)}</p>
        </div>
        {#if hasNo}<Badge tone="bad">{t('draft.counts')}</Badge>{/if}
        {#if study.rights.includes('record')}
          <Button onclick={() => resume(id)}>{t('draft.resume')}</Button>
        {:else if hasNo && study.rights.includes('check')}
          <!-- The nurse may not discard a signed no, and is sent to someone who cannot open the draft. -->
          <Button onclick={() => (discarding = id)}>{t('draft.discard')}</Button>
        {/if}
      </li>
    {/each}
  </ul>
</Card>

{#if discarding}
  <GuardDialog
    change={{ kind: 'discardDraft', draft: discarding }}
    ondone={discarded}
    onclose={() => (discarding = undefined)}
  />
{/if}

<style>
  li + li {
    margin-top: var(--space-3);
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
  li div {
    flex: 1 1 14rem;
  }
  strong {
    font-weight: 600;
  }
</style>
