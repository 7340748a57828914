<script lang="ts">
  import { call } from '$lib/api';
  import { Dialog, Form, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { t } from './text';

  let { onclose }: { onclose: () => void } = $props();
  const study = $state({ name: '', organization: '', idType: 'Pseudonym' });

  async function create() {
    const name = study.name.trim();
    await call('create_study', { ...study, name });
    go('designer', name);
  }
</script>

<Dialog title={t('new')} {onclose}>
  <Form submit={t('new.create')} disabled={!study.name.trim()} onsubmit={create}>
    <TextField label={t('new.name')} hint={t('new.name.hint')} maxlength={50} focused bind:value={study.name} />
    <TextField label={t('new.organization')} hint={t('new.organization.hint')} bind:value={study.organization} />
    <TextField label={t('new.idType')} hint={t('new.idType.hint')} bind:value={study.idType} />
  </Form>
</Dialog>
