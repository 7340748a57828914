<!-- @component Asks for a result with its problems and reason, and says beforehand what it would change. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call, type QcEffect, type QualityView } from '$lib/api';
  import { GainsNotice } from '$lib/guard';
  import { pick } from '$lib/i18n';
  import { Checkbox, Dialog, Form, Notice, Problems, Segmented, TextField } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { load } from '$lib/work.svelte';
  import QcProblemFields from './QcProblemFields.svelte';
  import { t } from './text';

  interface Props {
    id: string;
    quality: QualityView;
    onclose: () => void;
    onchecked: () => void;
  }

  let { id, quality, onclose, onchecked }: Props = $props();

  let result = $state('');
  let reason = $state('');
  let allowYes = $state(false);
  let problems = $state(untrack(() => structuredClone(quality.problems)));
  const results = $derived(quality.results.filter(({ unchecked }) => !unchecked || !quality.present.unchecked));
  const preview = load(async () => (result ? call('preview_check', { id, result }) : null));
  const effect = $derived(preview.busy ? null : preview.value);
  const listed = (policies: QcEffect['gained']) => policies.map((policy) => pick(policy)).join(', ');

  async function save() {
    await call('check_document', { id, result, reason, problems, allowYes });
    onchecked();
    onclose();
  }
</script>

<Dialog title={t('qc')} wide {onclose}>
  <Form
    submit={t('saveResult')}
    danger={effect?.yesReturns}
    disabled={!effect || (effect.yesReturns && !(allowYes && reason.trim()))}
    onsubmit={save}
  >
    <Segmented
      label={t('result')}
      options={optionsOf(results)}
      bind:value={result}
      onchange={() => (allowYes = false)}
    />
    <Problems problems={preview.problems} />
    {#if effect?.yesReturns}
      <GainsNotice gains={effect.gains} />
      <Checkbox label={t('yesReturns.confirm')} bind:checked={allowYes} />
    {:else if effect?.gained.length}
      <Notice title={t('gained')}>{listed(effect.gained)}</Notice>
    {/if}
    {#if effect?.lost.length}<Notice tone="warn" title={t('lost')}>{listed(effect.lost)}</Notice>{/if}
    <Problems problems={effect?.warnings ?? []} tone="warn" />
    <QcProblemFields bind:problems />
    <TextField
      label={t('reason')}
      hint={t(effect?.yesReturns ? 'reason.needed' : 'reason.hint')}
      rows={2}
      bind:value={reason}
    />
  </Form>
</Dialog>
