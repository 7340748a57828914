<!-- @component The login, which is the lock screen while `lockedFor` names a user. -->
<script lang="ts">
  import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import { call } from '$lib/api';
  import { Button, Card, Form, TextField } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import AfterRestore from '../security/backups/AfterRestore.svelte';
  import { t as security } from '../security/text';
  import LoginLayout from './LoginLayout.svelte';
  import RecoverPassword from './RecoverPassword.svelte';
  import RestorePage from './RestorePage.svelte';
  import { t } from './text';

  let { lockedFor }: { lockedFor: string | null } = $props();

  let name = $state('');
  let password = $state('');
  let recovering = $state(false);
  let restoring = $state(false);

  async function logIn() {
    try {
      session.accept(await call('log_in', { name: lockedFor ?? name, password }));
    } finally {
      password = '';
    }
  }

  const openDemo = async () => session.accept(await call('open_demo', {}));
</script>

{#if recovering}
  <RecoverPassword name={lockedFor ?? name} onback={() => (recovering = false)} />
{:else if restoring}
  <RestorePage onback={() => (restoring = false)} />
{:else}
  <LoginLayout
    title={t(lockedFor ? 'locked' : 'logIn')}
    lead={lockedFor ? t('locked.lead', { name: lockedFor }) : undefined}
  >
    <AfterRestore />
    <Card>
      <Form submit={t(lockedFor ? 'unlock' : 'logIn')} onsubmit={logIn}>
        {#if !lockedFor}<TextField label={t('name')} autocomplete="username" focused bind:value={name} />{/if}
        <TextField
          type="password"
          label={t('password')}
          autocomplete="current-password"
          focused={lockedFor !== null}
          bind:value={password}
        />
        {#snippet actions()}
          <Button variant="quiet" onclick={() => (recovering = true)}>{t('forgotten')}</Button>
        {/snippet}
      </Form>
    </Card>
    {#if lockedFor}
      <Button variant="quiet" onclick={() => session.logOut()}>{t('someoneElse')}</Button>
    {:else}
      <div class="row" style:justify-content="center">
        <Button variant="quiet" icon={FlaskConical} onclick={openDemo}>{t('demo')}</Button>
        <Button variant="quiet" icon={ArchiveRestore} onclick={() => (restoring = true)}>{security('restore')}</Button>
      </div>
    {/if}
  </LoginLayout>
{/if}
