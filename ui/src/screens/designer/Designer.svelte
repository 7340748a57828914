<!-- @component The path is `[domain, tab?]` for the study, or `[domain, kind, key]` for one of its items. -->
<script lang="ts">
  import StudyEditor from './StudyEditor.svelte';

  let { path }: { path: string[] } = $props();
  const domain = $derived(path[0] ?? '');
</script>

{#key domain}<StudyEditor name={domain} part={path[1]} key={path[2]} />{/key}
