<script lang="ts">
  import { call, type TemplateRow } from '$lib/door';
  import { languageName, pick } from '$lib/i18n';
  import { Button, Loaded, Page, PdfPages, Segmented } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import Release from './Release.svelte';
  import { t } from './text';

  interface Props {
    template: TemplateRow;
    mayRelease: boolean;
    onreleased: () => void;
  }

  let { template, mayRelease, onreleased }: Props = $props();

  let releasing = $state(false);
  let language = $derived(template.languages.find((tag) => tag === preferences.language) ?? template.languages[0]);
  const pages = load(() => call('print_blank', { template: template.key, language }));
</script>

<Page
  title={pick(template.label)}
  lead="{pick(template.kindLabel)} · {t('version')} {template.version}"
  back={() => go('studies')}
  width="narrow"
>
  {#snippet actions()}
    {#if mayRelease && !template.released}
      <Button variant="primary" onclick={() => (releasing = true)}>{t('release')}</Button>
    {/if}
  {/snippet}
  {#if template.languages.length > 1}
    <Segmented
      label={t('language')}
      hideLabel
      options={template.languages.map((value) => ({ value, label: languageName(value) }))}
      bind:value={language}
    />
  {/if}
  <Loaded from={pages}>
    {#snippet children(shown)}
      <!-- Inert while the other language is on its way, so that the wrong one cannot be printed. -->
      <div inert={pages.busy} aria-busy={pages.busy}><PdfPages pages={shown} /></div>
    {/snippet}
  </Loaded>
</Page>

{#if releasing}<Release {template} {onreleased} onclose={() => (releasing = false)} />{/if}
