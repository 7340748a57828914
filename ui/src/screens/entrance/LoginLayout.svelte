<!-- @component The frame of every screen before login. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Brand from '../../frame/Brand.svelte';
  import LanguageChoice from '../../frame/LanguageChoice.svelte';

  let { title, lead, children }: { title: string; lead?: string; children: Snippet } = $props();
</script>

<div class="entrance">
  <header class="row"><Brand /><LanguageChoice hideLabel /></header>
  <main class="stack">
    <div class="titles">
      <h1 tabindex="-1" {@attach (heading) => heading.focus()}>{title}</h1>
      {#if lead}<p class="muted">{lead}</p>{/if}
    </div>
    {@render children()}
  </main>
</div>

<style>
  .entrance {
    display: flex;
    flex-direction: column;
    min-height: 100dvh;
    padding: var(--space-5);
    background: linear-gradient(var(--accent-soft), var(--canvas) 28rem);
  }
  header {
    justify-content: space-between;
  }
  main {
    width: min(38rem, 100%);
    margin: auto;
    padding-bottom: var(--space-7);
  }
  .titles {
    padding-block: var(--space-4) var(--space-2);
    text-align: center;
    text-wrap: balance;
  }
  p {
    margin-top: var(--space-2);
  }
</style>
