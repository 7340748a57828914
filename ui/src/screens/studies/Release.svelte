<script lang="ts">
  import { call, type TemplateRow } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Dialog, Form, Loaded, Problems, TextField, toast } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { t } from './text';

  let { template, onreleased, onclose }: { template: TemplateRow; onreleased: () => void; onclose: () => void } =
    $props();

  let approval = $state('');
  const name = $derived(pick(template.label));
  const findings = load(() => call('check_release', { template: template.key }));

  async function release() {
    await call('release_template', { template: template.key, approval });
    toast(t('released', { name }));
    onreleased();
    onclose();
  }
</script>

<Dialog title={t('release.title', { name })} {onclose}>
  <Loaded from={findings}>
    {#snippet children({ errors, warnings })}
      <Form submit={t('release.confirm')} disabled={errors.length > 0} onsubmit={release}>
        <p>{t('release.text')}</p>
        <Problems title={t('release.errors')} problems={errors} />
        <Problems tone="warn" title={t('release.warnings')} problems={warnings} />
        <TextField label={t('approval')} hint={t('approval.hint')} bind:value={approval} />
      </Form>
    {/snippet}
  </Loaded>
</Dialog>
