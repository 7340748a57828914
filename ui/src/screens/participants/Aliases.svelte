<!-- @component The person's ids, and the links between them. -->
<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import { call, type AliasLink, type ParticipantId, type ParticipantPage, type StudyRow } from '$lib/api';
  import { GuardDialog, stoppedByGuard } from '$lib/guard';
  import { idsByType, idTypeLabel, idWithType, valuesOf } from '$lib/ids';
  import { Button, Card, Dialog, Facts, Form } from '$lib/kit';
  import AliasDialog from './AliasDialog.svelte';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    page: ParticipantPage;
    onlinked: () => void;
    onunlinked: () => void;
  }

  let { study, page, onlinked, onunlinked }: Props = $props();

  let adding = $state(false);
  let removing = $state.raw<{ link: AliasLink; guarded: boolean }>();

  const mayRecord = $derived(study.rights.includes('record'));
  const mayLink = $derived(mayRecord || study.rights.includes('check'));
  /** Someone known only by a case number has no main id, and in a conflict nobody can tell. */
  const main = $derived(page.conflict.length > 0 ? undefined : (page.mainId ?? page.ids[0]));
  const facts = $derived(
    Object.entries(idsByType(page.ids)).map(([type, values]): [string, string] => [
      idTypeLabel(type, study.idTypes),
      valuesOf(values).join(', '),
    ]),
  );

  const idText = (id: ParticipantId) => idWithType(id, study.idTypes);
  const linkTexts = ({ main, alias }: AliasLink) => ({ main: idText(main), alias: idText(alias) });

  function removed() {
    removing = undefined;
    onunlinked();
  }

  async function remove(link: AliasLink) {
    const stopped = await stoppedByGuard(() => call('remove_alias', { domain: study.name, ...link }));
    if (stopped) removing = { link, guarded: true };
    else removed();
  }
</script>

<Card title={t('ids')}>
  {#snippet actions()}
    {#if mayLink && main}<Button icon={Link} onclick={() => (adding = true)}>{t('addAlias')}</Button>{/if}
  {/snippet}
  <Facts {facts} />
  {#each page.aliases as link, index (index)}
    <div class="row link">
      <p>{t('link', linkTexts(link))}</p>
      {#if mayLink}
        <!-- Who may check but not record has only the way through the guard. -->
        <Button variant="quiet" onclick={() => (removing = { link, guarded: !mayRecord })}>{t('removeAlias')}</Button>
      {/if}
    </div>
  {/each}
</Card>

{#if adding && main}
  <AliasDialog {study} {main} {onlinked} onclose={() => (adding = false)} />
{:else if removing?.guarded}
  <GuardDialog
    change={{ kind: 'removeAlias', domain: study.name, ...removing.link }}
    ondone={removed}
    onclose={() => (removing = undefined)}
  />
{:else if removing}
  {@const { link } = removing}
  <Dialog title={t('removeAlias')} onclose={() => (removing = undefined)}>
    <Form submit={t('removeAlias')} danger onsubmit={() => remove(link)}>
      <p>{t('removeAlias.text', linkTexts(link))}</p>
    </Form>
  </Dialog>
{/if}

<style>
  .link {
    padding-top: var(--space-3);
    border-top: 1px solid var(--line);
  }
  .link p {
    flex: 1 1 14rem;
  }
</style>
