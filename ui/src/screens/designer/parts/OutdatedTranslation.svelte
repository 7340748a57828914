<!-- @component Says that the original of a text has changed since it was translated. -->
<script lang="ts">
  import type { ItemRef } from '$lib/api';
  import { languageName } from '$lib/i18n';
  import { Button, Notice } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from '../text';

  let { item, property, languages }: { item: ItemRef; property: string; languages: string[] } = $props();
  const study = useEditedStudy();
  const about = $derived((item.kind === 'module' ? study.module(item.key) : study.template(item.key))?.about);
</script>

{#each languages.filter((language) => !about?.release && about?.outdated[language]?.[property]) as language (language)}
  <Notice tone="warn">
    <div class="row">
      {t('translation.outdated.text', { language: languageName(language) })}
      <Button onclick={() => study.takeStep({ step: 'confirmTranslation', item, language, property })}>
        {t('translation.confirm')}
      </Button>
    </div>
  </Notice>
{/each}
