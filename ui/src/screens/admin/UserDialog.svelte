<!-- @component A new user, or the name and roles of one. The children are further buttons. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { call, type Roles, type StudyRow, type User } from '$lib/api';
  import { pick, term } from '$lib/i18n';
  import { Dialog, Form, More, TextField } from '$lib/kit';
  import NewPassword from '../entrance/NewPassword.svelte';
  import RoleChoice, { ROLES } from './RoleChoice.svelte';
  import { t } from './text';

  interface Props {
    user?: User;
    studies: StudyRow[];
    administersDevice: boolean;
    onclose: () => void;
    onchange: () => Promise<void>;
    children: Snippet;
  }

  let { user, studies, administersDevice, onclose, onchange, children }: Props = $props();

  const before = untrack(() => user);
  let name = $state(before?.name ?? '');
  let fullName = $state(before?.fullName ?? '');
  let password = $state('');
  const roles = $state<Roles>(structuredClone(before?.roles) ?? { everywhere: [], domains: {} });
  let passwords = $state<NewPassword>();

  async function save() {
    if (!before) {
      if (!passwords?.confirmed()) return;
      await call('add_user', { name, fullName, roles, password });
    } else if (administersDevice) {
      await call('change_user', { name, fullName, roles });
    } else {
      const changed = Object.entries(roles.domains).filter(
        ([domain, now]) => `${now}` !== `${before.roles.domains[domain]}`,
      );
      for (const [domain, roles] of changed) await call('assign_roles', { name, domain, roles });
    }
    await onchange();
  }
</script>

<Dialog title={before?.name ?? t('add')} wide {onclose}>
  <Form submit={t('save')} onsubmit={save} actions={children}>
    {#if administersDevice}
      <div class="columns">
        {#if !before}<TextField label={t('name')} hint={t('name.hint')} focused bind:value={name} />{/if}
        <TextField label={t('fullName')} hint={t('fullName.hint')} bind:value={fullName} />
      </div>
      {#if !before}<NewPassword label={t('password')} bind:this={passwords} bind:value={password} />{/if}
      <RoleChoice label={t('everywhere.long')} bind:roles={roles.everywhere} />
    {/if}
    {#each studies as { name: domain, label } (domain)}
      <RoleChoice
        label={t('inStudy', { study: pick(label) })}
        bind:roles={() => roles.domains[domain] ?? [], (chosen) => (roles.domains[domain] = chosen)}
      />
    {/each}
    <More label={t('explain')}>
      <dl class="small">
        {#each ROLES as role (role)}
          <dt>{term(`staff.${role}`)}</dt>
          <dd class="muted">{t(`${role}.text`)}</dd>
        {/each}
      </dl>
    </More>
  </Form>
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: var(--space-2) var(--space-4);
  }
</style>
