<!-- @component The path is empty, a target's name, that and `edit`, or an empty name and `edit` for a new target. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Send from '@lucide/svelte/icons/send';
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Card, Empty, Loaded, Page, Tile } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import Counts from './Counts.svelte';
  import TargetForm from './TargetForm.svelte';
  import TargetPage from './TargetPage.svelte';
  import { t } from './text';
  import { loadWithBacklog } from './watch.svelte';

  let { path }: { path: string[] } = $props();

  const kinds = load(() => call('list_target_kinds', {}));
  const targets = loadWithBacklog(() => (void path, call('list_targets', {})));
  const shown = $derived(targets.value?.find(({ name }) => name === path[0]));
  const mayAdd = $derived(session.can('administer'));
</script>

{#snippet add()}
  <Button variant="primary" icon={Plus} onclick={() => go('delivery', '', 'edit')}>{t('add')}</Button>
{/snippet}

{#if path[1] === 'edit' && (shown || !path[0])}
  <Loaded from={kinds}>
    {#snippet children(kinds)}
      {#key path[0]}<TargetForm row={shown} {kinds} />{/key}
    {/snippet}
  </Loaded>
{:else if shown}
  <Loaded from={kinds}>
    {#snippet children(kinds)}
      {#key shown.name}<TargetPage row={shown} {kinds} onchange={targets.reload} />{/key}
    {/snippet}
  </Loaded>
{:else}
  <Page title={t('title')} lead={t('lead')} width="narrow" actions={mayAdd && targets.value?.length ? add : undefined}>
    <Loaded from={targets}>
      {#snippet children(rows)}
        {#each rows as row (row.name)}
          <Tile
            icon={Send}
            title={row.name}
            text={`${pick(row.study)} · ${t(`kind.${row.kind}`)}`}
            onclick={() => go('delivery', row.name)}
          >
            <Counts {row} brief />
          </Tile>
        {:else}
          <Card>
            <Empty icon={Send} title={t('empty')} text={t(mayAdd ? 'empty.administrator' : 'empty.others')}>
              {#if mayAdd}{@render add()}{/if}
            </Empty>
          </Card>
        {/each}
      {/snippet}
    </Loaded>
  </Page>
{/if}
