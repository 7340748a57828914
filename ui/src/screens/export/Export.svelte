<script lang="ts">
  import FileOutput from '@lucide/svelte/icons/file-output';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder, type Exported, type MiiRelease } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Button, Card, Empty, JobProgress, Loaded, Notice, Page, Problems, Segmented, Select } from '$lib/kit';
  import { load, Task } from '$lib/work.svelte';
  import { t } from './text';

  const RELEASES: MiiRelease[] = ['2025', '2026'];

  const studies = load(async () => {
    const all = await call('list_studies', {});
    return all.filter(
      ({ rights, templates }) => rights.includes('export') && templates.some(({ released }) => released),
    );
  });

  let chosen = $state<string>();
  let mii = $state<MiiRelease>('2025');
  let exported = $state.raw<Exported>();
  const study = $derived(studies.value?.find(({ name }) => name === chosen) ?? studies.value?.[0]);
  const exporting = new Task();

  async function exportFhir(domain: string) {
    const folder = await chooseFolder();
    if (folder === null) return;
    exported = undefined;
    exported = await call('export_fhir', { domain, mii, folder, subfolder: true });
  }
</script>

<Page title={t('heading')} lead={t('lead')} width="narrow">
  <Loaded from={studies}>
    {#snippet children(studies)}
      <Card>
        {#if study}
          <Select
            label={t('study')}
            options={studies.map(({ name, label }) => ({ value: name, label: pick(label) }))}
            disabled={exporting.busy}
            bind:value={() => study.name, (name) => ([chosen, exported] = [name, undefined])}
          />
          {#if study.hasMiiCodes}
            <div>
              <Segmented
                label={t('mii')}
                options={RELEASES.map((value) => ({ value, label: value }))}
                disabled={exporting.busy}
                bind:value={mii}
              />
              <p class="small muted hint">{t('mii.hint')}</p>
            </div>
          {/if}
          <Notice>{t('personal')}</Notice>
          <div>
            <Button variant="primary" icon={FolderOpen} onclick={() => exporting.run(() => exportFhir(study.name))}>
              {t('start')}
            </Button>
          </div>
          {#if exporting.busy}<JobProgress />{/if}
        {:else}
          <Empty icon={FileOutput} title={t('empty')} text={t('empty.text')} />
        {/if}
      </Card>
    {/snippet}
  </Loaded>
  <Problems problems={exporting.problems} />
  {#if exported}
    <Notice tone="good" title={t('exported')}>
      <p>{t('counts', { templates: exported.templates, documents: exported.documents })}</p>
      <p>{exported.folder}</p>
    </Notice>
  {/if}
</Page>

<style>
  .hint {
    margin-top: 0.375rem;
  }
</style>
