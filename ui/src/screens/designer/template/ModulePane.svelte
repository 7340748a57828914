<!-- @component A module in its place in a template. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { AssignedModule, Module, Answer, Template } from '$lib/api';
  import { term } from '$lib/i18n';
  import { Button, Checkbox, Notice, Select, Switch } from '$lib/kit';
  import { openItem, useEditedStudy } from '../context';
  import { laterVersions, nameOf, toggle, versionOf } from '../items';
  import { labelOf, itemsUsing } from '../labels';
  import ModuleEditor from '../module/ModuleEditor.svelte';
  import CommentAndProperties from '../parts/CommentAndProperties.svelte';
  import ExpiryFields from '../parts/ExpiryFields.svelte';
  import ItemLinks from '../parts/ItemLinks.svelte';
  import Section from '../parts/Section.svelte';
  import { t } from '../text';
  import { ANSWERS, USUAL_ANSWERS } from './choices';
  import { withDescendants, remove, step } from './outline';

  interface Props {
    template: Template;
    assigned: AssignedModule;
    module: Module;
    languages: string[];
  }

  let { template, assigned, module, languages }: Props = $props();
  const study = useEditedStudy();
  const finalized = $derived(template.about.release !== null);
  const name = $derived(labelOf(module));
  const rows = $derived(template.modules);
  const item = $derived({ kind: 'module', key: module.key } as const);
  const others = $derived(itemsUsing(study, item).filter(({ key }) => key !== template.key));
  const newest = $derived(laterVersions(module, study.modules).find(({ about }) => !about.archived));
  const usual = $derived(
    ANSWERS.filter((it) => USUAL_ANSWERS[template.type].includes(it) || assigned.offered.includes(it)),
  );

  const parents = $derived(
    rows
      .filter((row) => !withDescendants(rows, assigned).includes(row))
      .map((row) => ({ value: nameOf(row.module), label: labelOf(study.module(row.module) ?? module) })),
  );

  const revise = () => study.takeStep({ step: 'reviseModules', template: template.key, modules: [module.key] });
</script>

{#snippet boxes(answers: Answer[])}
  <div class="row offered">
    {#each answers as answer (answer)}
      <Checkbox
        label={term(`answer.${answer}`)}
        checked={assigned.offered.includes(answer)}
        onchange={(on) => (assigned.offered = toggle(assigned.offered, answer, on))}
      />
    {/each}
  </div>
{/snippet}

{#if !finalized && module.about.release}
  <Notice>
    <div class="stack">
      {t('module.released', { version: versionOf(module.key) })}
      <div class="row">
        <Button onclick={revise}>{t('module.revise')}</Button>
        {#if newest}
          <Button onclick={() => study.commit(() => (assigned.module = newest.key))}>
            {t('module.useNewest', { version: versionOf(newest.key) })}
          </Button>
        {/if}
      </div>
    </div>
  </Notice>
{:else if !finalized && others.length > 0}
  <Notice tone="warn" title={t('module.shared')}>
    <ItemLinks items={others} />
    <Button onclick={revise}>{t('module.separate')}</Button>
  </Notice>
{/if}

<ModuleEditor {module} {languages}>
  <Section title={t('answers')} lead={t('answers.lead')} disabled={finalized}>
    {@render boxes(usual)}
    {#if assigned.offered.length > 0 || assigned.mandatory}
      <Switch label={t('mandatory')} hint={t('mandatory.hint')} bind:checked={assigned.mandatory} />
    {/if}
    {#if parents.length > 0}
      <Select
        label={t('parent')}
        options={[{ value: null, label: t('parent.none') }, ...parents]}
        bind:value={assigned.parent}
      />
    {/if}
  </Section>
  {#snippet more()}
    <Section title={t('answers.more')} disabled={finalized}>
      {@render boxes(ANSWERS)}
      <Select
        label={t('default')}
        hint={t('default.hint')}
        options={[
          { value: null, label: t('none') },
          ...ANSWERS.map((value) => ({ value, label: term(`answer.${value}`) })),
        ]}
        bind:value={assigned.default}
      />
    </Section>
    <Section title={t('expiry')} lead={t('expiry.module')}>
      <ExpiryFields value={assigned.expiration} {finalized} />
    </Section>
    <Section title={t('module.here')}><CommentAndProperties of={assigned} label={t('comment.here')} /></Section>
    <div><Button onclick={() => openItem(study, item)}>{t('module.open')}</Button></div>
  {/snippet}
</ModuleEditor>

{#if !finalized}
  <div class="row">
    <Button icon={ArrowUp} label={t('move.up', { name })} onclick={() => step(rows, assigned, 'up')} />
    <Button icon={ArrowDown} label={t('move.down', { name })} onclick={() => step(rows, assigned, 'down')} />
    <Button onclick={() => remove(rows, assigned)}>{t('module.remove')}</Button>
  </div>
{/if}

<style>
  .offered {
    gap: 0 var(--space-5);
  }
</style>
