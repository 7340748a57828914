<!-- @component Policies that share a fate, with the reason. Many are folded away. -->
<script lang="ts">
  import type { Localized } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { More } from '$lib/kit';
  import { t } from '../text';

  let { policies, why }: { policies: Localized<string>[]; why?: Localized<string> } = $props();

  const MOST_UNFOLDED = 8;

  const names = $derived([...new Set(policies.map((label) => pick(label)))]);
</script>

{#if names.length > MOST_UNFOLDED}
  <More label={t('effect.count', { count: names.length })}>
    <ul>
      {#each names as name (name)}<li><bdi>{name}</bdi></li>{/each}
    </ul>
  </More>
{:else}
  <p><bdi>{names.join(' · ') || t('nothing')}</bdi></p>
{/if}
{#if why}<p class="small">{pick(why)}</p>{/if}

<style>
  ul {
    margin: 0;
    padding-inline-start: 1.2em;
  }
  p,
  li {
    overflow-wrap: anywhere;
  }
</style>
