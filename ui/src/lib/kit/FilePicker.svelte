<!-- @component Takes files by dialog or by drop. The core tells what they are, so `accept` only narrows the dialog. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import { t } from './text';

  interface Props {
    label?: string;
    hint?: string;
    accept?: string;
    multiple?: boolean;
    compact?: boolean;
    onpick: (files: [File, ...File[]]) => unknown;
  }

  let { label, hint, accept, multiple = false, compact = false, onpick }: Props = $props();
  let over = $state(false);

  function take(files: FileList | null | undefined) {
    const [first, ...others] = files ?? [];
    if (first) onpick(multiple ? [first, ...others] : [first]);
  }

  function chosen({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    take(input.files);
    // The same file can then be chosen again after it was repaired.
    input.value = '';
  }

  function drag(event: DragEvent) {
    event.preventDefault();
    over = event.type === 'dragover';
    if (event.type === 'drop') take(event.dataTransfer?.files);
  }
</script>

<label class:over class:compact ondragover={drag} ondragleave={drag} ondrop={drag}>
  <input class="visually-hidden" type="file" {accept} {multiple} onchange={chosen} />
  <FileUp size={compact ? 24 : 40} strokeWidth={1.75} color="var(--accent)" />
  <span>
    <strong>{label ?? t(multiple ? 'chooseFiles' : 'chooseFile')}</strong>
    {t(multiple ? 'orDropMany' : 'orDrop')}
  </span>
  {#if hint}<span class="small muted">{hint}</span>{/if}
</label>

<style>
  label {
    position: relative;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: var(--space-7) var(--space-5);
    border: 2px dashed var(--edge);
    border-radius: var(--radius-l);
    background: var(--surface);
    text-align: center;
    cursor: pointer;
  }
  .compact {
    flex-flow: row wrap;
    padding: var(--space-4);
  }
  label:hover,
  .over {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  label:has(:focus-visible) {
    outline: 3px solid var(--accent);
    outline-offset: 2px;
  }
  strong {
    color: var(--accent);
    font-weight: 650;
  }
</style>
