<!-- @component Whom the typed ids lead to, and what is odd about them. -->
<script lang="ts">
  import type { StartView, StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idTypeLabel, idWithType } from '$lib/ids';
  import { Badge, Button, Notice } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import FromCenter from '../../delivery/FromCenter.svelte';
  import { participantPath } from '../../participants/path';
  import { startFor, startWith } from '../routes';
  import { t } from '../text';
  import DraftTile from './DraftTile.svelte';
  import { idsForKnown, idsWithTypes, underOtherType, type TypedIds } from './ids';

  interface Props {
    study: StudyRow;
    ids: TypedIds;
    known: StartView;
    /** The text that was put into the main id's field without anyone saying that it is one. */
    guess?: string;
  }

  let { study, ids, known, guess }: Props = $props();

  const { documents, drafts, similar, mainId, conflict } = $derived(known);
  const last = $derived(documents[0]);
  const isKnown = $derived(documents.length + drafts.length > 0);
  const misplaced = $derived(underOtherType(ids, similar));
  const mainType = $derived(idTypeLabel(study.mainIdType, study.idTypes));
  const emptyTypes = $derived(study.idTypes.filter(({ name }) => !ids[name]?.trim()));

  const similarTitle = $derived.by(() => {
    if (misplaced) return t('similar.type', { id: misplaced.value, type: idTypeLabel(misplaced.type, study.idTypes) });
    return t(isKnown ? 'similar.other' : 'similar');
  });

  function choose(other: StartView['similar'][number]) {
    if (misplaced && underOtherType(ids, [other])) {
      startWith(study.name, { ...idsForKnown(study, other), [misplaced.type]: misplaced.value });
    } else {
      startFor(study.name, other);
    }
  }
</script>

<p class="row" role="status">
  <Badge tone={isKnown ? 'good' : 'accent'}>{t(isKnown ? 'known' : 'new')}</Badge>
  {#if last}
    <span class="muted">{t('known.last', { kind: pick(last.kindLabel), day: pick(last.day) })}</span>
    <Button variant="quiet" onclick={() => go(...participantPath(study.name, last.ids))}>{t('known.page')}</Button>
  {/if}
</p>
{#if mainId}<Notice title={t('mainId', { id: idWithType(mainId, study.idTypes) })} />{/if}
{#if conflict}<Notice tone="warn" title={t('conflict')}>{t('conflict.text', { type: mainType })}</Notice>{/if}
{#if guess && ids[study.mainIdType] === guess && !isKnown && emptyTypes.length > 0}
  <Notice title={t('guess', { id: guess, type: mainType })}>
    <div class="row choices">
      {#each emptyTypes as { name, label } (name)}
        <Button onclick={() => startWith(study.name, { ...ids, [study.mainIdType]: '', [name]: guess })}>
          {t('guess.other', { type: pick(label) })}
        </Button>
      {/each}
    </div>
  </Notice>
{/if}
<FromCenter domain={study.name} {ids} patience={800} />
{#if similar.length > 0}
  <Notice tone="warn" title={similarTitle}>
    <div class="row choices">
      {#each similar as other, index (index)}<Button onclick={() => choose(other)}>
          {idsWithTypes(study, other)}
        </Button>{/each}
    </div>
  </Notice>
{/if}
{#each drafts as draft (draft.id)}<DraftTile {draft} />{/each}

<style>
  .choices {
    margin-top: var(--space-2);
  }
</style>
