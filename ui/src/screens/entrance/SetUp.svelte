<script lang="ts">
  import { call, type NewStore } from '$lib/api';
  import { Button, Card, Form, TextField } from '$lib/kit';
  import LoginLayout from './LoginLayout.svelte';
  import NewPassword from './NewPassword.svelte';
  import { t } from './text';

  let { oncreated, onback }: { oncreated: (store: NewStore) => void; onback: () => void } = $props();

  const entered = $state({ site: '', name: '', password: '' });
  let password: NewPassword;

  async function create() {
    if (password.confirmed()) oncreated(await call('create_store', entered));
  }
</script>

<LoginLayout title={t('setUp')} lead={t('setUp.lead')}>
  <Card>
    <Form submit={t('create')} onsubmit={create}>
      <TextField label={t('site')} hint={t('site.hint')} focused bind:value={entered.site} />
      <TextField label={t('name')} autocomplete="username" bind:value={entered.name} />
      <NewPassword label={t('password')} bind:value={entered.password} bind:this={password} />
      {#snippet actions()}<Button variant="quiet" onclick={onback}>{t('back')}</Button>{/snippet}
    </Form>
  </Card>
</LoginLayout>
