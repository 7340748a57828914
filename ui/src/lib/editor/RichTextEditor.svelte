<!-- @component Edits one rich text. `onchange` is called only for the author's edits, with HTML that differs by them alone. -->
<script lang="ts" module>
  export interface EditorProps {
    value: string;
    onchange?: (html: string) => void;
    /** Of the text; it decides the direction of writing. */
    language: string;
    label: string;
    hideLabel?: boolean;
    readonly?: boolean;
    /** The names of the site values. */
    values?: string[];
    /** For a title: one line high, and with a toolbar only once it has been entered. */
    short?: boolean;
  }
</script>

<script lang="ts">
  import { Progress } from '../kit';

  let props: EditorProps = $props();
</script>

<!-- TipTap is large, and only authors need it. -->
{#await import('./TipTapEditor.svelte')}
  <Progress label={props.label} />
{:then { default: TipTapEditor }}
  <TipTapEditor {...props} />
{/await}
