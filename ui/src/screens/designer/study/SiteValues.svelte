<!-- @component The site values, the templates that show each, and next versions for those that show an earlier one. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { call } from '$lib/api';
  import { Button, Card, Notice, toast } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { useEditedStudy } from '../context';
  import { studyLanguages } from '../labels';
  import AddByName from '../parts/AddByName.svelte';
  import ItemLinks from '../parts/ItemLinks.svelte';
  import TranslatedField from '../parts/TranslatedField.svelte';
  import { t } from '../text';

  const study = useEditedStudy();
  const values = $derived(study.domain.values);
  const review = load(() => {
    void study.storeChanges;
    return call('review_values', { domain: study.name });
  });
  const uses = $derived(new Map(Object.entries(review.value?.uses ?? {})));
  const templates = (keys: string[] = []) => study.templates.filter(({ key }) => keys.includes(key));
  const outdated = $derived(templates(review.value?.behind));

  function define(name: string) {
    if (!Object.hasOwn(values, name)) values[name] = {};
  }

  async function renew() {
    await study.takeStep({ step: 'renewValues' });
    toast(t('values.renewed'));
  }
</script>

<p class="muted">{t('values.lead')}</p>
{#if outdated.length > 0}
  <Notice tone="warn" title={t('values.behind')}>
    <ItemLinks items={outdated} />
    <Button variant="primary" onclick={renew}>{t('values.renew')}</Button>
  </Notice>
{/if}
{#each [...uses.keys()].filter((name) => !Object.hasOwn(values, name)) as name (name)}
  <Notice tone="warn">
    <div class="row">
      {t('value.undefined', { name })}
      <Button onclick={() => study.commit(() => define(name))}>{t('value.define')}</Button>
    </div>
  </Notice>
{/each}
{#each Object.entries(values) as [name, texts = { }] (name)}
  {@const usedIn = templates(uses.get(name))}
  <Card>
    <TranslatedField
      label={name}
      hint={t('value.hint', { marker: `{{${name}}}` })}
      {texts}
      languages={studyLanguages(study, texts)}
      optional
    />
    {#if uses.has(name)}
      <div><span class="small muted">{t('usedIn')}</span><ItemLinks items={usedIn} /></div>
    {:else}
      <div class="row">
        <span class="small muted">{t('unused')}</span>
        <Button
          variant="quiet"
          icon={Trash}
          label={t('remove.named', { name })}
          onclick={() => Reflect.deleteProperty(values, name)}
        />
      </div>
    {/if}
  </Card>
{/each}
<AddByName label={t('value.add')} hint={t('value.nameHint')} add={define} />
