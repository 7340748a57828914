<!-- @component A signature given while staff hold the device, with the password or the word that stands for it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { SignerState } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Checkbox, Dialog, Problems, TextField } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import Signing from '../signing/Signing.svelte';
  import { SigningTurn } from '../signing/turn.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession, signer, onclose }: { draftSession: DraftSession; signer: SignerState; onclose: () => void } =
    $props();

  const turn = untrack(() => new SigningTurn(draftSession, signer.role));
  const isPhysician = turn.role === 'physician';
  const { demoPassword, user } = session.login ?? {};
  let withoutAccount = $state(!isPhysician);
  let name = $state(demoPassword ? (user?.name ?? '') : '');
  let password = $state('');

  async function proceed() {
    const staff = withoutAccount ? undefined : { name, password };
    password = '';
    if (await turn.proceed(staff)) onclose();
  }
</script>

<Dialog title={t('sign.title', { signer: pick(signer.label) })} wide {onclose}>
  <Signing {turn} />
  {#if turn.hasPen}
    {#if !withoutAccount}
      <div class="columns">
        <TextField label={t('userName')} hint={t('userName.hint')} bind:value={name} />
        <TextField
          type="password"
          label={t('password')}
          hint={demoPassword ? t('password.demo', { password: demoPassword }) : undefined}
          bind:value={password}
        />
      </div>
    {/if}
    {#if !isPhysician}
      <Checkbox label={t('noAccount')} bind:checked={withoutAccount} />
    {:else if draftSession.view.vouchingAllowed}
      <Checkbox label={t('vouch', { name: session.displayName })} bind:checked={withoutAccount} />
    {/if}
  {/if}
  <Problems problems={turn.task.problems} />
  {#snippet actions()}
    <Button variant="primary" disabled={turn.hasPen && !withoutAccount && !name.trim()} onclick={proceed}>
      {t(turn.hasPen ? 'sign.confirm' : 'next')}
    </Button>
  {/snippet}
</Dialog>
