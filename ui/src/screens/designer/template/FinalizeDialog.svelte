<script lang="ts">
  import { untrack } from 'svelte';
  import { call, type Place, type Template } from '$lib/api';
  import { Button, Dialog, Form, Loaded, Notice, Problems, Switch, TextField, toast } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { useEditedStudy } from '../context';
  import { earlierVersions } from '../items';
  import { labelOf } from '../labels';
  import { t } from '../text';

  interface Props {
    template: Template;
    ongo: (place: Place) => void;
    onclose: () => void;
  }

  let { template, ongo, onclose }: Props = $props();
  const study = useEditedStudy();
  const key = untrack(() => template.key);
  const name = $derived(labelOf(template));
  const isAmendment = $derived(
    template.type.startsWith('CONSENT') &&
      earlierVersions(template, study.templates).some(({ about }) => about.release),
  );
  const findings = load(() => call('check_release', { template: key }));
  let approval = $state('');

  async function draftCounterparts() {
    await study.takeStep({ step: 'draftCounterparts', template: key });
    findings.reload();
  }

  async function finalize() {
    await study.save();
    await call('release_template', { template: key, approval });
    await study.open();
    toast(t('release.done', { name }));
    onclose();
  }
</script>

<Dialog title={t('release.title', { name })} wide {onclose}>
  <Loaded from={findings}>
    {#snippet children({ errors, warnings })}
      <Form submit={t('release.confirm')} disabled={errors.length > 0 || findings.busy} onsubmit={finalize}>
        <Problems title={t('release.errors')} problems={errors} {ongo} />
        <Problems tone="warn" title={t('release.warnings')} problems={warnings} {ongo} />
        {#if warnings.some(({ code }) => code === 'withdrawal_missing')}
          <div><Button onclick={draftCounterparts}>{t('counterparts')}</Button></div>
        {/if}
        {#if errors.length + warnings.length === 0}<Notice tone="good">{t('release.clean')}</Notice>{/if}
        {#if errors.length === 0}
          {#if isAmendment}
            <Switch label={t('consentAgain')} hint={t('consentAgain.hint')} bind:checked={template.consentAgain} />
          {/if}
          <TextField label={t('approval')} hint={t('approval.hint')} bind:value={approval} />
          <p>{t('release.text')}</p>
        {/if}
      </Form>
    {/snippet}
  </Loaded>
</Dialog>
