<!-- @component What surrounds each page of a form: progress, text size, language, reading aloud, and the way on. -->
<script lang="ts" module>
  const SIZES = [1.25, 1.5, 1.85, 2.3];
</script>

<script lang="ts">
  import AArrowDown from '@lucide/svelte/icons/a-arrow-down';
  import AArrowUp from '@lucide/svelte/icons/a-arrow-up';
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import Square from '@lucide/svelte/icons/square';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import type { Snippet } from 'svelte';
  import type { FormView } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Button, Progress, Select } from '$lib/kit';
  import { say, wording } from '../text';
  import { speech } from './speech.svelte';

  interface Props {
    form: FormView;
    /** From 1. */
    step: number;
    steps: number;
    /** Names what is shown. When it changes, reading starts at the top. */
    page: string;
    /** What can be read aloud. */
    passages?: string[];
    onlanguage?: (language: string) => unknown;
    tools?: Snippet;
    banner?: Snippet;
    footer: Snippet;
    children: Snippet;
  }

  let { form, step, steps, page, passages = [], onlanguage, tools, banner, footer, children }: Props = $props();

  let size = $state(0);
  let sheet = $state<HTMLElement>();
  /** Not everyone knows that a page scrolls, so a button says so. */
  let goesOn = $state(false);
  const progress = $derived(say(form, 'step', { step, steps }));
  const shown = $derived(`${form.language} ${page}`);

  $effect(() => {
    void shown;
    return speech.stop;
  });

  function watchEnd(end: HTMLElement) {
    const observer = new IntersectionObserver((seen) => (goesOn = seen.at(-1)?.isIntersecting === false));
    observer.observe(end);
    return () => observer.disconnect();
  }

  const readOn = () => sheet?.scrollBy({ top: sheet.clientHeight * 0.7, behavior: 'smooth' });

  function startAtTop(sheet: HTMLElement) {
    // The button that led here may be gone. Focus that is elsewhere, as beside a preview, stays there.
    const focused = document.activeElement;
    if (focused === document.body || focused?.closest('.tablet > footer')) sheet.querySelector('h1')?.focus();
  }
</script>

<div class="tablet" lang={wording(form.language)}>
  <header>
    <div class="progress">
      <span>{progress}</span>
      <Progress label={progress} value={step} max={steps} />
    </div>
    <div class="row">
      {#if passages.length > 0 && speech.voiceFor(form.language)}
        {#if speech.speaking}
          <Button icon={Square} onclick={speech.stop}>{say(form, 'speech.stop')}</Button>
        {:else}
          <Button icon={Volume2} onclick={() => speech.start(form.language, passages)}>{say(form, 'speech')}</Button>
        {/if}
      {/if}
      <Button icon={AArrowDown} label={say(form, 'smaller')} disabled={size === 0} onclick={() => size--} />
      <Button icon={AArrowUp} disabled={size === SIZES.length - 1} onclick={() => size++}>{say(form, 'larger')}</Button>
      {#if onlanguage && form.languages.length > 1}
        <Select
          label={say(form, 'language')}
          hideLabel
          value={form.language}
          options={form.languages.map((value) => ({ value, label: languageName(value, value) }))}
          onchange={onlanguage}
        />
      {/if}
      {@render tools?.()}
    </div>
  </header>
  {@render banner?.()}
  {#key page}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a page of text alone must scroll by keyboard) -->
    <section class="sheet" aria-label={progress} tabindex="0" bind:this={sheet} {@attach startAtTop}>
      <div class="stack" style:--text-m="{SIZES[size]}rem">
        {@render children()}<span class="end" {@attach watchEnd}></span>
      </div>
    </section>
  {/key}
  {#if goesOn}
    <div class="more"><span><Button icon={ArrowDown} onclick={readOn}>{say(form, 'readOn')}</Button></span></div>
  {/if}
  <footer>{@render footer()}</footer>
</div>

<style>
  .tablet {
    display: flex;
    flex: 1;
    flex-direction: column;
    height: 100%;
    min-height: 0;
    background: var(--surface);
  }
  header,
  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--space-2) var(--space-4);
    padding: var(--space-3) var(--space-5);
    background: var(--canvas);
  }
  header {
    border-bottom: 1px solid var(--line);
  }
  footer {
    border-top: 1px solid var(--line);
  }
  .progress {
    display: grid;
    flex: 1 1 8rem;
    gap: var(--space-1);
    max-width: 22rem;
    font-weight: 600;
  }
  .sheet {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow-y: auto;
    outline-offset: -3px;
    scroll-padding-bottom: 5rem;
  }
  .sheet > div {
    --gap: 1.1em;
    --text-s: calc(0.9 * var(--text-m));
    position: relative;
    max-width: 44em;
    margin-inline: auto;
    padding: var(--space-6) var(--space-6) var(--space-7);
    font-size: var(--text-m);
  }
  .sheet :global(h1) {
    font-size: 1.5em;
    scroll-margin-top: 100vh;
  }
  /* Justified lines tear open in large type. */
  .sheet :global([style*='justify']) {
    text-align: start !important;
  }
  .end {
    position: absolute;
    bottom: 3.5rem;
    width: 1px;
    height: 1px;
  }
  .more {
    position: relative;
  }
  .more span {
    position: absolute;
    inset: auto 0 0;
    padding: var(--space-5) 0 var(--space-2);
    background: linear-gradient(transparent, var(--surface) 70%);
    text-align: center;
    pointer-events: none;
  }
  .more :global(button) {
    pointer-events: auto;
  }
</style>
