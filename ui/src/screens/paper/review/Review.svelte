<!-- @component A draft whose pages were read: what is wrong with the paper, then each reading beside its cut-out. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { tick } from 'svelte';
  import { call, type Pages, type PaperCheck } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsText } from '$lib/ids';
  import { Badge, Button, Card, Dialog, Notice, Page, PdfPages, Problems, toast } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import Preview from '../../bedside/effect/Preview.svelte';
  import Details from '../../bedside/form/Details.svelte';
  import { givesPermission, hasDetails } from '../../bedside/form/pages';
  import PaperSignature from '../../bedside/paper/PaperSignature.svelte';
  import GuardianNeeded from '../../bedside/signing/GuardianNeeded.svelte';
  import type { DraftSession } from '../../bedside/draft-session.svelte';
  import EndDraft from '../../bedside/staff/EndDraft.svelte';
  import { Finishing } from '../../bedside/staff/finishing.svelte';
  import Interruptions from '../../bedside/staff/Interruptions.svelte';
  import OtherSigners from '../../bedside/staff/OtherSigners.svelte';
  import Scans from '../../bedside/staff/Scans.svelte';
  import { t as bedside } from '../../bedside/text';
  import Capture from '../capture/Capture.svelte';
  import { PageUpload } from '../capture/upload.svelte';
  import { t } from '../text';
  import Answer from './Answer.svelte';
  import CutOuts from './CutOuts.svelte';
  import { anchorOf, findingsOf, inOrderOfUrgency, unseenSignatures } from './findings';
  import { Pictures } from './pictures';
  import Sheets from './Sheets.svelte';
  import { IdInput } from './id-input.svelte';
  import WrittenIds from './WrittenIds.svelte';

  let { draftSession, check, onfinished }: { draftSession: DraftSession; check: PaperCheck; onfinished: () => void } =
    $props();

  const { form, view } = $derived(draftSession);
  // svelte-ignore state_referenced_locally
  const upload = new PageUpload(draftSession.draft);
  // svelte-ignore state_referenced_locally
  const pictures = new Pictures(draftSession.draft);
  // svelte-ignore state_referenced_locally
  const idInput = new IdInput(draftSession);
  const findings = $derived(findingsOf(form, check, idInput.conflict !== undefined));
  const answers = $derived(inOrderOfUrgency(form, check));
  // svelte-ignore state_referenced_locally
  const finishing = new Finishing(draftSession, {
    isHeld: () => idInput.conflict !== undefined,
    prepare: () => draftSession.run((draft) => call('confirm_sheets', { draft })),
    onfinished,
  });
  const unseen = $derived(givesPermission(form) ? unseenSignatures(view, check) : []);
  let asksAboutUnseen = $state(false);
  let pdf = $state.raw<Pages>();

  $effect(() => () => pictures.release());

  // Whatever stood in the way may have been put right.
  $effect(() => {
    void view;
    finishing.task.problems = [];
  });

  async function confirm() {
    await draftSession.settle();
    asksAboutUnseen = unseen.length > 0;
    if (!asksAboutUnseen) await save();
  }

  async function save() {
    asksAboutUnseen = false;
    await finishing.begin();
    if (idInput.conflict) document.getElementById(anchorOf('ids'))?.scrollIntoView({ block: 'center' });
  }

  /** What is still wrong comes into view, unless the pages themselves were refused. */
  async function showPages() {
    await draftSession.save((draft) => call('show_draft', { draft }));
    await tick();
    if (upload.problems.length === 0) document.querySelector('h1')?.scrollIntoView({ block: 'center' });
  }

  async function showPdf() {
    if (check.pdf) pdf = await call('open_draft_scan', { draft: draftSession.draft, scan: check.pdf });
  }

  async function leave() {
    await draftSession.settle();
    if (draftSession.isGuarded) return;
    go('paper');
    if (idInput.conflict) toast(t('kept.withoutIds'), 'bad');
    else toast(bedside(view.row.counts ? 'kept.counts' : 'kept'));
  }
</script>

<Page title={idsText(view.row.ids) || t('review')} lead={pick(view.row.label)} width="narrow">
  {#if findings.length > 0}
    <Notice tone="warn" title={t('findings')}>
      <ul>
        {#each findings as { text, anchor } (text + anchor)}
          <li>
            <button type="button" onclick={() => document.getElementById(anchor)?.scrollIntoView({ block: 'center' })}>
              {text}
            </button>
          </li>
        {/each}
      </ul>
    </Notice>
  {:else if check.copy}
    <Notice tone="good" title={t('complete')}>{t('complete.text')}</Notice>
  {:else}
    <Notice title={t('noCode')}>{t('noCode.text')}</Notice>
  {/if}
  {#if view.row.counts}<Notice tone="warn" title={bedside('counts')}>{bedside('counts.text')}</Notice>{/if}
  {#if check.isParticipantsCopy}<Notice tone="warn">{t('participantsCopy')}</Notice>{/if}

  <div id={anchorOf('pages')}>
    <Card title={t('pages')} lead={check.copy ? t('pages.lead', { copy: check.copy }) : undefined}>
      {#snippet actions()}<Button variant="quiet" onclick={showPdf}>{t('pages.pdf')}</Button>{/snippet}
      <Sheets {draftSession} {check} {pictures} />
      <Capture {upload} ondone={showPages} />
    </Card>
  </div>

  {#key draftSession.failures}
    {#if answers.length > 0 || hasDetails(form)}
      <Card title={bedside('answers')}>
        {#each answers as { module, answer } (module.name)}<Answer {draftSession} {module} {answer} {pictures} />{/each}
        {#if hasDetails(form)}<Details form={{ ...form, language: preferences.language }} input={draftSession} />{/if}
      </Card>
    {/if}

    <Card title={bedside('signatures')} lead={bedside('paper.signatures')}>
      <div id={anchorOf('guardian')} hidden={!view.lacksGuardian}><GuardianNeeded {draftSession} /></div>
      {#each view.signers as signer (signer.role)}
        {@const field = check.signatures[signer.role]}
        <div class="stack signature" id={anchorOf('signature', signer.role)}>
          <PaperSignature {draftSession} {signer}>
            {#if field && check.copy}
              <CutOuts cutOuts={field.cutOuts} {pictures} label={pick(signer.label)} />
              <p>
                {#if field.signed}
                  <Badge icon={Check}>{t('signed')}</Badge>
                {:else}
                  <Badge tone="warn" icon={TriangleAlert}>
                    {t(field.doubt === 'pageMissing' ? 'doubt.pageMissing' : field.doubt ? 'signed.doubt' : 'unsigned')}
                  </Badge>
                {/if}
              </p>
            {/if}
          </PaperSignature>
        </div>
      {/each}
    </Card>

    <div id={anchorOf('ids')}><Card title={t('ids')}><WrittenIds {idInput} ids={check.ids} /></Card></div>
  {/key}

  {#if !idInput.conflict}<Preview {draftSession} />{/if}
  {#if view.scans.length > 0}<Scans {draftSession} />{/if}
  <Card><OtherSigners {draftSession} /><EndDraft {draftSession} {onfinished} /></Card>
  <p class="muted">{t('confirm.text', { name: session.displayName })}</p>
  <Problems title={bedside('cannotFinish')} problems={finishing.task.problems} />

  {#snippet footer()}
    <Button large onclick={leave}>{bedside('finishLater')}</Button>
    <Button large variant="primary" icon={Check} disabled={upload.busy} onclick={confirm}>{t('confirm')}</Button>
  {/snippet}
</Page>

<Interruptions {finishing} />
{#if asksAboutUnseen}
  <Dialog title={t('unseen')} onclose={() => (asksAboutUnseen = false)}>
    <p>{t('unseen.text', { roles: unseen.map(({ label }) => pick(label)).join(', ') })}</p>
    {#snippet actions()}
      <Button onclick={save}>{t('unseen.save')}</Button>
      <Button variant="primary" onclick={() => (asksAboutUnseen = false)}>{bedside('warned.back')}</Button>
    {/snippet}
  </Dialog>
{/if}
{#if pdf}<Dialog title={t('pages')} wide onclose={() => (pdf = undefined)}><PdfPages pages={pdf} bare /></Dialog>{/if}

<style>
  ul {
    margin: 0;
    padding-inline-start: 1.2em;
  }
  li button {
    padding: var(--space-2) 0;
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    text-decoration: underline;
    cursor: pointer;
  }
  .signature {
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }
</style>
