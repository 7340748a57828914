<script lang="ts">
  import { call, type Template } from '$lib/api';
  import { Button, FilePicker, More, saveFile, Select, TextField, toastFailure } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { useEditedStudy } from '../context';
  import { languagesOf, versionOf } from '../items';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ExpiryFields from '../parts/ExpiryFields.svelte';
  import { base64Of } from '../parts/files';
  import ItemFacts from '../parts/ItemFacts.svelte';
  import { property, withProperty } from '../parts/properties';
  import Section from '../parts/Section.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';
  import { typeChoices } from './choices';

  const MII_FORM = 'fhirPolicyUri';

  let { template }: { template: Template } = $props();
  const study = useEditedStudy();
  const finalized = $derived(template.about.release !== null);
  const about = $derived(template.about);
  const mii = load(() => call('list_mii', {}));
  const uri = $derived(property(about.external, MII_FORM).trim());
  const forms = $derived(
    (mii.value?.forms ?? []).map((form) => ({
      value: form.uri,
      label: `${form.edition} · ${t(`mii.${form.purpose}`)}`,
    })),
  );
  const foreign = $derived(uri && !forms.some(({ value }) => value === uri) ? [{ value: uri, label: uri }] : []);

  async function attach([file]: [File, ...File[]]) {
    const data = await base64Of(file);
    await study.commit(
      () => (template.attachment = { name: file.name, mediaType: file.type || 'application/octet-stream', data }),
    );
  }
</script>

<TranslatedField
  label={t('label')}
  hint={t('template.labelHint')}
  texts={about.label}
  languages={languagesOf(template)}
  optional
/>
<div class="columns">
  <Select label={t('type')} options={typeChoices()} disabled={finalized} bind:value={template.type} />
  <TextField label={t('versionLabel')} placeholder={versionOf(template.key)} bind:value={template.versionLabel} />
</div>
<Section title={t('expiry')} lead={t('expiry.template')}>
  <ExpiryFields value={template.expiration} {finalized} />
</Section>
<Select
  label={t('mii.form')}
  hint={t('mii.form.hint')}
  options={[{ value: '', label: t('none') }, ...foreign, ...forms]}
  value={uri}
  onchange={(uri) => (about.external = withProperty(about.external, MII_FORM, uri || null))}
/>
<More>
  <Section title={t('validFrom')} lead={t('validFrom.lead')} disabled={finalized}>
    <ExpiryFields value={template.validFrom} {finalized} dayLabel={t('validFrom.day')} />
  </Section>
  <Section title={t('attachment')} lead={t('attachment.lead')}>
    {#if template.attachment}
      <div class="row">
        {template.attachment.name}
        <Button onclick={() => saveFile('save_attachment', { template: template.key })}>{t('attachment.save')}</Button>
        <Button onclick={() => (template.attachment = null)}>{t('remove')}</Button>
      </div>
    {:else}
      <FilePicker compact onpick={(files) => attach(files).catch(toastFailure)} />
    {/if}
  </Section>
  <CommentAndProperties of={about} />
</More>
<ItemFacts key={template.key} {about} />
