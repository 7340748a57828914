<!-- @component Users and the device. Whoever administers only some studies can give roles in those, and no more. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { call, type StaffRole, type User } from '$lib/api';
  import { pick, term } from '$lib/i18n';
  import { Button, Loaded, Page, Table } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { load } from '$lib/work.svelte';
  import DeviceSettings from './DeviceSettings.svelte';
  import PasswordDialog from './PasswordDialog.svelte';
  import RemoveUserDialog from './RemoveUserDialog.svelte';
  import { t } from './text';
  import UserDialog from './UserDialog.svelte';

  let open = $state.raw<{ dialog: 'edit'; user?: User } | { dialog: 'password' | 'remove'; user: User }>();
  const loaded = load(() => Promise.all([call('list_users', {}), call('list_studies', {})]));
  const studies = $derived(loaded.value?.[1].filter(({ rights }) => rights.includes('administer')) ?? []);
  const administersDevice = $derived(session.canEverywhere('administer'));

  function roleLines({ roles }: User) {
    const places: [string, StaffRole[] | undefined][] = studies.map(({ name, label }) => [
      pick(label),
      roles.domains[name],
    ]);
    places.unshift([t('everywhere'), roles.everywhere]);
    return places.flatMap(([place, held]) =>
      held?.length ? `${place}: ${held.map((role) => term(`staff.${role}`)).join(', ')}` : [],
    );
  }

  const onclose = () => (open = undefined);

  /** One's own roles may be among what has changed. */
  async function onchange() {
    onclose();
    await session.refresh();
    loaded.reload();
  }
</script>

<Page title={t(administersDevice ? 'heading' : 'title')}>
  {#snippet actions()}
    {#if administersDevice}<Button icon={Plus} onclick={() => (open = { dialog: 'edit' })}>{t('add')}</Button>{/if}
  {/snippet}

  <Loaded from={loaded}>
    {#snippet children([users])}
      <Table
        label={t('title')}
        columns={[t('name'), t('fullName'), t('roles')]}
        rows={users}
        open={(user) => (open = { dialog: 'edit', user })}
      >
        {#snippet lead({ name })}{name}{/snippet}
        {#snippet cells(user)}
          <td><bdi>{user.fullName}</bdi></td>
          <td>
            {#each roleLines(user) as line, index (index)}<p>{line}</p>{:else}<p class="muted">{t('noRoles')}</p>{/each}
          </td>
        {/snippet}
      </Table>
    {/snippet}
  </Loaded>

  {#if administersDevice && session.login}<DeviceSettings device={session.login.device} />{/if}
</Page>

{#if open?.dialog === 'edit'}
  {@const { user } = open}
  <UserDialog {user} {studies} {administersDevice} {onclose} {onchange}>
    {#if user && administersDevice}
      <Button onclick={() => (open = { dialog: 'password', user })}>{t('reset')}</Button>
      <Button variant="quiet" onclick={() => (open = { dialog: 'remove', user })}>{t('remove')}</Button>
    {/if}
  </UserDialog>
{:else if open?.dialog === 'password'}
  <PasswordDialog name={open.user.name} {onclose} />
{:else if open?.dialog === 'remove'}
  <RemoveUserDialog name={open.user.name} {onclose} {onchange} />
{/if}
