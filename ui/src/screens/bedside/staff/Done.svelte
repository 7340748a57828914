<!-- @component A saved document: its PDF to save or print, and the record of the participant's copy. -->
<script lang="ts">
  import { call, type CopyKind, type DocumentRow } from '$lib/api';
  import { pick, term } from '$lib/i18n';
  import { idsOf, idsText } from '$lib/ids';
  import { Button, Card, Loaded, Notice, Page, PdfPages } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import Effect from '../effect/Effect.svelte';
  import { outcomeOf, type Outcome } from '../effect/outcome';
  import { takesAway } from '../form/pages';
  import { t } from '../text';

  let { id }: { id: string } = $props();

  const KINDS: CopyKind[] = ['paper', 'file', 'notWanted'];
  const TONES = {
    done: 'good',
    permitsNothing: 'accent',
    notInEffect: 'warn',
    endsNothing: 'warn',
    overruled: 'warn',
    warned: 'warn',
  } as const satisfies Record<Outcome, string>;

  const receipt = load(() => call('show_receipt', { id }));
  const pages = load(() => call('open_pdf', { id }));
  const row = $derived(receipt.value?.row);
  const permitted = load(async () => (row && takesAway(row) ? permissionsOf(row) : undefined));

  async function permissionsOf({ domain, ids }: DocumentRow) {
    const policies = await call('show_status', { domain, ids: idsOf(ids), question: {} });
    return policies.filter(({ status }) => status === 'ACCEPTED').map(({ policy }) => policy.label);
  }

  const handOver = (kind: CopyKind) => call('hand_over_copy', { id, kind }).then(receipt.reload);
</script>

<Page title={t('done')} lead={row && `${idsText(row.ids)} · ${pick(row.label)}`} width="narrow">
  <Loaded from={receipt}>
    {#snippet children({ row, copy, effect })}
      {@const outcome = outcomeOf(effect, takesAway(row))}
      <Notice tone={TONES[outcome]} title={t(`saved.${outcome}`, { kind: pick(row.kindLabel) })} />
      <Effect title={t('effect.after')} {effect} remaining={permitted.value} />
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
