<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import { t } from '../text';

  let { title, names, ended = false }: { title: string; names: string[]; ended?: boolean } = $props();
  const Mark = $derived(ended ? X : Check);
</script>

<section>
  <h2>{title}</h2>
  <ul>
    {#each names as name, index (index)}
      <li><Mark size="1.2em" color="var(--{ended ? 'bad' : 'good'})" /><bdi>{name}</bdi></li>
    {:else}
      <li class="muted">{t('nothing')}</li>
    {/each}
  </ul>
</section>

<style>
  section {
    padding: 1em;
    border: 1px solid var(--line);
    border-radius: var(--radius-l);
    background: var(--surface);
  }
  h2 {
    font-size: 1em;
  }
  ul {
    padding: 0;
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }
  li {
    display: flex;
    align-items: center;
    gap: 0.5em;
    margin-top: 0.5em;
  }
</style>
