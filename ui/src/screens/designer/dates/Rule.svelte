<!-- @component Which policies say what data a use policy covers. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { CollectionRule } from '$lib/door';
  import { Badge, Button, Facts, Notice } from '$lib/kit';
  import { useBench } from '../context';
  import RuleDialog from './RuleDialog.svelte';
  import { datesOf, policyLabel, setRule } from './settings';
  import { t } from './text';

  let { policy, presets }: { policy: string; presets: CollectionRule[] } = $props();
  const bench = useBench();
  const own = $derived(datesOf(bench.domain).policies.find((rule) => rule.policy === policy));
  const preset = $derived(presets.find((rule) => rule.policy === policy));
  const rule = $derived(own ?? preset);
  const name = $derived(policyLabel(bench, policy));
  let editing = $state(false);

  const listed = (names: string[]) => names.map((each) => policyLabel(bench, each)).join(', ') || t('none');
  const remove = () => bench.commit(() => setRule(bench.domain, policy));
</script>

{#if rule}
  <div class="rule" role="group" aria-label={name}>
    <div class="head">
      <div class="row">
        <strong>{name}</strong>
        {#if !own}<Badge>{t('preset')}</Badge>{/if}
      </div>
      <Button variant="quiet" icon={Pencil} label={t('edit', { name })} onclick={() => (editing = true)} />
      {#if own}
        <Button
          variant="quiet"
          icon={preset ? Undo : Trash}
          label={t(preset ? 'reset' : 'remove', { name })}
          onclick={remove}
        />
      {/if}
    </div>
    <div class="stack">
      <Facts
        facts={[
          [t('collection'), listed(rule.collection)],
          [t('retrospective'), listed(rule.retrospective)],
        ]}
      />
      {#if rule.collection.length === 0}<Notice tone="warn">{t('collection.absent')}</Notice>{/if}
    </div>
  </div>
  {#if editing}<RuleDialog choices={[policy]} {rule} onclose={() => (editing = false)} />{/if}
{/if}

<style>
  .rule {
    padding: var(--space-2) var(--space-4) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .head {
    display: flex;
    align-items: center;
    min-height: var(--target);
  }
  .row {
    flex: 1;
    min-width: 0;
  }
</style>
