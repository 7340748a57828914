<!-- @component Who has signed on the screen, and who has yet to. -->
<script lang="ts">
  import PenLine from '@lucide/svelte/icons/pen-line';
  import type { SignerState } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card, Signature } from '$lib/kit';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession, onsign }: { draftSession: DraftSession; onsign: (signer: SignerState) => void } = $props();

  const { signers } = $derived(draftSession.view);
</script>

<Card title={t('signatures')}>
  <div class="columns">
    {#each signers as signer (signer.role)}
      {@const { signature, awaited } = signer}
      {@const label = pick(signer.label)}
      <figure>
        <div class="ink">
          {#if signature?.strokes}
            <Signature strokes={signature.strokes} label={t('sign.title', { signer: label })} />
          {:else}
            <Badge tone={awaited ? 'warn' : 'neutral'}>{t(awaited ? 'awaited' : 'unsigned')}</Badge>
            {#if signer.maySignWithStaff}
              <Button icon={PenLine} aria-label="{t('sign')}: {label}" onclick={() => onsign(signer)}>
                {t('sign')}
              </Button>
            {/if}
          {/if}
        </div>
        <figcaption>
          <strong>{label}</strong>
          {#if signature}
            {@const { name, signedAt, confirmation } = signature}
            <p class="small muted"><bdi>{name}</bdi> · {pick(signedAt)}</p>
            {#if confirmation}<p class="small muted">{t(`confirmed.${confirmation.kind}`, confirmation)}</p>{/if}
          {/if}
        </figcaption>
      </figure>
    {/each}
  </div>
</Card>

<style>
  .ink {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2);
    min-height: 5.5rem;
    margin-bottom: var(--space-2);
    border-bottom: 1px solid var(--edge);
  }
</style>
