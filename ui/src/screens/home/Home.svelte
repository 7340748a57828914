<!-- @component Any screen folder adds a section here by holding a `HomeSection.svelte`, which gets `studies`. -->
<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import FileText from '@lucide/svelte/icons/file-text';
  import type { Component } from 'svelte';
  import { call, type StudyRow } from '$lib/api';
  import { Button, Card, Empty, Loaded, Page, Tile } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from './text';

  const sections = import.meta.glob<Component<{ studies: StudyRow[] }>>('../*/HomeSection.svelte', {
    eager: true,
    import: 'default',
  });
  const studies = load(async () => (session.can('browse') ? call('list_studies', {}) : []));
</script>

<Page title={t('greeting', { name: session.displayName })} lead={session.login?.device.site}>
  <Loaded from={studies}>
    {#snippet children(studies)}
      {#if studies.length === 0}
        <Card>
          <Empty icon={BookOpen} title={t('empty')} text={t(session.can('design') ? 'empty.design' : 'empty.others')}>
            {#if session.can('design')}
              <Button variant="primary" onclick={() => go('import')}>{t('import')}</Button>
            {/if}
          </Empty>
        </Card>
      {:else}
        {#each Object.entries(sections) as [file, Section] (file)}<Section {studies} />{/each}
        <div class="columns">
          {#if session.can('read')}
            <Tile icon={FileText} title={t('documents')} text={t('documents.text')} onclick={() => go('documents')} />
          {/if}
          <Tile icon={BookOpen} title={t('studies')} text={t('studies.text')} onclick={() => go('studies')} />
        </div>
      {/if}
    {/snippet}
  </Loaded>
</Page>
