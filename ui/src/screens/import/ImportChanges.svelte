<script lang="ts">
  import type { Change, ItemKind, Outcome } from '$lib/api';
  import { pick, term } from '$lib/i18n';
  import { Badge, More, Table, type Tone } from '$lib/kit';
  import { t } from './text';

  let { changes }: { changes: Change[] } = $props();

  const KINDS: ItemKind[] = ['domain', 'template', 'module', 'policy'];
  const OUTCOMES: Outcome[] = ['added', 'kept', 'replaced', 'refused'];
  const TONES: Record<Outcome, Tone> = { added: 'good', kept: 'neutral', replaced: 'warn', refused: 'bad' };

  const ofKind = (kind: ItemKind) => changes.filter((change) => change.kind === kind);
</script>

<div>
  <Table label={t('summary')} columns={[t('summary'), ...OUTCOMES.map((outcome) => t(outcome))]} rows={KINDS}>
    {#snippet lead(kind)}{t(`kind.${kind}`)}{/snippet}
    {#snippet cells(kind)}
      {#each OUTCOMES as outcome (outcome)}
        {@const count = ofKind(kind).filter((change) => change.outcome === outcome).length}
        <td>
          {#if count > 0}<Badge tone={TONES[outcome]}>{count}</Badge>{:else}<span class="muted">–</span>{/if}
        </td>
      {/each}
    {/snippet}
  </Table>
  <More label={t('every')}>
    <Table label={t('content')} columns={[t('item'), t('type'), t('outcome')]} rows={KINDS.flatMap(ofKind)}>
      {#snippet cells({ label, key, kind, outcome })}
        <td class="item">
          {pick(label)}
          <p class="small muted">{key}</p>
        </td>
        <td>{term(kind)}</td>
        <td><Badge tone={TONES[outcome]}>{t(outcome)}</Badge></td>
      {/snippet}
    </Table>
  </More>
</div>

<style>
  .item {
    overflow-wrap: anywhere;
  }
</style>
