<!-- @component The path is the study and the participant's ids as JSON. -->
<script lang="ts">
  import { call, OperationError, type Erasure, type Ids, type ParticipantId } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsOf, idsText } from '$lib/ids';
  import { Button, Card, Checkbox, Facts, Form, Loaded, Notice, Page, Problems, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { load } from '$lib/work.svelte';
  import { participantPath } from '../../participants/path';
  import { t } from '../text';
  import ForgetKeptNo from './ForgetKeptNo.svelte';
  import Mentions from './Mentions.svelte';
  import RemainingCopies from './RemainingCopies.svelte';

  let { path }: { path: string[] } = $props();

  const domain = $derived(path[0] ?? '');
  const ids = $derived(JSON.parse(path[1] ?? '{}') as Ids);
  const entered = $state({ reason: '', sure: false, despiteWarnings: false, forgetNo: false });
  let done = $state.raw<Erasure>();

  const preview = load(async () => done ?? call('preview_erasure', { domain, ids: idsOf(ids) }));
  const hasOnlyKeptNo = load(async () => {
    if (!preview.problems.some(({ code }) => code === 'nobody_to_erase')) return false;
    try {
      await call('preview_guard', { change: { kind: 'forgetErasedNo', domain, ids: idsOf(ids) } });
      return true;
    } catch (error) {
      if (error instanceof OperationError && error.has('no_erased_no')) return false;
      throw error;
    }
  });
  const study = load(async () => (await call('list_studies', {})).find(({ name }) => name === domain));
  const typeOf = ({ type }: ParticipantId) =>
    pick(study.value?.idTypes.find(({ name }) => name === type)?.label ?? { type });

  // Not back to an erased person's page, which would ask the trust center about them again.
  const leave = () => (done ? go('participants') : go(...participantPath(domain, ids)));

  async function erase({ documents, keepsNo }: Erasure) {
    const { reason, despiteWarnings } = entered;
    const operation = keepsNo && entered.forgetNo ? 'erase_and_forget_no' : 'erase_participant';
    try {
      done = await call(operation, { domain, ids: idsOf(ids), reason, documents, despiteWarnings });
    } catch (error) {
      if (error instanceof OperationError && !error.has('erasure_reason_missing')) preview.reload();
      throw error;
    }
  }
</script>

<Page title={t('erase')} lead={done || hasOnlyKeptNo.value ? undefined : t('erase.lead')} width="narrow" back={leave}>
  {#if done}
    <Notice tone="good" title={t('erase.done')}>{t('erase.done.text')}</Notice>
    <Problems tone="warn" problems={done.warnings} />
    {#if done.keepsNo}<Notice tone="accent" title={t('erase.no')}>{t('erase.no.text')}</Notice>{/if}
    <Mentions mentions={done.mentionsStaying} />
    <RemainingCopies erasure={done} />
    <div><Button variant="primary" onclick={leave}>{t('erase.finish')}</Button></div>
  {:else if hasOnlyKeptNo.value}
    <ForgetKeptNo {domain} ids={idsOf(ids)} ondone={() => go('participants')} />
  {:else}
    <Loaded from={preview}>
      {#snippet children(erasure)}
        {@const isWarned = erasure.warnings.length > 0}
        <Problems tone="warn" problems={erasure.warnings} />
        <Card title={t('erase.goes')} lead={t('erase.goes.lead')}>
          <Facts
            facts={[
              ...erasure.ids.map((id): [string, string] => [typeOf(id), id.value]),
              [t('store.documents'), String(erasure.documents)],
              [t('erase.drafts'), erasure.drafts ? String(erasure.drafts) : null],
              [t('erase.scans'), erasure.scans ? String(erasure.scans) : null],
              [
                t('erase.mentions'),
                erasure.mentionsErased ? t('erase.mentions.count', { count: erasure.mentionsErased }) : null,
              ],
            ]}
          />
        </Card>
        {#if erasure.keepsNo}
          <Card title={t('erase.no.unless')} lead={t('erase.no.text')}>
            <Checkbox label={t('erase.no.forget')} bind:checked={entered.forgetNo} />
            {#if entered.forgetNo}
              <Notice tone="warn">{t('erase.no.warning', { ids: idsText(erasure.ids) })}</Notice>
            {/if}
          </Card>
        {/if}
        <Mentions mentions={erasure.mentionsStaying} />
        <RemainingCopies {erasure} />
        <Card>
          <Form
            submit={t('erase.submit')}
            danger
            disabled={!entered.sure || (isWarned && !entered.despiteWarnings)}
            onsubmit={() => erase(erasure)}
          >
            <TextField label={t('erase.reason')} hint={t('erase.reason.hint')} rows={2} bind:value={entered.reason} />
            {#if isWarned}<Checkbox label={t('erase.despite')} bind:checked={entered.despiteWarnings} />{/if}
            <Checkbox label={t('erase.sure')} bind:checked={entered.sure} />
            {#snippet actions()}<Button variant="quiet" onclick={leave}>{t('cancel')}</Button>{/snippet}
          </Form>
        </Card>
      {/snippet}
    </Loaded>
  {/if}
</Page>
