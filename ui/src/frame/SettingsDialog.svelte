<script lang="ts">
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import SunMoon from '@lucide/svelte/icons/sun-moon';
  import { Button, Dialog, Segmented } from '$lib/kit';
  import { preferences, themes } from '$lib/preferences.svelte';
  import { session } from '$lib/session.svelte';
  import PasswordDialog from '../screens/admin/PasswordDialog.svelte';
  import LanguageChoice from './LanguageChoice.svelte';
  import { t } from './text';

  let { onclose }: { onclose: () => void } = $props();

  let changingPassword = $state(false);

  const icons = { system: SunMoon, light: Sun, dark: Moon };
  const options = $derived(themes.map((value) => ({ value, label: t(`theme.${value}`), icon: icons[value] })));
</script>

{#if changingPassword}
  <PasswordDialog {onclose} />
{:else}
  <Dialog title={t('settings')} {onclose}>
    <LanguageChoice />
    <Segmented label={t('theme')} {options} bind:value={preferences.theme} />
    {#if !session.demo}<div><Button onclick={() => (changingPassword = true)}>{t('changePassword')}</Button></div>{/if}
  </Dialog>
{/if}
