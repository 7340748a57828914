<!-- @component The frame for editing a module or policy on its own, with where it is used. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { StudyItem } from '$lib/api';
  import { term } from '$lib/i18n';
  import { Card, Notice, Page } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { useBench } from '../context';
  import { referenceTo, versionOf } from '../items';
  import { labelOf, usersOf } from '../naming';
  import Actions from '../parts/Actions.svelte';
  import Links from '../parts/Links.svelte';
  import Saving from '../parts/Saving.svelte';
  import State from '../parts/State.svelte';
  import Trouble from '../parts/Trouble.svelte';
  import { t } from '../text';

  let { content, children }: { content: StudyItem; children: Snippet } = $props();
  const bench = useBench();
  const item = $derived(referenceTo(content));
  const users = $derived(usersOf(bench, item));
</script>

<Page
  title={labelOf(content.item)}
  lead="{term(item.kind)} · {t('version')} {versionOf(item.key)}"
  back={() => go('designer', bench.name, item.kind)}
>
  {#snippet actions()}
    <State about={content.item.about} />
    <Saving />
    <Actions {content} />
  {/snippet}
  <Trouble />
  <Notice title={t(users.length > 0 ? 'usedIn' : 'unused')}>
    <Links items={users} />
    {#if content.item.about.release}{t('released.text')}{/if}
  </Notice>
  <Card>{@render children()}</Card>
</Page>
