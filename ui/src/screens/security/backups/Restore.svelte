<!-- @component From choosing a folder to the restored store. It needs no login. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder, problemsOf, OperationError, type FoundBackup, type Problem } from '$lib/api';
  import { formatMoment } from '$lib/i18n';
  import { Button, Form, Notice, Select, TextField } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { t } from '../text';
  import { restoreOutcome, restoreGains } from './outcome.svelte';
  import { nameAndFolder } from './paths';
  import RestoreGains from './RestoreGains.svelte';

  let { ondone }: { ondone?: () => void } = $props();

  let found = $state.raw<{ folder: string; backups: FoundBackup[] }>();
  const entered = $state({ file: '', name: session.login?.user.name ?? '', password: '' });
  /** Who would gain a yes or lose a no by the backup in `file`. */
  let guard = $state.raw<{ file: string; gains: Problem[] }>();
  let reason = $state('');
  const gains = $derived(guard?.file === entered.file ? guard.gains : undefined);
  const choice = ({ file, written }: FoundBackup) => ({
    value: file,
    label: `${formatMoment(written)} · ${nameAndFolder(file)[0].replace(/^consent-desk-|\.cdesk-backup$/g, '')}`,
  });

  async function choose() {
    const folder = await chooseFolder();
    if (folder === null) return;
    found = { folder, backups: await call('find_backups', { folder }) };
    entered.file = found.backups[0]?.file ?? '';
  }

  async function restore() {
    const wasLocked = session.locked;
    try {
      restoreOutcome.restored = await (gains
        ? call('restore_past_guard', { ...entered, reason })
        : call('restore_backup', entered));
    } catch (error) {
      if (error instanceof OperationError && error.has('restore_needs_guard')) {
        guard = { file: entered.file, gains: error.problems.filter(({ code }) => code !== 'restore_needs_guard') };
        return;
      }
      await session.refresh();
      if (session.locked && !wasLocked) restoreOutcome.problems = problemsOf(error);
      throw error;
    }
    restoreGains.user = entered.name.trim();
    restoreGains.gains = restoreOutcome.restored.gains;
    await session.refresh();
    ondone?.();
  }
</script>

{#if found?.backups.length}
  <Form
    submit={t(gains ? 'restore.anyway' : 'restore.submit')}
    danger={Boolean(gains)}
    disabled={gains && !reason.trim()}
    onsubmit={restore}
  >
    <Select label={t('restore.which')} options={found.backups.map(choice)} bind:value={entered.file} />
    <TextField label={t('restore.name')} autocomplete="username" bind:value={entered.name} />
    <TextField
      type="password"
      label={t('restore.password')}
      hint={t('restore.password.hint')}
      bind:value={entered.password}
    />
    {#if gains}
      <RestoreGains title={t('restore.gains')} lead={t('restore.gains.lead')} {gains} />
      <TextField label={t('erase.reason')} hint={t('erase.reason.hint')} rows={2} bind:value={reason} />
    {:else}
      <Notice tone="warn">{t('restore.warning')}</Notice>
    {/if}
    {#snippet actions()}<Button variant="quiet" onclick={choose}>{t('restore.other')}</Button>{/snippet}
  </Form>
{:else}
  {#if found}<Notice tone="warn">{t('restore.none', { folder: found.folder })}</Notice>{/if}
  <Button variant="primary" icon={FolderOpen} onclick={choose}>{t('restore.folder')}</Button>
{/if}
