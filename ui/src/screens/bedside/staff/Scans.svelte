<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { call, type Pages } from '$lib/api';
  import { Button, Card, Dialog, FilePicker, PdfPages, Problems, Progress } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession }: { draftSession: DraftSession } = $props();

  const attaching = new Task();
  let shown = $state.raw<{ name: string; pages: Pages }>();

  const attach = (files: File[]) =>
    attaching.run(async () => {
      for (const file of files) {
        await draftSession.run((draft) => call('attach_draft_scan', { draft, fileName: file.name }, file));
      }
    });

  async function show(scan: string, name: string) {
    shown = { name, pages: await call('open_draft_scan', { draft: draftSession.draft, scan }) };
  }
</script>

<Card title={t('scans')}>
  {#each draftSession.view.scans as [scan, name] (scan)}
    <div class="row">
      <bdi>{name}</bdi>
      <Button icon={Eye} label={t('scan.show', { name })} onclick={() => show(scan, name)} />
      <Button
        icon={Trash2}
        label={t('scan.remove', { name })}
        onclick={() => draftSession.run((draft) => call('remove_draft_scan', { draft, scan }))}
      />
    </div>
  {/each}
  {#if attaching.busy}
    <Progress label={t('scan.attaching')} />
  {:else}
    <FilePicker
      label={t('scan.attach')}
      hint={t('scan.kinds')}
      accept=".pdf,.jpg,.jpeg,.png"
      multiple
      compact
      onpick={attach}
    />
  {/if}
  <Problems problems={attaching.problems} />
</Card>

{#if shown}
  <Dialog title={shown.name} wide onclose={() => (shown = undefined)}><PdfPages pages={shown.pages} bare /></Dialog>
{/if}

<style>
  bdi {
    flex: 1;
    min-width: 0;
  }
</style>
