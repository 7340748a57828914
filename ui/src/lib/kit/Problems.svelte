<!-- @component Errors or warnings of the core; nothing if there are none. With `ongo`, one tap leads to a problem's place. -->
<script lang="ts">
  import type { Place, Problem } from '../api';
  import { pick } from '../i18n';
  import Notice from './Notice.svelte';

  interface Props {
    problems: Problem[];
    tone?: 'bad' | 'warn' | 'accent';
    title?: string;
    language?: string;
    ongo?: (place: Place) => void;
  }

  let { problems, tone = 'bad', title, language, ongo }: Props = $props();
</script>

{#if problems.length > 0}
  <Notice {tone} {title} reveal={tone === 'bad'}>
    <ul class:several={problems.length > 1}>
      {#each problems as { text, place }, index (index)}
        <li>
          {#if ongo && place}
            <button type="button" onclick={() => ongo(place)}>{pick(text, language)}</button>
          {:else}
            {pick(text, language)}
          {/if}
        </li>
      {/each}
    </ul>
  </Notice>
{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  .several li + li {
    margin-top: var(--space-2);
    padding-top: var(--space-2);
    border-top: 1px solid color-mix(in srgb, currentColor 15%, transparent);
  }
  button {
    width: 100%;
    min-height: var(--target);
    margin-block: calc(-1 * var(--space-2));
    padding: var(--space-2) 0;
    border: 0;
    background: none;
    text-align: start;
    text-decoration: underline;
    text-underline-offset: 0.2em;
  }
</style>
