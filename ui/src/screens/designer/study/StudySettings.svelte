<!-- @component The domain, a card for each subject. -->
<script lang="ts">
  import type { Domain, VersionFormat } from '$lib/api';
  import { Button, Card, FilePicker, More, Select, Switch, TextField, toastFailure } from '$lib/kit';
  import AdminPolicies from '../access/AdminPolicies.svelte';
  import { useEditedStudy } from '../context';
  import StudyDates from '../dates/StudyDates.svelte';
  import { studyLanguages } from '../labels';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ExpiryFields from '../parts/ExpiryFields.svelte';
  import { base64Of } from '../parts/files';
  import ItemFacts from '../parts/ItemFacts.svelte';
  import Section from '../parts/Section.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';
  import IdTypes from './IdTypes.svelte';
  import QualityControl from './QualityControl.svelte';

  const MEGABYTE = 1024 * 1024;
  const FORMATS: { value: VersionFormat; label: string }[] = [
    { value: 'MAJOR', label: '1, 2, 3' },
    { value: 'MAJOR_MINOR', label: '1.0, 1.1, 1.2' },
    { value: 'MAJOR_MINOR_MAINTENANCE', label: '1.0.0, 1.0.1, 1.0.2' },
    { value: 'MAJOR_MINOR_CHAR', label: '1.0.a, 1.0.b, 1.0.c' },
  ];
  const RULES = [
    'evidenceRequired',
    'withdrawalIsPermanent',
    'highestVersionWins',
    'mostSpecificExpirationWins',
  ] as const;
  const FOR_GICS = ['sendNotifications', 'documentStatistics', 'policyStatistics'] as const;

  let { domain }: { domain: Domain } = $props();
  const study = useEditedStudy();
  const finalized = $derived(domain.about.release !== null);
  const settings = $derived(domain.settings);
  const zones = $derived([...new Set([domain.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])].sort());
  const limits = $derived([
    ...new Set([5, 10, 25, 50, 100].map((size) => size * MEGABYTE).concat(settings.scanSizeLimit)),
  ]);

  async function setLogo([file]: [File, ...File[]]) {
    const logo = await base64Of(file);
    await study.commit(() => (domain.logo = logo));
  }
</script>

<Card title={t('study.appearance')}>
  <TranslatedField
    label={t('study.label')}
    placeholder={domain.name}
    texts={domain.about.label}
    languages={studyLanguages(study, domain.about.label)}
    optional
  />
  <TextField label={t('organization')} bind:value={domain.organization} />
  {#if domain.logo}
    <div class="row">
      <img src="data:image/png;base64,{domain.logo}" alt={t('logo')} />
      <Button onclick={() => (domain.logo = null)}>{t('remove.named', { name: t('logo') })}</Button>
    </div>
  {:else}
    <FilePicker
      label={t('logo.choose')}
      accept="image/*"
      compact
      onpick={(files) => setLogo(files).catch(toastFailure)}
    />
  {/if}
</Card>

<IdTypes {domain} />

<Card title={t('rules')} lead={t(finalized ? 'rules.final' : 'rules.lead')}>
  {#each RULES as rule (rule)}
    <Switch
      label={t(`setting.${rule}`)}
      hint={t(`setting.${rule}.hint`)}
      disabled={finalized}
      bind:checked={settings[rule]}
    />
  {/each}
  <Select
    label={t('timeZone')}
    options={zones.map((value) => ({ value, label: value }))}
    disabled={finalized}
    bind:value={domain.timeZone}
  />
  <Section title={t('expiry')} lead={t('expiry.domain')}>
    <ExpiryFields value={domain.expiration} {finalized} />
  </Section>
</Card>

<Card title={t('bedside')}>
  <Switch label={t('setting.vouchingAllowed')} bind:checked={settings.vouchingAllowed} />
  <Select
    label={t('setting.scanSizeLimit')}
    options={limits
      .sort((a, b) => a - b)
      .map((value) => ({ value, label: `${Math.round((value / MEGABYTE) * 10) / 10} MB` }))}
    bind:value={settings.scanSizeLimit}
  />
</Card>

<StudyDates />

<AdminPolicies {domain} />

<Card>
  <More>
    <QualityControl control={settings.qualityControl} {finalized} />
    <Section title={t('formats')} lead={t('formats.lead')} disabled={finalized}>
      <div class="columns">
        {#each ['templates', 'modules', 'policies'] as const as kind (kind)}
          <Select
            label={t(kind)}
            options={FORMATS}
            disabled={study[kind].length > 0}
            bind:value={domain.versionFormats[kind]}
          />
        {/each}
      </div>
    </Section>
    <Section title={t('gics')} lead={t('gics.lead')}>
      {#each FOR_GICS as name (name)}<Switch label={t(`setting.${name}`)} bind:checked={settings[name]} />{/each}
      {#each Object.keys(settings.other) as name (name)}
        <TextField
          label={name}
          disabled={finalized}
          bind:value={() => settings.other[name] ?? '', (value) => (settings.other[name] = value)}
        />
      {/each}
    </Section>
    <CommentAndProperties of={domain.about} />
    <ItemFacts key={domain.name} about={domain.about} />
  </More>
</Card>

<style>
  img {
    max-width: 14rem;
    max-height: 5rem;
    padding: var(--space-2);
    border-radius: var(--radius);
    background: white;
  }
</style>
