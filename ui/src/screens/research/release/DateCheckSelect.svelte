<!-- @component How the date of the data is checked. -->
<script lang="ts">
  import type { DateCheck } from '$lib/api';
  import { Select } from '$lib/kit';
  import { t } from '../text';

  const CHECKS = ['fromConsent', 'fromEncounterStart', 'anyDate'] as const satisfies DateCheck[];

  let { value = $bindable() }: { value: DateCheck } = $props();
</script>

<Select
  label={t('dates')}
  hint={t(`dates.${value}.hint`)}
  options={CHECKS.map((check) => ({ value: check, label: t(`dates.${check}`) }))}
  bind:value
/>
