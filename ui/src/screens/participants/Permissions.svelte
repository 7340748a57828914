<!-- @component Each module with its status. Policies that stand alike share a line. -->
<script lang="ts">
  import FilePen from '@lucide/svelte/icons/file-pen';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { ConsentStatus, ParticipantPage, PolicyStatus } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Badge, Button } from '$lib/kit';
  import { resume } from '../bedside/routes';
  import { STATUS_BADGES } from './status-badges';
  import { t } from './text';

  interface Props {
    page: ParticipantPage;
    mayRecord: boolean;
    open: (document: string) => void;
  }

  let { page, mayRecord, open }: Props = $props();

  /** A reason can also rest on a draft, or on a no whose document was erased. */
  const isStored = (id: string) => [...page.timeline, ...page.elsewhere].some(({ document }) => document.id === id);
  const isDraft = (id: string) => page.drafts.some((draft) => draft.id === id);

  const sections = $derived([
    ...page.modules.map(({ module, status, policies }) => ({ label: pick(module.label), status, policies })),
    ...page.otherPolicies.map((one) => ({ label: pick(one.policy.label), status: one.status, policies: [one] })),
  ]);

  function groupAlike(policies: PolicyStatus[]) {
    const key = ({ status, until, document, related, why }: PolicyStatus) =>
      JSON.stringify([status, until, document, related, why]);
    const firsts = policies.filter((one, index) => policies.findIndex((other) => key(other) === key(one)) === index);
    const names = (first: PolicyStatus) =>
      policies.filter((other) => key(other) === key(first)).map(({ policy }) => pick(policy.label));
    return firsts.map((first) => ({ ...first, names: names(first).join(' · ') }));
  }
</script>

{#snippet badge(status: ConsentStatus | null)}
  {#if status}<Badge {...STATUS_BADGES[status]}>{t(status)}</Badge>{:else}<Badge tone="warn">{t('partly')}</Badge>{/if}
{/snippet}

<div>
  {#each sections as section, index (index)}
    <section>
      <div class="head">
        <h3>{section.label}</h3>
        {@render badge(section.status)}
      </div>
      {#each groupAlike(section.policies) as { names, status, why, untilLabel, document, related, source }, index (index)}
        {@const cited = source ? null : (document ?? related)}
        <div class="line small">
          <div>
            <p>
              {names}
              {#if !section.status}{@render badge(status)}{/if}
            </p>
            <p class="muted">
              {pick(why)}
              {#if untilLabel}{t(status === 'ACCEPTED' ? 'until' : 'changesAfter', { day: pick(untilLabel) })}{/if}
            </p>
          </div>
          {#if cited && isStored(cited)}
            <Button variant="quiet" icon={FileText} label={t('documentFor', { names })} onclick={() => open(cited)} />
          {:else if cited && isDraft(cited) && mayRecord}
            <Button variant="quiet" icon={FilePen} label={t('draftFor', { names })} onclick={() => resume(cited)} />
          {/if}
        </div>
      {/each}
    </section>
  {/each}
</div>

<style>
  section {
    padding-block: var(--space-3);
    border-top: 1px solid var(--line);
  }
  section:last-child {
    padding-bottom: 0;
  }
  .head,
  .line {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-4);
  }
  .line {
    margin-top: var(--space-1);
  }
</style>
