<!-- @component Where a save does not do what its form says. For staff only: a warning can name other people. -->
<script lang="ts">
  import type { SaveEffect } from '$lib/api';
  import { Notice, Problems } from '$lib/kit';
  import { t } from '../text';
  import Policies from './Policies.svelte';

  let { effect }: { effect: SaveEffect } = $props();

  /** These name every policy in one sentence. The lists below say the same, folded. */
  const LISTED = ['no_overruled', 'refusal_ends_nothing', 'yes_overruled'];

  const isRefusal = $derived(effect.warnings.some(({ code }) => code === 'refusal_ends_nothing'));
</script>

<Problems tone="warn" problems={effect.warnings.filter(({ code }) => !LISTED.includes(code))} />
{#if effect.staysPermitted.length > 0}
  <Notice tone="warn" title={t('effect.staysPermitted')}>
    {#each effect.staysPermitted as group, index (index)}<Policies {...group} />{/each}
    <p class="small">{t(isRefusal ? 'effect.refusal' : 'effect.earlier')}</p>
  </Notice>
{/if}
{#if effect.staysForbidden.length > 0}
  <Notice tone="warn" title={t('effect.staysForbidden')}>
    {#each effect.staysForbidden as group, index (index)}<Policies {...group} />{/each}
  </Notice>
{/if}
