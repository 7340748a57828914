<script lang="ts">
  import type { SealHolder } from '$lib/api';
  import { formatDay } from '$lib/i18n';
  import { Facts } from '$lib/kit';
  import { t } from '../text';
  import Hash from './Hash.svelte';

  let { holder }: { holder: SealHolder } = $props();
</script>

<Facts
  facts={[
    [t('seal.name'), holder.name],
    [t('seal.issuer'), holder.issuer ?? t('seal.itself')],
    [t('seal.until'), holder.validUntil ? formatDay(holder.validUntil) : t('seal.forever')],
  ]}
/>
<Hash label={t('seal.fingerprint')} value={holder.fingerprint} />
