<script lang="ts">
  import { call } from '$lib/api';
  import { Dialog, Form } from '$lib/kit';
  import { t } from './text';

  let { name, onclose, onchange }: { name: string; onclose: () => void; onchange: () => Promise<void> } = $props();
</script>

<Dialog title={t('remove')} {onclose}>
  <Form submit={t('remove')} danger onsubmit={() => call('remove_user', { name }).then(onchange)}>
    <p>{t('remove.text', { name })}</p>
  </Form>
</Dialog>
