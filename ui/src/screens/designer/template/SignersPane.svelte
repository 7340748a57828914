<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Template } from '$lib/api';
  import { roleName } from '$lib/i18n';
  import { Button, More, Switch, TextField } from '$lib/kit';
  import AddByName from '../parts/AddByName.svelte';
  import ListEntry from '../parts/ListEntry.svelte';
  import OutdatedTranslation from '../parts/OutdatedTranslation.svelte';
  import Section from '../parts/Section.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';
  import { ROLES } from './choices';

  let { template, languages }: { template: Template; languages: string[] } = $props();
  const finalized = $derived(template.about.release !== null);
  const absent = $derived(ROLES.filter((role) => !template.signers.some((signer) => signer.role === role)));
  const add = (role: string) => template.signers.push({ role, label: {}, required: false });
</script>

<p class="muted">{t('signers.lead')}</p>
{#each template.signers as signer, index (signer)}
  <ListEntry name={roleName(signer.role)} list={template.signers} {index} fixed={finalized} permanent={finalized}>
    <Switch label={t('signer.required')} disabled={finalized} bind:checked={signer.required} />
    <More label={t('signer.caption')} open={Object.keys(signer.label).length > 0 && languages.length > 1}>
      <TranslatedField
        label={t('label')}
        placeholder={roleName(signer.role)}
        texts={signer.label}
        {languages}
        readonly={finalized}
      />
    </More>
  </ListEntry>
{/each}
<OutdatedTranslation item={{ kind: 'template', key: template.key }} property="signers" {languages} />
{#if !finalized}
  <div class="row">
    {#each absent as role (role)}<Button icon={Plus} onclick={() => add(role)}>{roleName(role)}</Button>{/each}
    <AddByName label={t('signer.other')} {add} />
  </div>
{/if}
<Section title={t('signing')} disabled={finalized}>
  <Switch label={t('wetInk')} hint={t('wetInk.hint')} bind:checked={template.wetInk} />
  <TextField
    label={t('endsAtAge')}
    hint={t('endsAtAge.hint')}
    inputmode="numeric"
    maxlength={2}
    bind:value={
      () => String(template.endsAtAge ?? ''), (text) => (template.endsAtAge = Number(text.replace(/\D/g, '')) || null)
    }
  />
</Section>
