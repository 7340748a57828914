<script lang="ts">
  import { Card, Checkbox, Form, Notice } from '$lib/kit';
  import LoginLayout from './LoginLayout.svelte';
  import { t } from './text';

  let { recoveryKey, oncontinue }: { recoveryKey: string; oncontinue: () => unknown } = $props();
  let kept = $state(false);
</script>

<LoginLayout title={t('key.title')} lead={t('key.lead')}>
  <Card>
    <Form submit={t('continue')} disabled={!kept} onsubmit={oncontinue}>
      <output aria-label={t('key')}>{recoveryKey}</output>
      <Notice tone="warn">{t('key.advice')}</Notice>
      <Checkbox label={t('key.kept')} bind:checked={kept} />
    </Form>
  </Card>
</LoginLayout>

<style>
  output {
    padding: var(--space-5);
    border-radius: var(--radius);
    background: var(--sunken);
    font: 600 var(--text-xl) / 1.6 var(--font-mono);
    letter-spacing: 0.04em;
    text-align: center;
    text-wrap: balance;
  }
</style>
