<!-- @component Takes pages from the camera or from files. `ondone` follows when the camera closes or the files are read. -->
<script lang="ts">
  import CameraIcon from '@lucide/svelte/icons/camera';
  import { Button, FilePicker, JobProgress, Problems, Progress } from '$lib/kit';
  import { t } from '../text';
  import Camera from './Camera.svelte';
  import type { PageUpload } from './upload.svelte';

  let { upload, primary = false, ondone }: { upload: PageUpload; primary?: boolean; ondone: () => unknown } = $props();

  let filming = $state(false);

  function stop() {
    filming = false;
    ondone();
  }
</script>

{#if upload.busy && !filming}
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
      onpick={(files) => upload.take(files).then(ondone)}
    />
  </div>
{/if}

{#if filming}
  <Camera {upload} onclose={stop} />
{:else}
  <Problems problems={upload.problems} />
  {#if upload.draft && upload.unread.length > 0}
    <div>
      <Button onclick={() => upload.take(upload.unread, upload.draft, true).then(ondone)}>{t('attachUnread')}</Button>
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
