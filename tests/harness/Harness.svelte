<!-- @component The editor, the import and the comparison on a page of their own. `window.harness` is their owner's state. -->
<script>
  import Comparison from '$lib/comparison/Comparison.svelte';
  import ImportText from '$lib/editor/ImportText.svelte';
  import RichTextEditor from '$lib/editor/RichTextEditor.svelte';

  const state = $state({ value: '', language: 'en', readonly: false, importing: false, sections: [], versions: null });
  window.harness = state;
</script>

<main>
  <h1>Harness</h1>
  <RichTextEditor
    label="Text"
    value={state.value}
    language={state.language}
    readonly={state.readonly}
    values={['Clinic']}
    onchange={(html) => (state.value = html)}
  />
  {#if state.importing}
    <ImportText onsections={(sections) => (state.sections = sections)} onclose={() => (state.importing = false)} />
  {/if}
  {#if state.versions}<Comparison {...state.versions} />{/if}
</main>
