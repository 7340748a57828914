<!-- @component Adding scans and ids to a saved document, and taking those back. Who may check but not record changes ids only, through the guard. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { call, type GuardedChange, type ParticipantId, type QualityView } from '$lib/api';
  import { GuardDialog, stoppedByGuard, wouldEndNo } from '$lib/guard';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card, Dialog, FilePicker, Form, Problems, Progress, TextField, toast } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import IdFields from '../participants/IdFields.svelte';
  import { t } from './text';

  let { id, quality, onchange }: { id: string; quality: QualityView; onchange: () => void } = $props();

  let newId = $state<{ type: string; value: string }>();
  let removing = $state<{ name: string; remove: (reason: string) => Promise<unknown>; reason: string }>();
  let guarded = $state.raw<{ change: GuardedChange; reason?: string }>();
  const attaching = new Task();

  async function attach(files: File[]) {
    await attaching.run(async () => {
      for (const file of files) await call('add_scan', { id, fileName: file.name }, file);
    });
    onchange();
  }

  function finish() {
    newId = removing = guarded = undefined;
    onchange();
  }

  async function addId(participant: ParticipantId) {
    const change: GuardedChange = { kind: 'addId', id, participant };
    if ((await wouldEndNo(change)) || !quality.mayAdd) {
      newId = undefined;
      guarded = { change };
      return;
    }
    const count = await call('add_id', { id, participant });
    finish();
    toast(t('idAdded', { count }));
  }

  function removeId(name: string, participant: ParticipantId) {
    const change: GuardedChange = { kind: 'removeId', id, participant };
    async function remove(reason: string) {
      const stopped = await stoppedByGuard(() => call('remove_id', { id, participant, reason }));
      if (!stopped) return finish();
      removing = undefined;
      guarded = { change, reason };
    }
    if (quality.mayAdd) removing = { name, remove, reason: '' };
    else guarded = { change };
  }

  function removeScan(name: string, scan: string) {
    const remove = (reason: string) => call('remove_scan', { id, scan, reason }).then(finish);
    removing = { name, remove, reason: '' };
  }
</script>

{#snippet line(name: string, later: boolean, onremove: () => void)}
  <div class="row line">
    <bdi>{name}</bdi>
    {#if later}
      <Badge>{t('addedLater')}</Badge>
      <Button variant="quiet" aria-label="{t('takeBack')}: {name}" onclick={onremove}>
        {t('takeBack')}
      </Button>
    {/if}
  </div>
{/snippet}

<Card title={t('ids')} lead={t('ids.lead')}>
  {#snippet actions()}
    {@const free = quality.freeIdTypes[0]}
    {#if free}<Button icon={Plus} onclick={() => (newId = { type: free.name, value: '' })}>
        {t('addId')}
      </Button>{/if}
  {/snippet}
  <div>
    {#each quality.ids as { id: participant, label, later }, index (index)}
      {@const name = `${pick(label)}: ${participant.value}`}
      {@render line(name, later, () => removeId(name, participant))}
    {/each}
  </div>
</Card>

{#if quality.mayAdd}
  <Card title={t('scans')} lead={t('scans.lead')}>
    {#if quality.scans.length > 0}
      <div>
        {#each quality.scans as { name, pdf, later }, index (index)}
          {@render line(name, later, () => removeScan(name, pdf))}
        {/each}
      </div>
    {/if}
    {#if attaching.busy}
      <Progress label={t('attaching')} />
    {:else}
      <FilePicker label={t('addScans')} accept="application/pdf,image/*" multiple compact onpick={attach} />
    {/if}
    <Problems problems={attaching.problems} />
  </Card>
{/if}

{#if newId}
  {@const participant = newId}
  <Dialog title={t('addId')} onclose={() => (newId = undefined)}>
    <Form submit={t('add')} onsubmit={() => addId({ ...participant })}>
      <IdFields types={quality.freeIdTypes} bind:id={newId} />
      <p class="muted">{t('addId.text')}</p>
    </Form>
  </Dialog>
{:else if guarded}
  <GuardDialog {...guarded} ondone={finish} onclose={() => (guarded = undefined)} />
{:else if removing}
  {@const { remove, reason } = removing}
  <Dialog title="{t('takeBack')}: {removing.name}" onclose={() => (removing = undefined)}>
    <Form submit={t('takeBack')} danger onsubmit={() => remove(reason)}>
      <TextField label={t('reason')} focused bind:value={removing.reason} />
    </Form>
  </Dialog>
{/if}

<style>
  .line {
    min-height: 3.5rem;
    border-top: 1px solid var(--line);
  }
  bdi {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
