<!-- @component The template's languages, and what awaits its translator in each. -->
<script lang="ts">
  import type { Place, Template, Untranslated } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Badge, Button, Form, Notice, Select, Tile } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { languagesOf } from '../items';
  import { languageChoices } from '../parts/languages';
  import Section from '../parts/Section.svelte';
  import { t } from '../text';
  import { paneAt, paneId } from './panes';

  interface Props {
    template: Template;
    untranslated: Untranslated[];
    placeName: (place: Place) => string;
    ongo: (place: Place, language: string) => void;
  }

  let { template, untranslated, placeName, ongo }: Props = $props();
  const study = useEditedStudy();
  const finalized = $derived(template.about.release !== null);
  const languages = $derived(languagesOf(template));
  const others = $derived(languageChoices().filter(({ value }) => !languages.includes(value)));
  let adding = $state('');

  /** One for each pane, as missing if anything there is. */
  function untranslatedIn(language: string) {
    const open = untranslated.filter((text) => text.language === language);
    const panes = [...new Set(open.map(({ place }) => paneId(paneAt(place))))];
    return panes.flatMap((pane) => {
      const here = open.filter(({ place }) => paneId(paneAt(place)) === pane);
      return here.find(({ state }) => state === 'missing') ?? here.slice(0, 1);
    });
  }

  async function add() {
    await study.takeStep({ step: 'addLanguage', template: template.key, language: adding });
    adding = '';
  }

  function makeMain(language: string) {
    template.translations = languages.filter((other) => other !== language);
    template.language = language;
  }
</script>

<p class="muted">{t('languages.lead')}</p>
{#if !finalized}
  <Form submit={t('language.add')} disabled={!adding} onsubmit={add}>
    <Select label={t('language.another')} options={[{ value: '', label: '–' }, ...others]} bind:value={adding} />
  </Form>
{/if}
{#each languages as language (language)}
  {@const isMain = language === template.language}
  <Section title={languageName(language)} lead={isMain ? t('language.main') : undefined}>
    {#each untranslatedIn(language) as { place, state }, index (index)}
      <Tile title={placeName(place)} onclick={() => ongo(place, language)}>
        <Badge tone={state === 'missing' ? 'bad' : 'warn'}>{t(`translation.${state}`)}</Badge>
      </Tile>
    {:else}
      <Notice tone="good">{t('translation.complete')}</Notice>
    {/each}
    {#if !finalized && !isMain}
      <div class="row">
        <Button variant="quiet" onclick={() => makeMain(language)}>{t('language.makeMain')}</Button>
        <Button
          variant="quiet"
          onclick={() => (template.translations = template.translations.filter((it) => it !== language))}
        >
          {t('remove.named', { name: languageName(language) })}
        </Button>
      </div>
    {/if}
  </Section>
{/each}
