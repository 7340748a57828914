<!-- @component A list to search and choose from. A refused choice is explained above it. -->
<script lang="ts" generics="T">
  import { Problems, TextField } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import { t } from '../text';

  interface Props {
    label: string;
    hint?: string;
    options: { value: T; title: string; text: string }[];
    onchoose: (value: T) => unknown;
  }

  let { label, hint, options, onchoose }: Props = $props();
  const task = new Task();
  let query = $state('');

  /** The MII spells some umlauts out. */
  const fold = (text: string) => text.toLowerCase().replace(/[äöü]/g, (letter) => `${letter.normalize('NFD')[0]}e`);
  const words = $derived(fold(query).split(/\s+/));
  const found = $derived(
    options.filter(({ title, text }) => words.every((word) => fold(`${title} ${text}`).includes(word))),
  );
</script>

<TextField type="search" {label} {hint} focused bind:value={query} />
<Problems problems={task.problems} />
<ul class="unmarked">
  {#each found as { value, title, text }, index (index)}
    <li>
      <button type="button" onclick={() => task.run(() => onchoose(value))}>
        <strong>{title}</strong>
        <span class="small muted">{text}</span>
      </button>
    </li>
  {:else}
    <li class="muted">{t('nothingFound')}</li>
  {/each}
</ul>

<style>
  button {
    display: grid;
    width: 100%;
    min-height: var(--target);
    padding: var(--space-2) var(--space-3);
    border: 0;
    border-bottom: 1px solid var(--line);
    background: none;
    text-align: start;
  }
  button:hover {
    background: var(--accent-soft);
  }
</style>
