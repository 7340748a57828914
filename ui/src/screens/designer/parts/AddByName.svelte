<!-- @component A button that asks for a name and adds something of that name. An error leaves the study as it was. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { Button } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';
  import NameDialog from './NameDialog.svelte';

  let { label, hint, add }: { label: string; hint?: string; add: (name: string) => unknown } = $props();
  const study = useEditedStudy();
  let asking = $state(false);
</script>

<div><Button icon={Plus} onclick={() => (asking = true)}>{label}</Button></div>
{#if asking}
  <NameDialog
    title={label}
    {hint}
    submit={t('add')}
    onsubmit={(name) => study.commit(() => add(name))}
    onclose={() => (asking = false)}
  />
{/if}
