<!-- @component Saves a study as one file, and says first what that format cannot carry. -->
<script lang="ts">
  import { call, type StudyFormat } from '$lib/api';
  import { Dialog, Form, Loaded, Notice, Problems, saveFile, Segmented } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { t } from './text';

  const FORMATS: StudyFormat[] = ['package', 'gicsJson', 'gicsXml'];

  let { domain, onclose }: { domain: string; onclose: () => void } = $props();
  let format = $state<StudyFormat>('package');
  const losses = load(() => call('study_losses', { domain, format }));

  async function save() {
    if ((await saveFile('export_study', { domain, format })) !== null) onclose();
  }
</script>

<Dialog title={t('export')} {onclose}>
  <Form submit={t('export.save')} disabled={losses.busy || !losses.value} onsubmit={save}>
    <Segmented
      label={t('export.format')}
      options={FORMATS.map((value) => ({ value, label: t(`export.${value}`) }))}
      bind:value={format}
    />
    <p>{t(format === 'package' ? 'export.package.text' : 'export.gics.text')}</p>
    <Loaded from={losses}>
      {#snippet children(problems)}
        <Problems tone="warn" title={t('export.losses')} {problems} />
        {#if problems.length === 0}<Notice tone="good">{t('export.complete')}</Notice>{/if}
      {/snippet}
    </Loaded>
  </Form>
</Dialog>
