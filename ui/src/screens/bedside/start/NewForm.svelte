<!-- @component Whose form it is, how it is filled in, and which form. A tap on the form starts it. -->
<script lang="ts">
  import FileCheck from '@lucide/svelte/icons/file-check';
  import FileX from '@lucide/svelte/icons/file-x';
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import Tablet from '@lucide/svelte/icons/tablet';
  import { call, type DraftMedium, type FormOffer, type StudyRow } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { valuesOf } from '$lib/ids';
  import { Badge, Card, Loaded, More, Notice, Problems, Segmented, Select, TextField, Tile } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { preferences } from '$lib/preferences.svelte';
  import { callLatestOnly, load, Task } from '$lib/work.svelte';
  import { givesPermission, takesAway } from '../form/pages';
  import { resume, startWith } from '../routes';
  import WhoSigns from '../signing/WhoSigns.svelte';
  import ClockDialog from '../staff/ClockDialog.svelte';
  import { DeviceHandover } from '../staff/handover.svelte';
  import { t } from '../text';
  import { idsForKnown, idsForOtherStudy, type InitialIds } from './ids';
  import { rememberStudy } from './studies';
  import IdMatches from './IdMatches.svelte';

  let { studies, study, initialIds }: { studies: StudyRow[]; study: StudyRow; initialIds: InitialIds } = $props();

  const initial = $derived(initialIds.typed ?? idsForKnown(study, initialIds.known ?? {}));
  // svelte-ignore state_referenced_locally
  const ids = $state({ ...initial });
  let medium = $state<DraftMedium>('screen');
  let signers = $state.raw<string[]>([]);
  const starting = new Task();
  const handover = new DeviceHandover();
  const ask = callLatestOnly('prepare_start');
  const known = load(() => ask({ domain: study.name, ids: { ...ids } }));

  // A refusal was about the ids as they stood.
  $effect(() => {
    void Object.values(ids);
    starting.problems = [];
  });

  function isFromEarlierForm(type: string) {
    const forms = [...(known.value?.documents ?? []), ...(known.value?.drafts ?? [])];
    return type !== study.mainIdType && forms.some((form) => valuesOf(form.ids[type]).includes(ids[type] ?? ''));
  }

  function switchStudy(name: string) {
    const other = studies.find((study) => study.name === name);
    if (other) startWith(name, idsForOtherStudy(ids, study, other), { isGuess: initialIds.isGuess });
  }

  const start = ({ template }: FormOffer) =>
    starting.run(async () => {
      const { language } = preferences;
      const { row } = await call('start_draft', { template: template.key, ids, medium, signers, language });
      rememberStudy(study.name);
      if (row.medium === 'screen') await handover.begin(row.id);
      else resume(row.id);
    });
</script>

<Card>
  <div class="columns">
    {#if studies.length > 1}
      <Select label={t('study')} value={study.name} options={optionsOf(studies)} onchange={switchStudy} />
    {/if}
    {#each study.idTypes as { name, label }, index (name)}
      {@const problem = known.value?.problems.find(({ place }) => place?.name === name)}
      <TextField
        label={pick(label)}
        hint={isFromEarlierForm(name) ? t('id.earlier') : undefined}
        error={problem && pick(problem.text)}
        focused={index === 0 && !Object.values(initial).some(Boolean)}
        bind:value={() => ids[name] ?? '', (value) => (ids[name] = value)}
      />
    {/each}
  </div>
  {#if known.value?.problems.length === 0}
    <IdMatches {study} {ids} known={known.value} guess={initialIds.isGuess ? initial[study.mainIdType] : undefined} />
  {/if}
</Card>

<div class="stack">
  <Segmented
    label={t('medium')}
    hideLabel
    options={[
      { value: 'screen', label: t('medium.screen'), icon: Tablet },
      { value: 'paper', label: t('medium.paper'), icon: ScrollText },
    ]}
    bind:value={medium}
  />
  <More label={t('whoSigns')}><WhoSigns chosen={signers} onchange={(chosen) => (signers = chosen)} /></More>
</div>

<section class="stack">
  <h2>{t('start.choose')}</h2>
  <Problems title={t('start.refused')} problems={starting.problems} />
  <Loaded from={known}>
    {#snippet children({ offers })}
      {#each offers as offer (offer.template.key)}
        {@const { label, kindLabel, version } = offer.template}
        <Tile
          icon={givesPermission(offer.template) ? FileCheck : FileX}
          title={pick(label)}
          text={t('version', { kind: pick(kindLabel), version })}
          disabled={starting.busy}
          onclick={() => start(offer)}
        >
          {#if offer.paperOnly}<Badge>{t('paperOnly')}</Badge>{/if}
          {#if offer.linked && takesAway(offer.template)}<Badge tone="accent">{t('linked')}</Badge>{/if}
        </Tile>
      {:else}
        <Notice>{t('start.noForms')}</Notice>
      {/each}
    {/snippet}
  </Loaded>
</section>

<ClockDialog {handover} onleave={resume} />

<style>
  .stack {
    --gap: var(--space-3);
  }
</style>
