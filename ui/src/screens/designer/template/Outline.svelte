<!-- @component The parts of the form from top to bottom, then what concerns all of it. -->
<script lang="ts">
  import Brackets from '@lucide/svelte/icons/brackets';
  import Heading from '@lucide/svelte/icons/heading';
  import History from '@lucide/svelte/icons/history';
  import Languages from '@lucide/svelte/icons/languages';
  import PanelBottom from '@lucide/svelte/icons/panel-bottom';
  import Settings from '@lucide/svelte/icons/settings-2';
  import Signature from '@lucide/svelte/icons/signature';
  import TextCursor from '@lucide/svelte/icons/text-cursor-input';
  import type { Template, TemplateReview } from '$lib/api';
  import type { Icon } from '$lib/kit';
  import { t } from '../text';
  import AddModule from './AddModule.svelte';
  import OutlineModules from './OutlineModules.svelte';
  import OutlineRow from './OutlineRow.svelte';
  import { paneAt, paneId, type Pane, type Part } from './panes';

  interface Props {
    template: Template;
    review: TemplateReview;
    pane: Pane;
    onopen: (pane: Pane) => void;
  }

  let { template, review, pane, onopen }: Props = $props();

  function untranslated(pane: Pane) {
    return review.untranslated.filter(({ place }) => pane === 'languages' || paneId(paneAt(place)) === paneId(pane))
      .length;
  }
</script>

{#snippet row(part: Part, icon: Icon)}
  <OutlineRow
    label={t(`pane.${part}`)}
    {icon}
    current={pane === part}
    open={part === 'gaps' ? review.gaps.length : untranslated(part)}
    openLabel={t(part === 'gaps' ? 'gaps.open' : 'translation.open')}
    onclick={() => onopen(part)}
  />
{/snippet}

<div class="form">
  {@render row('opening', Heading)}
  <OutlineModules {template} {pane} {untranslated} {onopen} />
  {#if !template.about.release}<AddModule {template} {onopen} />{/if}
  {@render row('fields', TextCursor)}
  {@render row('closing', PanelBottom)}
  {@render row('signers', Signature)}
</div>
<div class="whole">
  {#if review.gaps.length > 0 || pane === 'gaps'}{@render row('gaps', Brackets)}{/if}
  {@render row('languages', Languages)}
  {@render row('related', History)}
  {@render row('settings', Settings)}
</div>

<style>
  div {
    padding: var(--space-1) var(--space-2);
  }
  .form {
    position: relative;
    flex: 1;
    min-height: 12rem;
    overflow: auto;
  }
  .whole {
    border-top: 1px solid var(--line);
  }
</style>
