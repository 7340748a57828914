<!-- @component Labelled values. Those without a value are left out. -->
<script lang="ts">
  let { facts }: { facts: [label: string, value: string | null | undefined][] } = $props();
</script>

<dl>
  {#each facts.filter(([, value]) => value) as [label, value], index (index)}
    <div>
      <dt class="small muted">{label}</dt>
      <dd><bdi>{value}</bdi></dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(11rem, 100%), 1fr));
    gap: var(--space-4) var(--space-5);
  }
  dd {
    font-weight: 550;
    white-space: pre-line;
  }
</style>
