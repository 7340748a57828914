<!-- @component Makes a policy, or with `module` also takes one that the study has. -->
<script lang="ts">
  import Library from '@lucide/svelte/icons/library';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Module } from '$lib/api';
  import { Button, Dialog } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { versionOf } from '../items';
  import { labelOf, studyLanguages } from '../labels';
  import NameDialog from '../parts/NameDialog.svelte';
  import { property } from '../parts/properties';
  import SearchableList from '../parts/SearchableList.svelte';
  import { t } from '../text';
  import MiiCodeDialog from './MiiCodeDialog.svelte';

  let { module }: { module?: Module } = $props();
  const study = useEditedStudy();
  let asking = $state<'name' | 'study' | 'mii'>();
  const close = () => (asking = undefined);

  const assignable = $derived(
    study.policies.filter(
      ({ key, about }) => !about.archived && !module?.policies.some(({ policy }) => policy === key),
    ),
  );

  function create(label: string, miiCode: string | null = null) {
    const known =
      miiCode && study.policies.find(({ about }) => property(about.external, 'fhirPolicyCode').trim() === miiCode);
    if (known && module) return assign(known.key);
    const language = module?.language ?? studyLanguages(study)[0] ?? 'en';
    return study.takeStep({ step: 'addPolicy', label, language, miiCode, module: module?.key ?? null });
  }

  async function assign(policy: string) {
    if (module) await study.takeStep({ step: 'holdPolicy', module: module.key, policy });
    close();
  }
</script>

<div class="row">
  <Button icon={Plus} onclick={() => (asking = 'name')}>{t('policy.new')}</Button>
  {#if module && assignable.length > 0}
    <Button icon={Library} onclick={() => (asking = 'study')}>{t('policy.existing')}</Button>
  {/if}
  <Button icon={ListChecks} onclick={() => (asking = 'mii')}>{t('policy.fromMii')}</Button>
</div>

{#if asking === 'name'}
  <NameDialog title={t('policy.new')} hint={t('policy.nameHint')} onsubmit={create} onclose={close} />
{:else if asking === 'mii'}
  <MiiCodeDialog onchoose={({ name, code }) => create(name, code)} onclose={close} />
{:else if asking === 'study'}
  <Dialog title={t('policy.existing')} onclose={close}>
    <SearchableList
      label={t('search')}
      options={assignable.map((it) => ({
        value: it.key,
        title: labelOf(it),
        text: `${t('version')} ${versionOf(it.key)}`,
      }))}
      onchoose={assign}
    />
  </Dialog>
{/if}
