<!-- @component What can be done with a whole item: duplicate, version, finalize, archive, delete. -->
<script lang="ts">
  import Archive from '@lucide/svelte/icons/archive';
  import Copy from '@lucide/svelte/icons/copy';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import GitBranch from '@lucide/svelte/icons/git-branch-plus';
  import Lock from '@lucide/svelte/icons/lock';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { call, type StudyItem } from '$lib/api';
  import { Button, Dialog, Form, TextField, Tile, toast } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { openItem, useEditedStudy } from '../context';
  import { referenceTo } from '../items';
  import { labelOf, studyLanguages } from '../labels';
  import { t } from '../text';
  import NameDialog from './NameDialog.svelte';

  let { content }: { content: StudyItem } = $props();
  const study = useEditedStudy();
  const item = $derived(referenceTo(content));
  const about = $derived(content.item.about);
  const name = $derived(labelOf(content.item));
  const domain = study.name;

  let asking = $state<'menu' | 'duplicate' | 'version' | 'finalize' | 'delete'>();
  let version = $state('');
  const close = () => (asking = undefined);

  async function duplicate(label: string) {
    if (item.kind !== 'domain') {
      const language = 'language' in content.item ? content.item.language : (studyLanguages(study)[0] ?? 'en');
      return openItem(study, await study.takeStep({ step: 'duplicate', item, label, language }));
    }
    await study.save();
    await call('duplicate_study', { domain, name: label });
    go('designer', label);
  }

  async function nextVersion() {
    openItem(study, await study.takeStep({ step: 'nextVersion', item, version: version.trim() || null }));
  }

  async function finalize() {
    await study.save();
    await call('finalise_item', { domain, item });
    await study.open();
    close();
  }

  function archive() {
    about.archived = !about.archived;
    close();
  }

  async function remove() {
    // The name is gone with the item.
    const done = t('deleted', { name });
    if (item.kind === 'domain') {
      await study.save();
      await call('delete_study', { domain });
      go('studies');
    } else {
      await study.delete(item);
    }
    toast(done);
  }
</script>

<Button icon={Ellipsis} label={t('actions')} onclick={() => (asking = 'menu')} />

{#if asking === 'menu'}
  <Dialog title={name} onclose={close}>
    {#if item.kind !== 'domain'}
      <Tile
        icon={GitBranch}
        title={t('nextVersion')}
        text={t('nextVersion.text')}
        onclick={() => (asking = 'version')}
      />
    {/if}
    {#if item.kind !== 'domain' || session.canEverywhere('design')}
      <Tile icon={Copy} title={t('duplicate')} text={t('duplicate.text')} onclick={() => (asking = 'duplicate')} />
    {/if}
    {#if item.kind !== 'template' && !about.release}
      <Tile icon={Lock} title={t('finalise')} text={t('finalise.text')} onclick={() => (asking = 'finalize')} />
    {/if}
    <Tile
      icon={Archive}
      title={t(about.archived ? 'unarchive' : 'archive')}
      text={t('archive.text')}
      onclick={archive}
    />
    <Tile icon={Trash} title={t('delete')} text={t('delete.text')} onclick={() => (asking = 'delete')} />
  </Dialog>
{:else if asking === 'duplicate'}
  <NameDialog title={t('duplicate')} value={t('duplicate.name', { name })} onsubmit={duplicate} onclose={close} />
{:else if asking === 'version'}
  <Dialog title={t('nextVersion')} onclose={close}>
    <Form submit={t('create')} onsubmit={nextVersion}>
      <TextField label={t('version')} hint={t('nextVersion.hint')} focused bind:value={version} />
    </Form>
  </Dialog>
{:else if asking === 'finalize'}
  <Dialog title={t('finalise.title', { name })} onclose={close}>
    <Form submit={t('finalise')} onsubmit={finalize}><p>{t('finalise.warning')}</p></Form>
  </Dialog>
{:else if asking === 'delete'}
  <Dialog title={t('delete.title', { name })} onclose={close}>
    <Form submit={t('delete')} danger onsubmit={remove}>
      <p>{t(about.release || item.kind === 'domain' ? 'delete.forGood' : 'delete.draft')}</p>
    </Form>
  </Dialog>
{/if}
