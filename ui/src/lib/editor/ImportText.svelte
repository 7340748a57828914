<!-- @component A dialog that splits a Word or Markdown file into modules. It calls `onsections`, then `onclose`. -->
<script lang="ts" module>
  export interface ImportedSection {
    name: string;
    /** HTML, as is `text`. */
    title: string;
    text: string;
  }
</script>

<script lang="ts">
  import { call } from '../api';
  import { Button, Dialog, FilePicker, Loaded, Problems, RichText, Segmented } from '../kit';
  import { load } from '../work.svelte';
  import { t } from './text';

  interface Props {
    onsections: (sections: ImportedSection[]) => unknown;
    onclose: () => void;
  }

  let { onsections, onclose }: Props = $props();
  let file = $state.raw<File>();
  let level = $state<number>();
  const outline = load(async () => (file ? call('split_text', { level }, file) : null));
  const sections = $derived(outline.value?.sections ?? []);

  function chooseFile(picked: File) {
    file = picked;
    level = undefined;
  }

  async function add() {
    await onsections(sections.map(({ name, title, text }) => ({ name, title, text })));
    onclose();
  }
</script>

<Dialog title={t('import')} wide {onclose}>
  <FilePicker
    hint={file?.name ?? t('import.hint')}
    accept=".docx,.md,.markdown,.txt,.doc,.odt"
    compact={!!file}
    onpick={([picked]) => chooseFile(picked)}
  />
  <Loaded from={outline}>
    {#snippet children(found)}
      {#if found}
        <Problems problems={found.notes} tone="warn" />
        {#if found.levels.length > 0}
          <Segmented
            label={t('import.level')}
            value={found.level}
            options={[
              ...found.levels.map((value) => ({ value, label: t('import.heading', { level: value }) })),
              { value: 0, label: t('import.whole') },
            ]}
            onchange={(chosen) => (level = chosen)}
          />
        {:else}
          <p class="muted">{t('import.noHeadings')}</p>
        {/if}
        <div class="sections">
          {#each found.sections as { name, blocks } (name)}
            <details>
              <summary>
                <strong dir="auto">{name}</strong>
                {#if blocks.length === 0}<span class="small muted">{t('import.onlyTitle')}</span>{/if}
              </summary>
              <div dir="auto"><RichText {blocks} level={3} /></div>
            </details>
          {/each}
        </div>
      {/if}
    {/snippet}
  </Loaded>
  {#snippet actions()}
    <Button onclick={onclose}>{t('cancel')}</Button>
    <Button variant="primary" disabled={sections.length === 0 || outline.busy} onclick={add}>
      {sections.length > 0 ? t('import.add', { count: sections.length }) : t('import.addNone')}
    </Button>
  {/snippet}
</Dialog>

<style>
  .sections {
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  details + details {
    border-top: 1px solid var(--line);
  }
  summary {
    min-height: var(--target);
    padding: var(--space-3) var(--space-4);
  }
  strong {
    margin-inline: var(--space-1);
    font-weight: 600;
  }
  details div {
    padding: 0 var(--space-4) var(--space-4);
  }
</style>
