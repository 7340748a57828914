<!-- @component A target's login, certificates and proxy. A secret that is left empty stays as stored. -->
<script lang="ts">
  import type { Credentials, Target, TargetRow } from '$lib/api';
  import { Card, More, Select, Switch, TextField } from '$lib/kit';
  import Pem from './Pem.svelte';
  import { t } from './text';

  const LOGINS = ['none', 'basic', 'bearer', 'oauth', 'certificate'] as const;

  interface Props {
    row?: TargetRow;
    target: Target;
    credentials: Credentials;
  }

  let { row, target = $bindable(), credentials = $bindable() }: Props = $props();
  const login = $derived(target.login);
</script>

{#snippet certificate()}
  <Pem
    label={t('login.certificate')}
    hint={t('certificate.hint')}
    present={Boolean(credentials.certificate ?? row?.hasCertificate)}
    onchange={(pem) => (credentials.certificate = pem)}
  />
{/snippet}

<Card>
  <Select
    label={t('login')}
    options={LOGINS.map((value) => ({ value, label: t(`login.${value}`) }))}
    bind:value={target.login}
  />
  {#if login === 'certificate'}
    {@render certificate()}
  {:else if login !== 'none'}
    <div class="columns">
      {#if login !== 'bearer'}<TextField label={t(`user.${login}`)} bind:value={target.user} />{/if}
      <TextField
        type="password"
        label={t(`secret.${login}`)}
        hint={row?.hasSecret ? t('secret.kept') : undefined}
        bind:value={() => credentials.secret ?? '', (text) => (credentials.secret = text || null)}
      />
    </div>
  {/if}
  {#if login === 'oauth'}
    <TextField label={t('tokenAddress')} hint={t('tokenAddress.hint')} bind:value={target.tokenAddress} />
    <TextField label={t('scope')} bind:value={target.scope} />
  {/if}

  <More label={t('network')}>
    <div class="stack">
      <Pem
        label={t('authority')}
        hint={t('authority.hint')}
        present={target.authority !== ''}
        onchange={(pem) => (target.authority = pem)}
      />
      {#if login !== 'certificate'}{@render certificate()}{/if}
      <TextField label={t('proxy')} hint={t('proxy.hint')} bind:value={target.proxy} />
      {#if target.proxy}
        <div class="columns">
          <TextField label={t('proxy.user')} bind:value={target.proxyUser} />
          <TextField
            type="password"
            label={t('proxy.password')}
            bind:value={() => credentials.proxyPassword ?? '', (text) => (credentials.proxyPassword = text || null)}
          />
        </div>
      {/if}
      <TextField
        label={t('timeout')}
        inputmode="numeric"
        maxlength={3}
        bind:value={
          () => String(target.timeoutSeconds || ''), (text) => (target.timeoutSeconds = Number(text.replace(/\D/g, '')))
        }
      />
      <Switch label={t('plainHttp')} hint={t('plainHttp.hint')} bind:checked={target.allowPlainHttp} />
    </div>
  </More>
</Card>
