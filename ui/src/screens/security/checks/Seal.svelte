<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { call } from '$lib/api';
  import { Button, Card, Dialog, FilePicker, Form, Loaded, Notice, saveFile, TextField, toast } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from '../text';
  import CertificateFacts from './CertificateFacts.svelte';

  let file = $state.raw<File>();
  let password = $state('');
  let removing = $state(false);
  const seals = load(() => call('show_seals', {}));

  function onclose() {
    file = undefined;
    password = '';
    removing = false;
  }

  async function change() {
    const { inUse } = await (file ? call('import_certificate', { password }, file) : call('remove_certificate', {}));
    onclose();
    toast(t('site.used', { name: inUse.name }));
    seals.reload();
  }
</script>

<Loaded from={seals}>
  {#snippet children({ inUse, site })}
    <Card title={t('seal.title')} lead={t('seal.lead')}>
      {#if site && site.fingerprint !== inUse.fingerprint}
        <Notice tone="warn">{t('seal.expired', { name: site.name })}</Notice>
      {/if}
      <CertificateFacts holder={inUse} />
      <div><Button icon={Download} onclick={() => saveFile('save_certificate', {})}>{t('seal.save')}</Button></div>
    </Card>
    {#if session.canEverywhere('administer')}
      <Card title={t('site')} lead={t('site.lead')}>
        <FilePicker compact label={t('site.choose')} accept=".p12,.pfx" onpick={([picked]) => (file = picked)} />
        {#if site}<div><Button onclick={() => (removing = true)}>{t('site.remove')}</Button></div>{/if}
      </Card>
    {/if}
  {/snippet}
</Loaded>

{#if file}
  <Dialog title={t('site')} {onclose}>
    <Form submit={t('site.use')} onsubmit={change}>
      <TextField type="password" label={t('site.password', { name: file.name })} focused bind:value={password} />
    </Form>
  </Dialog>
{:else if removing}
  <Dialog title={t('site.remove')} {onclose}>
    <Form submit={t('site.remove')} danger onsubmit={change}><p>{t('site.remove.text')}</p></Form>
  </Dialog>
{/if}
