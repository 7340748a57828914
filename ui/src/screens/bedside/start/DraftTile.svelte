<script lang="ts">
  import FilePen from '@lucide/svelte/icons/file-pen';
  import type { DraftRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Badge, Tile } from '$lib/kit';
  import { resume } from '../routes';
  import { t } from '../text';

  let { draft }: { draft: DraftRow } = $props();
</script>

<Tile
  icon={FilePen}
  title={t('resume', { ids: idsText(draft.ids) || t('resume.unnamed') })}
  text="{pick(draft.label)} · {pick(draft.day)}"
  onclick={() => resume(draft.id)}
>
  <Badge tone="warn">{t(draft.counts ? 'counts' : `state.${draft.state}`)}</Badge>
</Tile>
