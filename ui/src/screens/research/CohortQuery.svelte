<!-- @component The FHIR search behind a cohort. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { Button, More, TextField, toast } from '$lib/kit';
  import { t } from './text';

  let { query }: { query: string } = $props();

  function copy() {
    return navigator.clipboard.writeText(query).then(
      () => toast(t('query.copied')),
      () => toast(t('query.notCopied'), 'bad'),
    );
  }
</script>

<More label={t('query')}>
  <TextField label={t('query')} hideLabel hint={t('query.hint')} rows={5} readonly value={query} />
  <div><Button icon={Copy} onclick={copy}>{t('query.copy')}</Button></div>
</More>
