<!-- @component The template's other versions, and the forms that belong with it. -->
<script lang="ts">
  import GitCompare from '@lucide/svelte/icons/git-compare';
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import Comparison from '$lib/comparison/Comparison.svelte';
  import type { Template } from '$lib/api';
  import { Button, Checkbox, Dialog, More, Switch, toast } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { earlierVersions, laterVersions, toggle, versionOf } from '../items';
  import { captionOf } from '../labels';
  import ItemLinks from '../parts/ItemLinks.svelte';
  import Section from '../parts/Section.svelte';
  import { t } from '../text';

  let { template }: { template: Template } = $props();
  const study = useEditedStudy();
  const earlier = $derived(earlierVersions(template, study.templates));
  const later = $derived(laterVersions(template, study.templates));
  const isConsent = $derived(template.type === 'CONSENT' || template.type === 'CONSENT_OPT_OUT');
  const others = $derived(study.templates.filter(({ key }) => key !== template.key));
  const isLinked = (other: Template) => template.linked.includes(other.key) || other.linked.includes(template.key);
  let comparing = $state<string>();

  function link(other: Template, on: boolean) {
    template.linked = toggle(template.linked, other.key, on);
    other.linked = toggle(other.linked, template.key, on);
  }

  async function draft() {
    await study.takeStep({ step: 'draftCounterparts', template: template.key });
    toast(t('counterparts.done'));
  }
</script>

<Section title={t('linked')} lead={t('linked.lead')}>
  {#if others.some(isLinked)}<ItemLinks items={others.filter(isLinked)} />{/if}
  {#if isConsent}<div><Button icon={WandSparkles} onclick={draft}>{t('counterparts')}</Button></div>{/if}
  {#if others.length > 0}
    <More label={t('linked.choose')}>
      {#each others as other (other.key)}
        <Checkbox label={captionOf(other)} checked={isLinked(other)} onchange={(on) => link(other, on)} />
      {/each}
    </More>
  {/if}
</Section>

<Section title={t('versions')} lead={earlier.length + later.length === 0 ? t('versions.none') : undefined}>
  {#if earlier.length + later.length > 0}<ItemLinks items={[...later, ...earlier]} />{/if}
  {#if earlier.length > 0}
    <div class="row">
      {#each earlier as { key } (key)}
        <Button icon={GitCompare} onclick={() => study.save().then(() => (comparing = key))}>
          {t('compare', { version: versionOf(key) })}
        </Button>
      {/each}
    </div>
    {#if isConsent}
      <Switch
        label={t('consentAgain')}
        hint={t('consentAgain.hint')}
        disabled={template.about.release !== null}
        bind:checked={template.consentAgain}
      />
    {/if}
  {/if}
</Section>

{#if comparing}
  <Dialog
    title={t('compare.title', { old: versionOf(comparing), new: versionOf(template.key) })}
    wide
    onclose={() => (comparing = undefined)}
  >
    <Comparison old={comparing} new={template.key} />
  </Dialog>
{/if}
