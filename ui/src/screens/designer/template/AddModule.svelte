<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import Library from '@lucide/svelte/icons/library';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Module, NewModule, Template } from '$lib/api';
  import ImportText from '$lib/editor/ImportText.svelte';
  import { Button, Dialog, Form, TextField, Tile } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { nameOf, versionOf } from '../items';
  import { describeUses, labelOf } from '../labels';
  import SearchableList from '../parts/SearchableList.svelte';
  import { t } from '../text';
  import type { Pane } from './panes';

  let { template, onopen }: { template: Template; onopen: (pane: Pane) => void } = $props();
  const study = useEditedStudy();
  let asking = $state<'new' | 'library' | 'file'>();
  let name = $state('');

  function close() {
    asking = undefined;
    name = '';
  }

  const usedNames = $derived(template.modules.map(({ module }) => nameOf(module)));
  const addable = $derived(
    study.modules.filter(({ key, about }) => !about.archived && !usedNames.includes(nameOf(key))),
  );

  function option(module: Module) {
    const usedIn = describeUses(study, { kind: 'module', key: module.key });
    const facts = [`${t('version')} ${versionOf(module.key)}`, t(module.about.release ? 'released' : 'draft'), usedIn];
    return { value: module.key, title: labelOf(module), text: facts.join(' · ') };
  }

  async function create(modules: NewModule[]) {
    const made = await study.takeStep({
      step: 'addModules',
      modules,
      language: template.language,
      template: template.key,
    });
    close();
    if (made) onopen({ module: nameOf(made.key) });
  }

  async function use(module: string) {
    await study.takeStep({ step: 'useModule', template: template.key, module });
    close();
    onopen({ module: nameOf(module) });
  }
</script>

<div><Button icon={Plus} onclick={() => (asking = 'new')}>{t('module.add')}</Button></div>

{#if asking === 'new'}
  <Dialog title={t('module.add')} onclose={close}>
    <Form submit={t('create')} disabled={!name.trim()} onsubmit={() => create([{ name, title: null, text: '' }])}>
      <TextField label={t('module.name')} hint={t('module.nameHint')} dir="auto" focused bind:value={name} />
    </Form>
    <Tile
      icon={Library}
      title={t('module.library')}
      text={t('module.library.text')}
      disabled={addable.length === 0}
      onclick={() => (asking = 'library')}
    />
    <Tile icon={FileUp} title={t('module.file')} text={t('module.file.text')} onclick={() => (asking = 'file')} />
  </Dialog>
{:else if asking === 'library'}
  <Dialog title={t('module.library')} wide onclose={close}>
    <SearchableList label={t('search')} options={addable.map(option)} onchoose={use} />
  </Dialog>
{:else if asking === 'file'}
  <ImportText onsections={create} onclose={close} />
{/if}

<style>
  div {
    display: grid;
    padding-block: var(--space-2);
    white-space: nowrap;
  }
</style>
