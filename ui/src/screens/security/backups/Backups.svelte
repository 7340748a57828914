<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call, chooseFolder } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Badge, Button, Card, Dialog, Loaded, Notice, Table, toast } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from '../text';
  import { nameAndFolder } from './paths';
  import Restore from './Restore.svelte';

  let restoring = $state(false);
  const shown = load(() => call('show_backups', {}));

  async function plan(folder: string | null) {
    await call('choose_backup_folder', { folder });
    shown.reload();
  }

  async function choose() {
    const folder = await chooseFolder();
    if (folder !== null) await plan(folder);
  }

  async function backUp() {
    const to = await chooseFolder();
    if (to === null) return;
    const { file } = await call('back_up', { to });
    toast(t('made.done', { file }));
    shown.reload();
  }
</script>

<Loaded from={shown}>
  {#snippet children({ folder, failure, backups, replaced })}
    <Card title={t('daily')} lead={t('daily.lead')}>
      {#if folder}
        {#if failure}<Notice tone="bad" title={t('daily.failed')}>{pick(failure)}</Notice>{/if}
        <dl>
          <dt class="small muted">{t('daily.folder')}</dt>
          <dd class="path">{folder}</dd>
        </dl>
        <div class="row">
          <Button icon={FolderOpen} onclick={choose}>{t('daily.change')}</Button>
          <Button variant="quiet" onclick={() => plan(null)}>{t('daily.stop')}</Button>
        </div>
      {:else}
        <Notice tone="warn" title={t('daily.off')}>{t('daily.off.text')}</Notice>
        <div><Button variant="primary" icon={FolderOpen} onclick={choose}>{t('daily.choose')}</Button></div>
      {/if}
    </Card>

    <Card title={t('made')} lead={t('made.lead')}>
      <div class="row">
        <Button variant={folder ? 'primary' : 'secondary'} onclick={backUp}>{t('made.now')}</Button>
        {#if !session.demo}<Button onclick={() => (restoring = true)}>{t('restore')}</Button>{/if}
      </div>
      {#if backups.length > 0}
        <Table label={t('made')} columns={[t('made.when'), t('made.file')]} rows={backups}>
          {#snippet lead({ created })}<span class="time">{formatMoment(created)}</span>{/snippet}
          {#snippet cells({ file, found, holdsErased })}
            {@const [name, place] = nameAndFolder(file)}
            <td class="path">
              {name}
              <p class="small muted">{place}</p>
              {#if !found}<Badge>{t('made.missing')}</Badge>{/if}
              {#if holdsErased}<Badge tone="warn">{t('made.erased')}</Badge>{/if}
            </td>
          {/snippet}
        </Table>
      {:else}
        <p class="muted">{t('made.none')}</p>
      {/if}
      {#if replaced.length > 0}
        <div>
          <h3>{t('made.replaced')}</h3>
          {#each replaced as place (place)}<p class="small path">{place}</p>{/each}
        </div>
      {/if}
    </Card>
  {/snippet}
</Loaded>

{#if restoring}
  <Dialog title={t('restore')} onclose={() => (restoring = false)}>
    <p>{t('restore.lead')}</p>
    <Restore />
  </Dialog>
{/if}

<style>
  .time {
    white-space: nowrap;
  }
  .path {
    width: 100%;
    overflow-wrap: anywhere;
  }
</style>
