<script lang="ts">
  import type { DocumentView } from '$lib/api';
  import { languageName, pick, term } from '$lib/i18n';
  import { Badge, Card, Facts, Signature } from '$lib/kit';
  import { t as bedside } from '../bedside/text';
  import { STATUS_BADGES } from '../participants/status-badges';
  import { t } from './text';

  let { view }: { view: DocumentView } = $props();

  const labelled = (pairs: DocumentView['ids']) =>
    pairs.map(([label, value]): [string, string] => [pick(label), value]);
</script>

<Card>
  <Facts
    facts={[
      ...labelled(view.ids),
      [t('date'), pick(view.row.day)],
      [t('validFrom'), pick(view.validFrom)],
      [t('validUntil'), view.validUntil && pick(view.validUntil)],
      [t('qc'), pick(view.row.qc.label)],
    ]}
  />
</Card>

{#if view.answers.length > 0}
  <Card title={t('answers')}>
    <ul class="answers">
      {#each view.answers as answer (answer.module.name)}
        <li>
          <span>{pick(answer.module.label)}</span><Badge {...STATUS_BADGES[answer.class]}>
            {pick(answer.statusLabel)}
          </Badge>
        </li>
      {/each}
    </ul>
  </Card>
{/if}

{#if view.fields.length > 0}
  <Card title={t('fields')}><Facts facts={labelled(view.fields)} /></Card>
{/if}

{#if view.signatures.length > 0}
  <Card title={t('signatures')}>
    <div class="columns">
      {#each view.signatures as { role, label, name, place, signedAt, strokes, confirmation } (role)}
        <figure>
          <div class="ink">
            {#if strokes}
              <Signature {strokes} label={t('signatureOf', { role: pick(label) })} />
            {:else}
              <span class="muted">{t('onPaper')}</span>
            {/if}
          </div>
          <figcaption>
            <strong><bdi>{name}</bdi></strong>
            <p class="small muted">{pick(label)}</p>
            <p class="small muted">{[place, pick(signedAt)].filter(Boolean).join(', ')}</p>
            {#if confirmation}<p class="small muted">{bedside(`confirmed.${confirmation.kind}`, confirmation)}</p>{/if}
          </figcaption>
        </figure>
      {/each}
    </div>
  </Card>
{/if}

<Card title={t('record')}>
  <Facts
    facts={[
      [t('organization'), view.organization],
      [t('language'), languageName(view.language)],
      [t('recordedBy'), view.recordedBy],
      [bedside('copy'), view.copy && term(`copy.${view.copy}`)],
      [t('storedAt'), pick(view.storedAt)],
      [t('scans'), view.scanNames.join('\n')],
      [t('comment'), view.comment],
      [t('id'), view.row.id],
    ]}
  />
</Card>

<style>
  .ink {
    display: flex;
    align-items: end;
    height: 6rem;
    margin-bottom: var(--space-2);
    padding-bottom: var(--space-2);
    border-bottom: 1px solid var(--edge);
  }
  strong {
    font-weight: 600;
  }
</style>
