<!-- @component Takes pages from the camera or from files. `ondone` follows when the camera closes or the files are read. -->
<script lang="ts">
  import CameraIcon from '@lucide/svelte/icons/camera';
  import { Button, FilePicker, JobProgress, Problems, Progress } from '$lib/kit';
  import { t } from '../text';
  import Camera from './Camera.svelte';
  import type { Intake } from './intake.svelte';

  let { intake, primary = false, ondone }: { intake: Intake; primary?: boolean; ondone: () => unknown } = $props();

  let filming = $state(false);

  function stop() {
    filming = false;
    ondone();
  }
</script>

{#if intake.busy && !filming}
  <div class="stack" aria-busy="true"><Progress label={t('reading')} /><JobProgress /></div>
{:else}
  <div class="ways">
    <Button large variant={primary ? 'primary' : 'secondary'} icon={CameraIcon} onclick={() => (filming = true)}>
      {t('camera')}
    </Button>
    <FilePicker
      label={t('files')}
      hint={t('files.kinds')}
      accept=".pdf,.jpg,.jpeg,.png,.tif,.tiff"
      multiple
      compact
      onpick={(files) => intake.take(files).then(ondone)}
    />
  </div>
{/if}

{#if filming}
  <Camera {intake} onclose={stop} />
{:else}
  <Problems problems={intake.problems} />
  {#if intake.draft && intake.unread.length > 0}
    <div>
      <Button onclick={() => intake.take(intake.unread, intake.draft, true).then(ondone)}>{t('attachUnread')}</Button>
    </div>
  {/if}
{/if}

<style>
  .ways {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-4);
  }
</style>
