<!-- @component Both ends of paper: reading signed sheets into drafts, and printing blank ones. -->
<script lang="ts">
  import Printer from '@lucide/svelte/icons/printer';
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Card, Loaded, Page, Tile } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { resume } from '../bedside/routes';
  import DraftTile from '../bedside/start/DraftTile.svelte';
  import Capture from './capture/Capture.svelte';
  import { PageUpload } from './capture/upload.svelte';
  import PrintDialog from './PrintDialog.svelte';
  import { t } from './text';

  const upload = new PageUpload();
  const drafts = load(async () => (await call('list_drafts', {})).filter(({ medium }) => medium === 'paper'));
  const studies = load(async () => (await call('list_studies', {})).filter(({ rights }) => rights.includes('record')));
  let printing = $state<string>();

  function show() {
    const [only, ...others] = upload.drafts;
    if (only && others.length === 0 && upload.problems.length === 0) resume(only);
    else drafts.reload();
  }
</script>

<Page title={t('title')} width="narrow">
  <Card title={t('read')} lead={t('read.lead')}><Capture {upload} primary ondone={show} /></Card>

  {#if drafts.value?.length}
    <Card title={t('drafts', { count: drafts.value.length })}>
      {#each drafts.value as draft (draft.id)}<DraftTile {draft} />{/each}
    </Card>
  {/if}

  <Card title={t('print')}>
    <Loaded from={studies}>
      {#snippet children(studies)}
        {#each studies as study (study.name)}
          {#each study.templates.filter(({ current }) => current) as { key, label } (key)}
            <Tile icon={Printer} title={pick(label)} text={pick(study.label)} onclick={() => (printing = key)} />
          {/each}
        {:else}
          <p class="muted">{t('print.none')}</p>
        {/each}
      {/snippet}
    </Loaded>
  </Card>
</Page>

{#if printing}<PrintDialog template={printing} onclose={() => (printing = undefined)} />{/if}
