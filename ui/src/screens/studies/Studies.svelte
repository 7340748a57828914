<!-- @component The studies and their templates; with the path `[key]`, that template's blank form. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FileInput from '@lucide/svelte/icons/file-input';
  import Plus from '@lucide/svelte/icons/plus';
  import { call } from '$lib/api';
  import { Button, Card, Empty, Loaded, Page, Switch } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import BlankForm from './BlankForm.svelte';
  import NewStudy from './NewStudy.svelte';
  import StudySection from './StudySection.svelte';
  import { t } from './text';

  let { path }: { path: string[] } = $props();

  const studies = load(() => call('list_studies', {}));
  const study = $derived(studies.value?.find(({ templates }) => templates.some(({ key }) => key === path[0])));
  const template = $derived(study?.templates.find(({ key }) => key === path[0]));
  let creating = $state(false);
  let withArchived = $state(false);
</script>

{#if study && template}
  <BlankForm {study} {template} />
{:else}
  <Page title={t('title')}>
    {#snippet actions()}
      {#if session.can('design')}<Button icon={FileInput} onclick={() => go('import')}>{t('import')}</Button>{/if}
      {#if session.canEverywhere('design')}
        <Button variant="primary" icon={Plus} onclick={() => (creating = true)}>{t('new')}</Button>
      {/if}
    {/snippet}
    <Loaded from={studies}>
      {#snippet children(studies)}
        {#each studies.filter(({ archived }) => withArchived || !archived) as study (study.name)}
          <StudySection {study} {withArchived} />
        {:else}
          <Card><Empty icon={BookOpen} title={t('empty')} text={t('empty.text')} /></Card>
        {/each}
        {#if studies.some((study) => [study, ...study.templates].some(({ archived }) => archived))}
          <Switch label={t('archived.show')} bind:checked={withArchived} />
        {/if}
      {/snippet}
    </Loaded>
  </Page>
{/if}

{#if creating}<NewStudy onclose={() => (creating = false)} />{/if}
