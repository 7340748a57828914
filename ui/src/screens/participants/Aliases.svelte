<!-- @component The person's ids, and the links between them. -->
<script lang="ts">
  import Link from '@lucide/svelte/icons/link';
  import { call, type AliasLink, type ParticipantId, type ParticipantPage, type StudyRow } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Button, Card, Dialog, Facts, Form, Notice } from '$lib/kit';
  import IdFields from './IdFields.svelte';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    page: ParticipantPage;
    mayRecord: boolean;
    onchange: () => void;
  }

  let { study, page, mayRecord, onchange }: Props = $props();

  let adding = $state<AliasLink>();
  let removing = $state.raw<AliasLink>();

  const typeOf = ({ type }: ParticipantId) => pick(study.idTypes.find(({ name }) => name === type)?.label ?? { type });
  const written = (id: ParticipantId) => `${typeOf(id)} ${id.value}`;
  const sentence = ({ main, alias }: AliasLink) => t('link', { main: written(main), alias: written(alias) });
  const close = () => (adding = removing = undefined);

  async function change(operation: 'add_alias' | 'remove_alias', link: AliasLink) {
    await call(operation, { domain: study.name, ...link });
    close();
    onchange();
  }
</script>

<Card title={t('ids')}>
  {#snippet actions()}
    {@const main = page.ids[0]}
    {#if mayRecord && main}
      <Button icon={Link} onclick={() => (adding = { main, alias: { type: main.type, value: '' } })}>
        {t('addAlias')}
      </Button>
    {/if}
  {/snippet}
  <Facts facts={page.ids.map((id) => [typeOf(id), id.value])} />
  {#each page.aliases as link, index (index)}
    <div class="row link">
      <p>{sentence(link)}</p>
      {#if mayRecord}<Button variant="quiet" onclick={() => (removing = link)}>{t('removeAlias')}</Button>{/if}
    </div>
  {/each}
</Card>

{#if adding}
  {@const link = adding}
  <Dialog title={t('addAlias')} onclose={close}>
    <Form submit={t('addAlias.submit')} onsubmit={() => change('add_alias', link)}>
      <p>{t('addAlias.text', { main: written(link.main) })}</p>
      <IdFields types={study.idTypes} bind:id={adding.alias} />
    </Form>
  </Dialog>
{:else if removing}
  {@const link = removing}
  <Dialog title={t('removeAlias')} onclose={close}>
    <Form submit={t('removeAlias')} danger onsubmit={() => change('remove_alias', link)}>
      <Notice tone="warn">{t('removeAlias.text', { main: written(link.main), alias: written(link.alias) })}</Notice>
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
