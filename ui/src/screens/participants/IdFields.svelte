<!-- @component One id to be typed, with its type. -->
<script lang="ts">
  import type { Labelled, ParticipantId } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Select, TextField } from '$lib/kit';
  import { t } from './text';

  let { types, id = $bindable() }: { types: Labelled[]; id: ParticipantId } = $props();
</script>

<div class="columns">
  <Select
    label={t('idType')}
    options={types.map(({ name, label }) => ({ value: name, label: pick(label) }))}
    bind:value={id.type}
  />
  <TextField label={t('id')} focused bind:value={id.value} />
</div>
