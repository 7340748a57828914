<!-- @component Shows what `load` fetched; until then a spinner, or the error with a way to try again. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Loading } from '../work.svelte';
  import Button from './Button.svelte';
  import Problems from './Problems.svelte';
  import Progress from './Progress.svelte';
  import { t } from './text';

  let { from, children }: { from: Loading<T>; children: Snippet<[T]> } = $props();
</script>

{#if from.value !== undefined}
  {@render children(from.value)}
{:else if from.busy}
  <Progress label={t('loading')} />
{:else}
  <Problems problems={from.problems} />
  <div><Button onclick={from.reload}>{t('retry')}</Button></div>
{/if}
