<script lang="ts">
  import Toggle, { type ToggleProps } from './Toggle.svelte';

  let { checked = $bindable(), ...rest }: ToggleProps = $props();
</script>

<Toggle bind:checked {...rest} />
