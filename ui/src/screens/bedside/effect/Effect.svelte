<!-- @component What a save does, for staff: its warnings, then what is permitted and what ends. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Clock from '@lucide/svelte/icons/clock';
  import X from '@lucide/svelte/icons/x';
  import type { Localized, SaveEffect } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Card } from '$lib/kit';
  import { t } from '../text';
  import Policies from './Policies.svelte';
  import Warnings from './Warnings.svelte';

  interface Props {
    title: string;
    effect: SaveEffect;
    /** All that is permitted after a withdrawal, which the effect does not tell. */
    remaining?: Localized<string>[];
  }

  let { title, effect, remaining }: Props = $props();

  const plain = (policies: Localized<string>[]) => (policies.length > 0 ? [{ policies }] : []);

  const untouched = $derived.by(() => {
    if (!remaining) return [];
    const warnedOf = effect.staysPermitted.flatMap(({ policies }) => policies.map((label) => pick(label)));
    const policies = remaining.filter((label) => !warnedOf.includes(pick(label)));
    return warnedOf.length > 0 ? plain(policies) : [{ policies }];
  });

  const rows = $derived(
    [
      { name: t('remaining.ends'), Mark: X, tone: 'bad', groups: effect.ended },
      { name: t('effect.permitted'), Mark: Check, tone: 'good', groups: plain(effect.permitted) },
      { name: t('effect.notInEffect'), Mark: Clock, tone: 'warn', groups: effect.notInEffect },
      { name: t('effect.declined'), Mark: X, tone: 'bad', groups: plain(effect.declined) },
      { name: t('remaining.stays'), Mark: Check, tone: 'good', groups: untouched },
    ].filter(({ groups }) => groups.length > 0),
  );
</script>

{#if rows.length + effect.warnings.length > 0}
  <Card {title}>
    <Warnings {effect} />
    {#each rows as { name, Mark, tone, groups } (name)}
      <div class="fate">
        <Mark size={22} color="var(--{tone})" />
        <div>
          <h3>{name}</h3>
          {#each groups as group, index (index)}<Policies {...group} />{/each}
        </div>
      </div>
    {/each}
  </Card>
{/if}

<style>
  .fate {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-3);
  }
  h3 {
    font-size: 1em;
  }
</style>
