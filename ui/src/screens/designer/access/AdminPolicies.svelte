<!-- @component The access rules that hold whatever participants have signed. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Domain } from '$lib/api';
  import { Badge, Button, Card, Notice, Segmented, Switch } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import AccessRuleCard from './AccessRuleCard.svelte';
  import AccessRuleDialog from './AccessRuleDialog.svelte';
  import { t } from './text';

  let { domain }: { domain: Domain } = $props();
  const study = useEditedStudy();
  let editing = $state<{ index: number; permits: boolean; cascades: boolean }>();

  /** One past the end is a new policy, which denies until the author says otherwise. */
  function edit(index: number) {
    const { permits = false, cascades = false } = domain.adminPolicies[index] ?? {};
    editing = { index, permits, cascades };
  }
</script>

<Card title={t('admin')} lead={t('admin.lead')}>
  {#each domain.adminPolicies as { rule, permits, cascades }, index (index)}
    <AccessRuleCard
      {rule}
      onedit={() => edit(index)}
      onremove={() => study.commit(() => domain.adminPolicies.splice(index, 1))}
    >
      <Badge tone={permits ? 'good' : 'bad'} icon={permits ? Check : X}>{t(permits ? 'permit' : 'deny')}</Badge>
      {#if cascades}<Badge>{t('cascades')}</Badge>{/if}
    </AccessRuleCard>
  {/each}
  <div><Button icon={Plus} onclick={() => edit(domain.adminPolicies.length)}>{t('admin.add')}</Button></div>
</Card>

{#if editing}
  {@const { index, permits, cascades } = editing}
  <AccessRuleDialog
    title={t('admin.one')}
    rule={domain.adminPolicies[index]?.rule}
    put={(rule) => domain.adminPolicies.splice(index, 1, { permits, cascades, rule })}
    onclose={() => (editing = undefined)}
  >
    <div class="columns">
      <Segmented
        label={t('effect')}
        options={[
          { value: false, label: t('deny') },
          { value: true, label: t('permit') },
        ]}
        bind:value={editing.permits}
      />
      <Switch label={t('cascades')} hint={t('cascades.hint')} bind:checked={editing.cascades} />
    </div>
    {#if permits}<Notice tone="warn">{t('permit.warning')}</Notice>{/if}
  </AccessRuleDialog>
{/if}
