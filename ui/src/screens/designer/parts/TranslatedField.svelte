<!-- @component One text in one language, or in several side by side. It changes `texts` in place. -->
<script lang="ts">
  import RichTextEditor from '$lib/editor/RichTextEditor.svelte';
  import { languageName } from '$lib/i18n';
  import { Badge, TextField } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { setText, type Texts } from '../items';
  import { t } from '../text';

  interface Props {
    label: string;
    hint?: string;
    texts: Texts;
    /** The original first. */
    languages: string[];
    kind?: 'line' | 'lines' | 'title' | 'prose';
    /** A label that follows this title for as long as nobody has given it other words. */
    follower?: Texts;
    /** A translation is not needed. */
    optional?: boolean;
    placeholder?: string;
    readonly?: boolean;
  }

  let { label, hint, texts, languages, kind = 'line', follower, optional, placeholder, readonly }: Props = $props();
  const study = useEditedStudy();
  const values = $derived(Object.keys(study.domain.values));
  const isWritten = $derived(Object.keys(texts).length > 0);
  const wordsOf = (html = '') => new DOMParser().parseFromString(html, 'text/html').body.textContent.trim();

  function writeHtml(language: string, html: string) {
    const followerText = follower?.[language];
    if (follower && (followerText === undefined || followerText === wordsOf(texts[language]))) {
      setText(follower, language, wordsOf(html));
    }
    setText(texts, language, html);
  }
</script>

<div class="words" class:rich={kind === 'prose' || kind === 'title'}>
  {#each languages as language (language)}
    {@const name = languages.length > 1 ? `${label} (${languageName(language)})` : label}
    <div class="one">
      {#if kind === 'prose' || kind === 'title'}
        <RichTextEditor
          label={name}
          value={texts[language] ?? ''}
          onchange={(html) => writeHtml(language, html)}
          short={kind === 'title'}
          {language}
          {values}
          {readonly}
        />
      {:else}
        <TextField
          label={name}
          hint={language === languages[0] ? hint : undefined}
          rows={kind === 'lines' ? 3 : undefined}
          lang={language}
          dir="auto"
          disabled={readonly}
          {placeholder}
          bind:value={() => texts[language] ?? '', (text) => setText(texts, language, text)}
        />
      {/if}
      {#if !optional && isWritten && !texts[language]}
        <div><Badge tone="bad">{t('translation.missing')}</Badge></div>
      {/if}
    </div>
  {/each}
</div>

<style>
  .words {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr));
    gap: var(--space-4);
  }
  .rich {
    grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr));
  }
  .one {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    min-width: 0;
  }
</style>
