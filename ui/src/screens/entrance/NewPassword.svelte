<!-- @component A password typed twice. -->
<script lang="ts">
  import { TextField } from '$lib/kit';
  import { t } from './text';

  let { label, value = $bindable() }: { label: string; value: string } = $props();
  let repeated = $state('');
  let compared = $state(false);

  /** Says whether both agree, and from now on shows it if they do not. */
  export function confirmed() {
    compared = true;
    return value === repeated;
  }
</script>

<div class="columns">
  <TextField type="password" {label} hint={t('password.hint')} autocomplete="new-password" bind:value />
  <TextField
    type="password"
    label={t('repeat')}
    error={compared && value !== repeated ? t('repeat.differs') : undefined}
    autocomplete="new-password"
    bind:value={repeated}
  />
</div>
