<!-- @component Whose form it is, how it is filled in, and which form. A tap on the form starts it. -->
<script lang="ts">
  import FileCheck from '@lucide/svelte/icons/file-check';
  import FileX from '@lucide/svelte/icons/file-x';
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import Tablet from '@lucide/svelte/icons/tablet';
  import { call, type DraftMedium, type FormOffer, type Ids, type StudyRow } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card, Loaded, More, Notice, Problems, Segmented, Select, TextField, Tile } from '$lib/kit';
  import { optionsOf } from '$lib/options';
  import { preferences } from '$lib/preferences.svelte';
  import { go } from '$lib/router.svelte';
  import { callInTurn, load, Task } from '$lib/work.svelte';
  import FromCenter from '../../delivery/FromCenter.svelte';
  import { participantPath } from '../../participants/path';
  import { givesPermission, takesAway } from '../form/pages';
  import { handToParticipant, resume, startFor } from '../routes';
  import WhoSigns from '../signing/WhoSigns.svelte';
  import { t } from '../text';
  import DraftTile from './DraftTile.svelte';
  import { rememberStudy } from './studies';

  let { studies, study, initial }: { studies: StudyRow[]; study: StudyRow; initial: Ids } = $props();

  // svelte-ignore state_referenced_locally
  const ids = $state({ ...initial });
  let medium = $state<DraftMedium>('screen');
  let signers = $state.raw<string[]>([]);
  const starting = new Task();
  const ask = callInTurn('prepare_start');
  const known = load(() => ask({ domain: study.name, ids: { ...ids } }));

  function switchStudy(name: string) {
    const kind = studies.find((study) => study.name === name)?.idTypes[0]?.name;
    startFor(name, kind === undefined ? {} : { [kind]: Object.values(ids).find(Boolean) ?? '' });
  }

  const start = ({ template }: FormOffer) =>
    starting.run(async () => {
      const { language } = preferences;
      const { row } = await call('start_draft', { template: template.key, ids, medium, signers, language });
      rememberStudy(study.name);
      if (row.medium === 'screen') await handToParticipant(row.id);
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
        error={problem && pick(problem.text)}
        focused={index === 0 && !Object.values(initial).some(Boolean)}
        bind:value={() => ids[name] ?? '', (value) => (ids[name] = value)}
      />
    {/each}
  </div>
  {#if known.value?.problems.length === 0}
    {@const { documents, similar, drafts } = known.value}
    {@const [last] = documents}
    <p class="row" role="status">
      <Badge tone={last ? 'good' : 'accent'}>{t(last ? 'known' : 'new')}</Badge>
      {#if last}<span class="muted">{t('known.last', { kind: pick(last.kindLabel), day: pick(last.day) })}</span>
        <Button variant="quiet" onclick={() => go(...participantPath(study.name, last.ids))}>
          {t('known.page')}
        </Button>{/if}
    </p>
    <FromCenter domain={study.name} {ids} patience={800} />
    {#if similar.length > 0}
      <Notice tone="warn" title={t(last ? 'similar.other' : 'similar')}>
        <div class="row similar">
          {#each similar as other, index (index)}
            <Button onclick={() => startFor(study.name, other)}>{Object.values(other).join(', ')}</Button>
          {/each}
        </div>
      </Notice>
    {/if}
    {#each drafts as draft (draft.id)}<DraftTile {draft} />{/each}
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
  <Problems problems={starting.problems} />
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

<style>
  .stack {
    --gap: var(--space-3);
  }
  .similar {
    margin-top: var(--space-2);
  }
</style>
