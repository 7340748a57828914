<!-- @component Takes in another device's export, after showing what it would change. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder, type Received } from '$lib/api';
  import { formatMoment } from '$lib/i18n';
  import { Button, Card, Facts, FilePicker, JobProgress, Notice, Problems, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { Task } from '$lib/work.svelte';
  import { t } from './text';

  /** A file, or the path of a folder. */
  type Source = File | string;

  let shown = $state.raw<{ source: Source; received: Received; saved: boolean }>();
  let key = $state<string>();
  const task = new Task();

  function receive(source: Source | null, saved: boolean) {
    if (source === null) return;
    const folder = typeof source === 'string' ? source : null;
    const file = typeof source === 'string' ? undefined : source;
    return task.run(async () => {
      if (!saved) shown = undefined;
      shown = { source, saved, received: await call('receive_export', { folder, preview: !saved }, file) };
    });
  }
</script>

<Problems problems={task.problems} />
{#if shown}
  {@const { source, received, saved } = shown}
  <Card title={received.domain} lead={[received.site, formatMoment(received.created)].filter(Boolean).join(' · ')}>
    <Facts
      facts={[
        [t('added'), String(received.added)],
        [t('updated'), String(received.updated)],
        [t('unchanged'), String(received.unchanged)],
        [t('aliases'), received.aliases ? String(received.aliases) : null],
        [t('items'), received.items.length ? String(received.items.length) : null],
      ]}
    />
    <Problems tone="warn" title={t(saved ? 'warnings.after' : 'warnings.before')} problems={received.warnings} />
    <Problems tone="accent" problems={received.notes} />
    {#if saved}<Notice tone="good" title={t('received')} />{/if}
    <div class="row">
      {#if !saved}<Button variant="primary" onclick={() => receive(source, true)}>{t('receive')}</Button>{/if}
      {#if saved && received.warnings.some(({ code }) => code === 'people_mixed_up')}
        <Button variant="primary" onclick={() => go('worklist', 'conflicts')}>{t('toConflicts')}</Button>
      {/if}
      <Button disabled={task.busy} onclick={() => (shown = undefined)}>{t('another')}</Button>
    </div>
  </Card>
{:else if !task.busy}
  <FilePicker hint={t('receive.hint')} onpick={([file]) => receive(file, false)} />
  <div>
    <Button icon={FolderOpen} onclick={async () => receive(await chooseFolder(), false)}>{t('receive.folder')}</Button>
  </div>
{/if}
{#if task.busy}<JobProgress />{/if}

<Card title={t('ownKey')} lead={t('ownKey.lead')}>
  {#if key}
    <TextField label={t('ownKey')} hideLabel readonly value={key} />
  {:else}
    <div><Button onclick={async () => (key = await call('show_receiving_key', {}))}>{t('ownKey.show')}</Button></div>
  {/if}
</Card>
