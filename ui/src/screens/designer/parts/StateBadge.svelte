<script lang="ts">
  import type { About } from '$lib/api';
  import { Badge } from '$lib/kit';
  import { t } from '../text';

  let { about }: { about: About } = $props();
</script>

<Badge tone={about.archived ? 'neutral' : about.release ? 'good' : 'warn'}>
  {t(about.archived ? 'archived' : about.release ? 'released' : 'draft')}
</Badge>
