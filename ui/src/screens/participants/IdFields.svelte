<!-- @component One id to be typed, with its type. -->
<script lang="ts">
  import type { Labelled, ParticipantId } from '$lib/api';
  import { Select, TextField } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { t } from './text';

  let { types, id = $bindable() }: { types: Labelled[]; id: ParticipantId } = $props();
</script>

<div class="columns">
  <Select label={t('idType')} options={optionsOf(types)} bind:value={id.type} />
  <TextField label={t('id')} focused bind:value={id.value} />
</div>
