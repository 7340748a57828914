<!-- @component Who signs besides those whom the template requires. -->
<script lang="ts">
  import { roleName } from '$lib/i18n';
  import { Checkbox } from '$lib/kit';
  import { t } from '../text';

  interface Props {
    chosen: string[];
    /** Roles with their labels; the standard ones if no template is chosen yet. */
    roles?: [string, string][];
    onchange: (chosen: string[]) => unknown;
  }

  const STANDARD = ['guardian', 'guardian2', 'assent', 'witness', 'interpreter'];

  let { chosen, roles, onchange }: Props = $props();

  const labelled = $derived(roles ?? STANDARD.map((role): [string, string] => [role, roleName(role)]));

  // The boxes show at once what the desk will make of them: a second guardian comes with a first.
  function toggle(role: string, on: boolean) {
    if (on) {
      const added = role === 'guardian2' ? [role, 'guardian'] : [role];
      onchange([...new Set([...chosen, ...added])]);
    } else {
      const removed = role === 'guardian' ? [role, 'guardian2'] : [role];
      onchange(chosen.filter((other) => !removed.includes(other)));
    }
  }
</script>

<p class="muted">{t('whoSigns.hint')}</p>
<div class="columns">
  {#each labelled as [role, label] (role)}
    <Checkbox {label} bind:checked={() => chosen.includes(role), (on) => toggle(role, on)} />
  {/each}
</div>

<style>
  .columns {
    gap: 0 var(--space-4);
  }
</style>
