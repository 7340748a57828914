<script lang="ts">
  import type { About } from '$lib/api';
  import { Badge } from '$lib/kit';
  import { t } from '../text';

  let { about }: { about: About } = $props();

  const badge = $derived.by(() => {
    if (about.archived) return { tone: 'neutral', text: t('archived') } as const;
    if (about.release) return { tone: 'good', text: t('released') } as const;
    return { tone: 'warn', text: t('draft') } as const;
  });
</script>

<Badge tone={badge.tone}>{badge.text}</Badge>
