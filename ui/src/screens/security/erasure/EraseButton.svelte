<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { Ids } from '$lib/api';
  import { Button } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { t } from '../text';

  let { domain, ids }: { domain: string; ids: Ids } = $props();
</script>

<div>
  <Button variant="quiet" icon={Trash2} onclick={() => go('erasure', domain, JSON.stringify(ids))}>
    {t('erase.open')}
  </Button>
</div>
