<script lang="ts">
  import { call } from '$lib/api';
  import { Button, Card, Form, TextField } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import LoginLayout from './LoginLayout.svelte';
  import NewPassword from './NewPassword.svelte';
  import { t } from './text';

  let { name, onback }: { name: string; onback: () => void } = $props();

  const entered = $state({ recoveryKey: '', password: '' });
  let password: NewPassword;

  async function recover() {
    if (password.confirmed()) session.accept(await call('recover', { name, ...entered }));
  }
</script>

<LoginLayout title={t('recover')} lead={t('recover.lead')}>
  <Card>
    <Form submit={t('recover.submit')} onsubmit={recover}>
      <TextField label={t('key')} focused bind:value={entered.recoveryKey} />
      <TextField label={t('name')} autocomplete="username" bind:value={name} />
      <NewPassword label={t('newPassword')} bind:value={entered.password} bind:this={password} />
      {#snippet actions()}<Button variant="quiet" onclick={onback}>{t('back')}</Button>{/snippet}
    </Form>
  </Card>
</LoginLayout>
