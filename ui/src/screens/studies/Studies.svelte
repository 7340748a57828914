<!-- @component The studies and their templates; with the path `[key]`, that template's blank form. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FileInput from '@lucide/svelte/icons/file-input';
  import { call } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card, Empty, Loaded, Page, Table } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import Blank from './Blank.svelte';
  import { t } from './text';

  let { path }: { path: string[] } = $props();

  const studies = load(() => call('list_studies', {}));
  const study = $derived(studies.value?.find(({ templates }) => templates.some(({ key }) => key === path[0])));
  const template = $derived(study?.templates.find(({ key }) => key === path[0]));
</script>

{#if study && template}
  <Blank {template} mayRelease={study.rights.includes('design')} onreleased={studies.reload} />
{:else}
  <Page title={t('title')}>
    {#snippet actions()}
      {#if session.can('design')}<Button icon={FileInput} onclick={() => go('import')}>{t('import')}</Button>{/if}
    {/snippet}
    <Loaded from={studies}>
      {#snippet children(studies)}
        {#each studies as { name, label, modules, policies, templates } (name)}
          <section class="stack">
            <div>
              <h2>{pick(label)}</h2>
              <p class="small muted">{t('counts', { modules, policies })}</p>
            </div>
            {#if templates.length === 0}
              <p>{t('noTemplates')}</p>
            {:else}
              <Table
                label={pick(label)}
                columns={[t('template'), t('kind'), t('version'), t('state')]}
                rows={templates}
                open={({ key }) => go('studies', key)}
              >
                {#snippet lead({ label })}{pick(label)}{/snippet}
                {#snippet cells({ kindLabel, version, released, current })}
                  <td>{pick(kindLabel)}</td>
                  <td>{version}</td>
                  <td>
                    <Badge tone={current ? 'good' : released ? 'neutral' : 'warn'}>
                      {t(current ? 'current' : released ? 'superseded' : 'draft')}
                    </Badge>
                  </td>
                {/snippet}
              </Table>
            {/if}
          </section>
        {:else}
          <Card><Empty icon={BookOpen} title={t('empty')} text={t('empty.text')} /></Card>
        {/each}
      {/snippet}
    </Loaded>
  </Page>
{/if}
