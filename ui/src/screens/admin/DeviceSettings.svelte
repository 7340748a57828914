<script lang="ts">
  import { untrack } from 'svelte';
  import { call, type Device } from '$lib/api';
  import { Card, Form, Select, TextField, toast } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { t } from './text';

  let { device: stored }: { device: Device } = $props();

  const MINUTES = [1, 2, 5, 10, 15, 30, 60, 0];

  const device = $state(untrack(() => ({ ...stored })));
  const options = $derived(
    [...new Set([...MINUTES, stored.idleMinutes])].map((count) => ({
      value: count,
      label: count === 0 ? t('never') : t('minutes', { count }),
    })),
  );

  async function save() {
    session.accept(await call('change_device', { device }));
    toast(t('deviceSaved'));
  }
</script>

<Card title={t('device')}>
  <Form submit={t('saveDevice')} onsubmit={save}>
    <div class="columns">
      <TextField label={t('site')} hint={t('site.hint')} bind:value={device.site} />
      <Select label={t('lock')} hint={t('lock.hint')} {options} bind:value={device.idleMinutes} />
    </div>
  </Form>
</Card>
