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

  function toggle(role: string, on: boolean) {
    const others = chosen.filter((other) => other !== role && (on || role !== 'guardian' || other !== 'guardian2'));
    onchange(on ? [...new Set([...others, role, ...(role === 'guardian2' ? ['guardian'] : [])])] : others);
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
