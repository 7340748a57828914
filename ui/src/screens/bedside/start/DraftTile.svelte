<script lang="ts">
  import FilePen from '@lucide/svelte/icons/file-pen';
  import type { DraftRow } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Badge, Tile } from '$lib/kit';
  import { resume } from '../routes';
  import { t } from '../text';

  let { draft }: { draft: DraftRow } = $props();
</script>

<Tile
  icon={FilePen}
  title={t('resume', { ids: Object.values(draft.ids).join(', ') || t('resume.unnamed') })}
  text="{pick(draft.label)} · {pick(draft.day)}"
  onclick={() => resume(draft.id)}
>
  <Badge tone="warn">{t(`state.${draft.state}`)}</Badge>
</Tile>
