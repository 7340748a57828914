<!-- @component One access rule of a list. What it leaves open is spelt out, since that widens it. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Snippet } from 'svelte';
  import type { AccessRule } from '$lib/api';
  import { Button, Facts } from '$lib/kit';
  import RuleFrame from '../parts/RuleFrame.svelte';
  import { t } from './text';

  interface Props {
    rule: AccessRule;
    finalized?: boolean;
    onedit: () => unknown;
    onremove: () => unknown;
    children?: Snippet;
  }

  let { rule, finalized, onedit, onremove, children }: Props = $props();
  const name = $derived(rule.actors.join(', '));
</script>

<RuleFrame {name}>
  {#snippet heading()}{@render children?.()}<strong>{name}</strong>{/snippet}
  {#snippet actions()}
    {#if !finalized}
      <Button variant="quiet" icon={Pencil} label={t('edit', { name })} onclick={onedit} />
      <Button variant="quiet" icon={Trash} label={t('remove', { name })} onclick={onremove} />
    {/if}
  {/snippet}
  <Facts
    facts={[
      [t('purpose'), rule.purpose || t('any')],
      [t('environment'), rule.environment || t('any')],
      [t('types'), rule.resourceTypes.join(', ') || t('any')],
      [t('labels'), rule.labels.join(', ') || t('any')],
    ]}
  />
</RuleFrame>
