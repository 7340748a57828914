<script lang="ts">
  import ArchiveRestore from '@lucide/svelte/icons/archive-restore';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import { call, type NewStore } from '$lib/api';
  import { Problems, Progress, Tile } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { Task } from '$lib/work.svelte';
  import { t as security } from '../security/text';
  import LoginLayout from './LoginLayout.svelte';
  import RecoveryKey from './RecoveryKey.svelte';
  import RestorePage from './RestorePage.svelte';
  import SetUp from './SetUp.svelte';
  import { t } from './text';

  let settingUp = $state(false);
  let restoring = $state(false);
  let created = $state.raw<NewStore>();
  const opening = new Task();

  const openDemo = () => opening.run(async () => session.accept(await call('open_demo', {})));
</script>

{#if created}
  <RecoveryKey recoveryKey={created.recoveryKey} oncontinue={() => session.refresh()} />
{:else if restoring}
  <RestorePage onback={() => (restoring = false)} />
{:else if settingUp}
  <SetUp oncreated={(store) => (created = store)} onback={() => (settingUp = false)} />
{:else}
  <LoginLayout title={t('welcome')} lead={t('welcome.lead')}>
    {#if opening.busy}
      <Progress label={t('demo.opening')} />
    {:else}
      <Tile icon={ShieldCheck} title={t('setUp')} text={t('setUp.text')} onclick={() => (settingUp = true)} />
      <Tile icon={FlaskConical} title={t('demo')} text={t('demo.text')} onclick={openDemo} />
      <Tile
        icon={ArchiveRestore}
        title={security('restore')}
        text={security('restore.text')}
        onclick={() => (restoring = true)}
      />
      <Problems problems={opening.problems} />
    {/if}
  </LoginLayout>
{/if}
