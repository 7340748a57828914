<script lang="ts" module>
  import type { StaffRole } from '$lib/api';

  export const ROLES: StaffRole[] = ['administrator', 'author', 'nurse', 'quality', 'readOnly'];
</script>

<script lang="ts">
  import { term } from '$lib/i18n';
  import { Checkbox } from '$lib/kit';

  let { label, roles = $bindable() }: { label: string; roles: StaffRole[] } = $props();

  function set(changed: StaffRole, held: boolean) {
    roles = ROLES.filter((role) => (role === changed ? held : roles.includes(role)));
  }
</script>

<fieldset>
  <legend class="small">{label}</legend>
  <div class="row">
    {#each ROLES as role (role)}
      <Checkbox label={term(`staff.${role}`)} bind:checked={() => roles.includes(role), (held) => set(role, held)} />
    {/each}
  </div>
</fieldset>

<style>
  legend {
    font-weight: 600;
  }
  div {
    gap: 0 var(--space-5);
  }
</style>
