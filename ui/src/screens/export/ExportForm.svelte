<script lang="ts">
  import FileOutput from '@lucide/svelte/icons/file-output';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder, type Exported, type ExportFormat, type MiiEdition } from '$lib/api';
  import { formatMoment } from '$lib/i18n';
  import { Button, Card, Empty, JobProgress, Loaded, More, Notice, Problems } from '$lib/kit';
  import { Segmented, Select, Switch, TextField } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { load, Task } from '$lib/work.svelte';
  import { t } from './text';

  const EDITIONS: MiiEdition[] = ['2025', '2026'];
  const FORMATS: ExportFormat[] = ['fhir', 'gics-add-consent', 'uz-core'];
  const PACKINGS = ['folder', 'zip', 'encrypted'] as const;

  const studies = load(async () => {
    const all = await call('list_studies', {});
    return all.filter(
      ({ rights, templates }) => rights.includes('export') && templates.some(({ released }) => released),
    );
  });

  let chosen = $state<string>();
  let mii = $state<MiiEdition>('2025');
  let format = $state<ExportFormat>('fhir');
  let withRecords = $state(true);
  let exported = $state.raw<Exported>();
  const study = $derived(studies.value?.find(({ name }) => name === chosen) ?? studies.value?.[0]);
  const earlier = load(async () => study && call('show_exports', { domain: study.name }));
  // These start as the last export left them.
  let onlyNew = $derived(Boolean(earlier.value?.last));
  let publicKey = $derived(earlier.value?.publicKey ?? '');
  let packing: (typeof PACKINGS)[number] = $derived(earlier.value?.publicKey ? 'encrypted' : 'folder');
  const exporting = new Task();

  function chooseStudy(name: string) {
    chosen = name;
    exported = undefined;
  }

  async function start(domain: string) {
    const folder = await chooseFolder();
    if (folder === null) return;
    exported = undefined;
    const key = packing === 'encrypted' ? publicKey : null;
    const options = { format, onlyNew, zip: packing === 'zip', publicKey: key, withoutRecords: !withRecords };
    exported = await call('export_fhir', { domain, mii, folder, subfolder: true, options });
    if (onlyNew) earlier.reload();
  }

  const reveal = (element: HTMLElement) => element.scrollIntoView({ block: 'nearest' });
</script>

<Loaded from={studies}>
  {#snippet children(studies)}
    <Card>
      {#if study}
        {@const { last, new: count = 0 } = earlier.value ?? {}}
        <Select
          label={t('study')}
          options={optionsOf(studies)}
          disabled={exporting.busy}
          bind:value={() => study.name, chooseStudy}
        />
        <Switch
          label={t('onlyNew')}
          hint={last ? t('onlyNew.since', { count, at: formatMoment(last) }) : t('onlyNew.first')}
          bind:checked={onlyNew}
        />
        <div class="row choices">
          <Segmented
            label={t('packing')}
            options={PACKINGS.map((value) => ({ value, label: t(`packing.${value}`) }))}
            bind:value={packing}
          />
          {#if study.hasMiiCodes && format === 'fhir'}
            <Segmented label={t('mii')} options={EDITIONS.map((value) => ({ value, label: value }))} bind:value={mii} />
          {/if}
        </div>
        {#if packing === 'encrypted'}
          <TextField label={t('key')} hint={t('key.hint')} bind:value={publicKey} />
        {:else}
          <Notice>{t('personal')}</Notice>
        {/if}
        <More label={t('format')}>
          <div class="stack">
            <Select
              label={t('format')}
              hideLabel
              options={FORMATS.map((value) => ({ value, label: t(`format.${value}`) }))}
              bind:value={format}
            />
            {#if format === 'fhir'}<Switch
                label={t('records')}
                hint={t('records.hint')}
                bind:checked={withRecords}
              />{/if}
          </div>
        </More>
        <div>
          <Button variant="primary" icon={FolderOpen} onclick={() => exporting.run(() => start(study.name))}>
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
  <div class="stack" {@attach reveal}>
    <Notice tone="good" title={t('exported')}>
      <p>{t('counts', { templates: exported.templates, documents: exported.documents })}</p>
      <p>{exported.folder}</p>
    </Notice>
    {#if exported.byHand.length > 0}<Notice tone="warn">{t('byHand', { count: exported.byHand.length })}</Notice>{/if}
  </div>
{/if}

<style>
  .choices {
    gap: var(--space-4);
  }
</style>
