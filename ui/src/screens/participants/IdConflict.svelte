<!-- @component Says that people are mixed up, what holds meanwhile, and the two ways out. -->
<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import type { AliasLink, ParticipantId, StudyRow } from '$lib/api';
  import { idsText, isSameId } from '$lib/ids';
  import { Button, Notice } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import AliasDialog from './AliasDialog.svelte';
  import { pathOfFirst } from './path';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    /** The main ids of each. */
    people: ParticipantId[][];
    asked: ParticipantId[];
    onlinked: () => void;
  }

  let { study, people, asked, onlinked }: Props = $props();

  let linking = $state.raw<AliasLink>();

  const isAsked = (ids: ParticipantId[]) => ids.some((id) => asked.some((other) => isSameId(id, other)));
  const shown = $derived(people.filter(isAsked));
  /** The page is about one of them, or else about an id that they share. */
  const others = $derived(shown.length === 1 ? people.filter((ids) => !isAsked(ids)) : people);
  const links = $derived.by(() => {
    const main = (shown[0] ?? people[0])?.[0];
    const mayLink = study.rights.includes('record') || study.rights.includes('check');
    if (!main || !mayLink) return [];
    return people.flatMap(([alias]) => (alias && !isSameId(alias, main) ? [{ main, alias }] : []));
  });
</script>

<Notice tone="warn" title={t('conflict', { ids: people.map(idsText).join(' · ') })}>
  <div class="stack" style:--gap="var(--space-2)">
    <p>{t('conflict.text')}</p>
    <ul>
      <li>{t('conflict.two')}</li>
      <li>{t('conflict.one')}</li>
    </ul>
    <div class="row">
      {#each others as ids, index (index)}
        <Button onclick={() => go(...pathOfFirst(study.name, ids))}>{t('conflict.show', { id: idsText(ids) })}</Button>
      {/each}
      {#each links as link, index (index)}
        <Button icon={Link} onclick={() => (linking = link)}>
          {t('conflict.link', { alias: link.alias.value, main: link.main.value })}
        </Button>
      {/each}
    </div>
  </div>
</Notice>

{#if linking}<AliasDialog {study} {...linking} {onlinked} onclose={() => (linking = undefined)} />{/if}

<style>
  ul {
    margin: 0;
    padding-inline-start: var(--space-5);
  }
</style>
