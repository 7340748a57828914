<script lang="ts">
  import { languageName } from '$lib/i18n';
  import { Segmented } from '$lib/kit';
  import { languages, preferences } from '$lib/preferences.svelte';
  import { t } from './text';

  let { hideLabel = false }: { hideLabel?: boolean } = $props();
  const options = languages.map((value) => ({ value, label: languageName(value, value) }));
</script>

<Segmented label={t('language')} {hideLabel} {options} bind:value={preferences.language} />
