<!-- @component Adding scans and ids to a saved document, and taking those back. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { call, type QualityView } from '$lib/door';
  import { pick } from '$lib/i18n';
  import { Badge, Button, Card, Dialog, FilePicker, Form, Problems, Progress, TextField, toast } from '$lib/kit';
  import { Task } from '$lib/work.svelte';
  import IdFields from '../participants/IdFields.svelte';
  import { t } from './text';

  let { id, quality, onchange }: { id: string; quality: QualityView; onchange: () => void } = $props();

  type Removal = (reason: string) => Promise<unknown>;

  let newId = $state<{ type: string; value: string }>();
  let takingBack = $state<{ name: string; remove: Removal; reason: string }>();
  const attaching = new Task();

  async function attach(files: File[]) {
    await attaching.run(async () => {
      for (const file of files) await call('add_scan', { id, fileName: file.name }, file);
    });
    onchange();
  }

  async function finish<T>(change: Promise<T>) {
    const result = await change;
    newId = takingBack = undefined;
    onchange();
    return result;
  }
</script>

{#snippet line(name: string, later: boolean, remove: Removal)}
  <div class="row line">
    <bdi>{name}</bdi>
    {#if later}
      <Badge>{t('addedLater')}</Badge>
      <Button
        variant="quiet"
        aria-label="{t('takeBack')}: {name}"
        onclick={() => (takingBack = { name, remove, reason: '' })}
      >
        {t('takeBack')}
      </Button>
    {/if}
  </div>
{/snippet}

<Card title={t('ids')} lead={t('ids.lead')}>
  {#snippet actions()}
    {@const free = quality.freeIdTypes[0]}
    {#if free}<Button icon={Plus} onclick={() => (newId = { type: free.name, value: '' })}>{t('addId')}</Button>{/if}
  {/snippet}
  <div>
    {#each quality.ids as { id: participant, label, later } (participant.type)}
      {@render line(`${pick(label)}: ${participant.value}`, later, (reason) =>
        call('remove_id', { id, participant, reason }),
      )}
    {/each}
  </div>
</Card>

<Card title={t('scans')} lead={t('scans.lead')}>
  {#if quality.scans.length > 0}
    <div>
      {#each quality.scans as { name, pdf, later }, index (index)}
        {@render line(name, later, (reason) => call('remove_scan', { id, scan: pdf, reason }))}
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

{#if newId}
  {@const participant = newId}
  <Dialog title={t('addId')} onclose={() => (newId = undefined)}>
    <Form
      submit={t('add')}
      onsubmit={async () => toast(t('idAdded', { count: await finish(call('add_id', { id, participant })) }))}
    >
      <IdFields types={quality.freeIdTypes} bind:id={newId} />
      <p class="muted">{t('addId.text')}</p>
    </Form>
  </Dialog>
{:else if takingBack}
  {@const { remove, reason } = takingBack}
  <Dialog title="{t('takeBack')}: {takingBack.name}" onclose={() => (takingBack = undefined)}>
    <Form submit={t('takeBack')} danger onsubmit={() => finish(remove(reason))}>
      <TextField label={t('reason')} focused bind:value={takingBack.reason} />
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
