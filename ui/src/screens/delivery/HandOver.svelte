<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { call, type DeliveryRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Button, Dialog, Facts, Form, saveFile, TextField, toast } from '$lib/kit';
  import { t } from './text';

  let { row, onclose, ondone }: { row: DeliveryRow; onclose: () => void; ondone: () => void } = $props();

  let note = $state('');

  async function confirm() {
    await call('record_hand_over', { name: row.target, id: row.document.id, note });
    toast(t('handOver.done'));
    ondone();
    onclose();
  }
</script>

<Dialog title={t('handOver.title', { name: row.target })} {onclose}>
  <Facts
    facts={[
      [t('participant'), idsText(row.document.ids)],
      [t('document'), `${pick(row.document.kindLabel)}, ${pick(row.document.day)}`],
    ]}
  />
  {#if row.trouble}<p>{pick(row.trouble.text)}</p>{/if}
  <div>
    <Button icon={Download} onclick={() => saveFile('save_for_hand_over', { id: row.document.id })}>
      {t('handOver.pdf')}
    </Button>
  </div>
  <Form submit={t('handOver.confirm')} onsubmit={confirm}>
    <TextField label={t('handOver.note')} hint={t('handOver.hint')} bind:value={note} />
  </Form>
</Dialog>
