<!-- @component What a yes to a module permits, and for how long. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Module } from '$lib/api';
  import { Button, Dialog, More } from '$lib/kit';
  import { openItem, useEditedStudy } from '../context';
  import { nameOf } from '../items';
  import { describeExpiry, labelOf } from '../labels';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ExpiryFields from '../parts/ExpiryFields.svelte';
  import SaveProblems from '../parts/SaveProblems.svelte';
  import Section from '../parts/Section.svelte';
  import { t } from '../text';
  import AddPolicy from './AddPolicy.svelte';
  import PolicyCode from './PolicyCode.svelte';

  let { module, finalized }: { module: Module; finalized: boolean } = $props();
  const study = useEditedStudy();
  let editing = $state<string>();
  const assigned = $derived(module.policies.find(({ policy }) => policy === editing));
  const policy = $derived(study.policy(editing ?? ''));
</script>

<Section title={t('policies')} lead={t('policies.lead')}>
  {#if module.policies.length > 0}
    <ul>
      {#each module.policies as { policy: key, expiration }, index (key)}
        {@const found = study.policy(key)}
        {@const name = found ? labelOf(found) : nameOf(key)}
        <li>
          <span>{name} <span class="small muted">{describeExpiry(expiration)}</span></span>
          <Button variant="quiet" icon={Pencil} label={t('policy.edit', { name })} onclick={() => (editing = key)} />
          {#if !finalized}
            <Button
              variant="quiet"
              icon={Trash}
              label={t('remove.named', { name })}
              onclick={() => module.policies.splice(index, 1)}
            />
          {/if}
        </li>
      {/each}
    </ul>
  {:else}
    <p class="muted">{t('policies.none')}</p>
  {/if}
  {#if !finalized}<AddPolicy {module} />{/if}
</Section>

{#if assigned && policy}
  <Dialog title={labelOf(policy)} onclose={() => (editing = undefined)}>
    <SaveProblems />
    <Section title={t('expiry')} lead={t('expiry.policy')}>
      <ExpiryFields value={assigned.expiration} {finalized} />
    </Section>
    <Section title={t('mii.code')}><PolicyCode {policy} assigned={finalized ? undefined : assigned} /></Section>
    <More><CommentAndProperties of={assigned} /></More>
    {#snippet actions()}
      <Button onclick={() => openItem(study, { kind: 'policy', key: policy.key })}>{t('policy.open')}</Button>
      <Button variant="primary" onclick={() => (editing = undefined)}>{t('done')}</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    padding-inline-start: var(--space-4);
  }
  .small {
    margin-inline-start: var(--space-1);
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  li > span {
    flex: 1;
    min-width: 0;
    padding-block: var(--space-1);
  }
</style>
