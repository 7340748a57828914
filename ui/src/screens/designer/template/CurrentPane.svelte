<!-- @component The middle of the editor. -->
<script lang="ts">
  import type { Place, Template, TemplateReview } from '$lib/api';
  import { useEditedStudy } from '../context';
  import { nameOf } from '../items';
  import { labelOf } from '../labels';
  import { t } from '../text';
  import FieldsPane from './FieldsPane.svelte';
  import GapsPane from './GapsPane.svelte';
  import HeaderFooterPane from './HeaderFooterPane.svelte';
  import LanguagesPane from './LanguagesPane.svelte';
  import ModulePane from './ModulePane.svelte';
  import { paneAt, type Pane } from './panes';
  import RelatedPane from './RelatedPane.svelte';
  import SettingsPane from './SettingsPane.svelte';
  import SignersPane from './SignersPane.svelte';

  interface Props {
    template: Template;
    pane: Pane;
    review: TemplateReview;
    languages: string[];
    ongo: (place: Place, language: string) => void;
  }

  let { template, pane, review, languages, ongo }: Props = $props();
  const study = useEditedStudy();

  function find(pane: Pane) {
    const assigned = template.modules.find(({ module }) => typeof pane !== 'string' && nameOf(module) === pane.module);
    const module = assigned && study.module(assigned.module);
    return module && { assigned, module };
  }

  function titleOf(pane: Pane) {
    const found = find(pane);
    if (found) return labelOf(found.module);
    const part = typeof pane === 'string' ? pane : 'opening';
    return t(`pane.${part}`);
  }

  const found = $derived(find(pane));
  const placeName = (place: Place) => titleOf(paneAt(place));
</script>

<h2 tabindex="-1">{titleOf(pane)}</h2>
{#if found}
  <ModulePane {template} assigned={found.assigned} module={found.module} {languages} />
{:else if pane === 'fields'}
  <FieldsPane {template} {languages} />
{:else if pane === 'signers'}
  <SignersPane {template} {languages} />
{:else if pane === 'gaps'}
  <GapsPane {template} gaps={review.gaps} {placeName} />
{:else if pane === 'languages'}
  <LanguagesPane {template} untranslated={review.untranslated} {placeName} {ongo} />
{:else if pane === 'related'}
  <RelatedPane {template} />
{:else if pane === 'settings'}
  <SettingsPane {template} />
{:else}
  <HeaderFooterPane {template} part={pane === 'closing' ? pane : 'opening'} {languages} />
{/if}

<style>
  h2 {
    scroll-margin-top: var(--space-6);
  }
</style>
