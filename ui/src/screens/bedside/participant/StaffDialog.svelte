<!-- @component Asks for a staff password: to end participant mode, or for `onconfirm`. -->
<script lang="ts">
  import { call, type StaffPassword } from '$lib/api';
  import { Dialog, Form, More, TextField } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { resume } from '../routes';
  import { t } from '../text';

  interface Props {
    /** The draft to open for staff afterwards. */
    leave?: string;
    onconfirm?: (staff: StaffPassword) => Promise<unknown>;
    onclose: () => void;
  }

  let { leave, onconfirm, onclose }: Props = $props();

  let name = $state('');
  let password = $state('');
  const demoPassword = $derived(session.login?.demoPassword);

  async function confirm() {
    const staff = { name, password };
    const draft = leave;
    password = '';
    if (draft === undefined) return onconfirm?.(staff).then(onclose);
    session.accept(await call('take_back', { staff }));
    resume(draft);
  }
</script>

<Dialog title={t(leave === undefined ? 'question.clear' : 'takeBack')} {onclose}>
  <Form submit={t('confirm')} onsubmit={confirm}>
    <TextField
      type="password"
      label={t('password.staff')}
      hint={demoPassword ? t('password.demo', { password: demoPassword }) : undefined}
      focused
      bind:value={password}
    />
    {#if !demoPassword}
      <More label={t('colleague')}><TextField label={t('userName')} bind:value={name} /></More>
    {/if}
  </Form>
</Dialog>
