<script lang="ts">
  import type { Inline } from '../api';
  import { textColor, cssLength, semanticTags, backgroundColor } from './richtext';

  let { inline }: { inline: Inline } = $props();
</script>

{#snippet wrapped(text: string, [tag, ...inner]: string[])}
  {#if tag}<svelte:element this={tag}>{@render wrapped(text, inner)}</svelte:element>{:else}{text}{/if}
{/snippet}

{#if inline.kind === 'text'}
  {@const { style } = inline}
  <!-- A link is shown but leads nowhere: a participant must not be able to leave the app. -->
  <span
    class:link={style.link}
    title={style.link}
    style:color={textColor(style.color)}
    style:background={backgroundColor(style.highlight)}
    style:font-size={style.size === null ? undefined : `${style.size}em`}
    style:font-family={style.font}
  >
    {@render wrapped(inline.text, semanticTags(style))}
  </span>
{:else if inline.kind === 'image'}
  <img src="data:{inline.mime};base64,{inline.data}" alt={inline.alt} style:width={cssLength(inline.width)} />
{:else}
  <br />
{/if}

<style>
  .link {
    text-decoration: underline;
  }
  img {
    max-width: 100%;
    background: white;
    vertical-align: middle;
  }
</style>
