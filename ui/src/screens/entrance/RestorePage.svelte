<script lang="ts">
  import { Button, Card } from '$lib/kit';
  import Restore from '../security/backups/Restore.svelte';
  import { t } from '../security/text';
  import LoginLayout from './LoginLayout.svelte';

  let { onback }: { onback: () => void } = $props();
</script>

<LoginLayout title={t('restore')} lead={t('restore.lead')}>
  <Card><Restore ondone={onback} /></Card>
  <Button variant="quiet" onclick={onback}>{t('back')}</Button>
</LoginLayout>
