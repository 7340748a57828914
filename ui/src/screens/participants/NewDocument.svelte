<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Ids, StudyRow } from '$lib/door';
  import { Button } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { t } from './text';

  let { study, ids }: { study: StudyRow; ids: Ids } = $props();
</script>

<Button variant="primary" icon={Plus} onclick={() => go('record', study.name, JSON.stringify(ids))}>
  {t('newDocument')}
</Button>
