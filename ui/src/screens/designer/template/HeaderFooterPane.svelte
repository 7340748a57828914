<!-- @component The texts above the modules, or those below them. -->
<script lang="ts">
  import type { Template } from '$lib/api';
  import { term } from '$lib/i18n';
  import OutdatedTranslation from '../parts/OutdatedTranslation.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';

  const TEXTS = {
    opening: [
      ['title', 'title'],
      ['header', 'prose'],
    ],
    closing: [
      ['footer', 'prose'],
      ['contact', 'lines'],
    ],
  } as const;

  let { template, part, languages }: { template: Template; part: keyof typeof TEXTS; languages: string[] } = $props();
</script>

{#each TEXTS[part] as [property, kind] (property)}
  <TranslatedField
    label={term(`part.${property}`)}
    hint={t('contact.hint', { marker: '{{…}}' })}
    texts={template[property]}
    follower={property === 'title' ? template.about.label : undefined}
    readonly={template.about.release !== null}
    {kind}
    {languages}
  />
  <OutdatedTranslation item={{ kind: 'template', key: template.key }} {property} {languages} />
{/each}
