<!-- @component What can be done with a whole item: duplicate, version, finalise, archive, delete. -->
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
  import { openItem, useBench } from '../context';
  import { referenceTo } from '../items';
  import { labelOf, studyLanguages } from '../labels';
  import { t } from '../text';
  import NameDialog from './NameDialog.svelte';

  let { content }: { content: StudyItem } = $props();
  const bench = useBench();
  const [item, about, name] = $derived([referenceTo(content), content.item.about, labelOf(content.item)]);
  const domain = bench.name;

  let asking = $state<'menu' | 'duplicate' | 'version' | 'finalise' | 'delete'>();
  let version = $state('');
  const close = () => (asking = undefined);

  async function duplicate(label: string) {
    if (item.kind !== 'domain') {
      const language = 'language' in content.item ? content.item.language : (studyLanguages(bench)[0] ?? 'en');
      return openItem(bench, await bench.take({ step: 'duplicate', item, label, language }));
    }
    await bench.save();
    await call('duplicate_study', { domain, name: label });
    go('designer', label);
  }

  async function nextVersion() {
    openItem(bench, await bench.take({ step: 'nextVersion', item, version: version.trim() || null }));
  }

  async function finalise() {
    await bench.save();
    await call('finalise_item', { domain, item });
    await bench.open();
    close();
  }

  function archive() {
    about.archived = !about.archived;
    close();
  }

  async function remove() {
    const [{ kind }, done] = [item, t('deleted', { name })];
    await (kind === 'domain' ? bench.save().then(() => call('delete_study', { domain })) : bench.delete(item));
    if (kind === 'domain') go('studies');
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
      <Tile icon={Lock} title={t('finalise')} text={t('finalise.text')} onclick={() => (asking = 'finalise')} />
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
{:else if asking === 'finalise'}
  <Dialog title={t('finalise.title', { name })} onclose={close}>
    <Form submit={t('finalise')} onsubmit={finalise}><p>{t('finalise.warning')}</p></Form>
  </Dialog>
{:else if asking === 'delete'}
  <Dialog title={t('delete.title', { name })} onclose={close}>
    <Form submit={t('delete')} danger onsubmit={remove}>
      <p>{t(about.release || item.kind === 'domain' ? 'delete.forGood' : 'delete.draft')}</p>
    </Form>
  </Dialog>
{/if}
