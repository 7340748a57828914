<!-- @component In groups, to be compared by eye. Copying it gives one word. -->
<script lang="ts">
  let { label, value }: { label: string; value: string } = $props();
</script>

<dl>
  <dt class="small muted">{label}</dt>
  <dd>
    {#each value.match(/.{1,8}/g) ?? [] as group, index (index)}<span>{group}</span>{/each}
  </dd>
</dl>

<style>
  dd {
    font-family: ui-monospace, monospace;
    font-size: var(--text-s);
  }
  span {
    display: inline-block;
    margin-inline-end: 0.6em;
  }
</style>
