<!-- @component Resets the password of the user named, or else changes one's own. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { Dialog, Form, TextField, toast } from '$lib/kit';
  import NewPassword from '../entrance/NewPassword.svelte';
  import { t } from './text';

  let { name, onclose }: { name?: string; onclose: () => void } = $props();

  let old = $state('');
  let password = $state('');
  let passwords = $state<NewPassword>();

  async function save() {
    if (!passwords?.confirmed()) return;
    await (name ? call('reset_password', { name, password }) : call('change_password', { old, new: password }));
    onclose();
    toast(t('passwordSet'));
  }
</script>

<Dialog title={name ? t('reset.for', { name }) : t('changePassword')} {onclose}>
  <Form submit={t('setPassword')} onsubmit={save}>
    {#if !name}
      <TextField type="password" label={t('oldPassword')} autocomplete="current-password" focused bind:value={old} />
    {/if}
    <NewPassword label={t('newPassword')} bind:this={passwords} bind:value={password} />
  </Form>
</Dialog>
