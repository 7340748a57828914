<!-- @component The frame of a screen: its one h1, its actions, and an optional bar that stays at the bottom. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { t } from './text';

  interface Props {
    title: string;
    lead?: string;
    width?: 'narrow' | 'normal' | 'full';
    back?: () => unknown;
    backLabel?: string;
    actions?: Snippet;
    footer?: Snippet;
    children: Snippet;
  }

  let { title, lead, width = 'normal', back, backLabel, actions, footer, children }: Props = $props();
</script>

<div class="page {width}">
  <div class="content">
    <header class="row">
      {#if back}<Button icon={ArrowLeft} label={backLabel ?? t('back')} onclick={back} />{/if}
      <div class="titles">
        <h1 tabindex="-1" {@attach (heading) => heading.focus()}>{title}</h1>
        {#if lead}<p class="muted">{lead}</p>{/if}
      </div>
      {#if actions}<div class="row">{@render actions()}</div>{/if}
    </header>
    {@render children()}
  </div>
  {#if footer}
    <footer><div class="row">{@render footer()}</div></footer>
  {/if}
</div>

<style>
  .page {
    --width: 72rem;
    --margin: clamp(var(--space-4), 3.2vw, 2.5rem);
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
  }
  .narrow {
    --width: 52rem;
  }
  .full {
    --width: none;
    --margin: var(--space-5);
  }
  .content,
  footer div {
    width: 100%;
    max-width: var(--width);
    margin-inline: auto;
    padding-inline: var(--margin);
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-5);
    padding-block: var(--space-6);
  }
  header {
    align-items: start;
    gap: var(--space-4);
  }
  .titles {
    flex: 1 1 16rem;
    min-width: 0;
  }
  h1 {
    padding-block: var(--space-1);
    scroll-margin-top: 100vh;
  }
  footer {
    position: sticky;
    bottom: 0;
    z-index: 1;
    padding-block: var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  footer div {
    justify-content: end;
  }
</style>
