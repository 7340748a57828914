<!-- @component A saved document: its PDF to save or print, and the record of the participant's copy. -->
<script lang="ts">
  import { call, type CopyKind, type DocumentRow } from '$lib/door';
  import { pick, term } from '$lib/i18n';
  import { Button, Card, Loaded, Notice, Page, PdfPages } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { givesPermission } from '../form/pages';
  import Permissions from '../form/Permissions.svelte';
  import { t } from '../text';

  let { id }: { id: string } = $props();

  const KINDS: CopyKind[] = ['paper', 'file', 'notWanted'];

  const receipt = load(() => call('show_receipt', { id }));
  const pages = load(() => call('open_pdf', { id }));
  const row = $derived(receipt.value?.row);
  const permitted = load(async () => (row && !givesPermission(row) ? permissionsOf(row) : null));

  async function permissionsOf({ domain, ids }: DocumentRow) {
    const asked = Object.entries(ids).map(([type, value]) => ({ type, value }));
    const policies = await call('show_status', { domain, ids: asked, question: {} });
    return policies.filter(({ status }) => status === 'ACCEPTED');
  }

  const handOver = (kind: CopyKind) => call('hand_over_copy', { id, kind }).then(receipt.reload);
</script>

<Page title={t('done')} lead={row && `${Object.values(row.ids).join(', ')} · ${pick(row.label)}`} width="narrow">
  <Loaded from={receipt}>
    {#snippet children({ row, copy })}
      {#if row.counts}
        <Notice tone="good" title={t('done.saved', { kind: pick(row.kindLabel) })} />
      {:else}
        <Notice tone="warn" title={t('done.saved', { kind: pick(row.kindLabel) })}>{t('remaining.unchecked')}</Notice>
      {/if}
      {#if permitted.value}
        <Permissions title={t('remaining.now')} names={permitted.value.map(({ policy }) => pick(policy.label))} />
      {/if}
      <Card title={t('copy')} lead={copy ? undefined : t('copy.lead')}>
        {#if copy}<p role="status">{t('copy.noted', { kind: term(`copy.${copy[0]}`), at: pick(copy[1]) })}</p>{/if}
        <div class="row">
          {#each KINDS as kind (kind)}
            <Button aria-pressed={copy?.[0] === kind} onclick={() => handOver(kind)}>{term(`copy.${kind}`)}</Button>
          {/each}
        </div>
      </Card>
    {/snippet}
  </Loaded>
  <Loaded from={pages}>
    {#snippet children(pages)}<PdfPages {pages} />{/snippet}
  </Loaded>

  {#snippet footer()}
    <Button large onclick={() => go('documents', id)}>{t('done.document')}</Button>
    <Button large variant="primary" onclick={() => go('home')}>{t('done.home')}</Button>
  {/snippet}
</Page>
