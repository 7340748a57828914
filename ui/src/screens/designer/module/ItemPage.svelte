<!-- @component The frame for editing a module or policy on its own, with where it is used. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { StudyItem } from '$lib/api';
  import { term } from '$lib/i18n';
  import { Card, Notice, Page } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { useEditedStudy } from '../context';
  import { referenceTo, versionOf } from '../items';
  import { labelOf, itemsUsing } from '../labels';
  import ItemActions from '../parts/ItemActions.svelte';
  import ItemLinks from '../parts/ItemLinks.svelte';
  import SaveProblems from '../parts/SaveProblems.svelte';
  import SaveStatus from '../parts/SaveStatus.svelte';
  import StateBadge from '../parts/StateBadge.svelte';
  import { t } from '../text';

  let { content, children }: { content: StudyItem; children: Snippet } = $props();
  const study = useEditedStudy();
  const item = $derived(referenceTo(content));
  const usedIn = $derived(itemsUsing(study, item));
</script>

<Page
  title={labelOf(content.item)}
  lead="{term(item.kind)} · {t('version')} {versionOf(item.key)}"
  back={() => go('designer', study.name, item.kind)}
>
  {#snippet actions()}
    <StateBadge about={content.item.about} />
    <SaveStatus />
    <ItemActions {content} />
  {/snippet}
  <SaveProblems />
  <Notice title={t(usedIn.length > 0 ? 'usedIn' : 'unused')}>
    <ItemLinks items={usedIn} />
    {#if content.item.about.release}{t('released.text')}{/if}
  </Notice>
  <Card>{@render children()}</Card>
</Page>
