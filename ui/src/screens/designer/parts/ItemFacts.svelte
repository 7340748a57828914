<!-- @component What the desk has recorded about an item. -->
<script lang="ts">
  import type { About } from '$lib/api';
  import { formatMoment, pick } from '$lib/i18n';
  import { Facts } from '$lib/kit';
  import { t } from '../text';

  let { key, about }: { key: string; about: About } = $props();
  const { created, updated, release } = $derived(about);
  const frozen = $derived(Object.entries(release?.values ?? {}).map(([name, text]) => `${name}: ${pick(text ?? {})}`));
</script>

<Facts
  facts={[
    [t('record.key'), key],
    [t('record.created'), created && formatMoment(created)],
    [t('record.updated'), updated && formatMoment(updated)],
    [t('released'), release && `${formatMoment(release.at)} · ${release.by}`],
    [t('approval'), release?.approval],
    [t('values'), frozen.join(' · ')],
  ]}
/>
