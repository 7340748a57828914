<!-- @component The live view. It closes by itself when no page of the form is missing any more. -->
<script lang="ts">
  import CameraIcon from '@lucide/svelte/icons/camera';
  import Check from '@lucide/svelte/icons/check';
  import SwitchCamera from '@lucide/svelte/icons/switch-camera';
  import { call, type PaperCheck } from '$lib/api';
  import { Badge, Button, Dialog, Notice, Problems } from '$lib/kit';
  import { session } from '$lib/session.svelte';
  import { t } from '../text';
  import type { PageUpload } from './upload.svelte';
  import { Viewfinder } from './viewfinder.svelte';

  let { upload, onclose }: { upload: PageUpload; onclose: () => void } = $props();

  const viewfinder = new Viewfinder((photo) => keep([photo]));
  let camera = $state<string>();
  /** The draft of the first page takes all that follow, so that a stray sheet is pointed out. */
  let draft = $state<string>();
  let check = $state.raw<PaperCheck | null>(null);

  const numbers = $derived(
    [...(check?.sheets.flatMap(([, page]) => page ?? []) ?? []), ...(check?.missingPages ?? [])].sort((a, b) => a - b),
  );

  async function keep(photos: File[], byHand = false) {
    const taker = await upload.take(photos, draft, byHand);
    if (!taker) return;
    draft = taker;
    check = (await call('show_draft', { draft })).check;
    if (check?.copy && check.missingPages.length === 0) onclose();
  }

  async function takeNow() {
    const photo = await viewfinder.photo();
    if (photo) await keep([photo]);
  }

  function switchCamera() {
    const { cameras } = viewfinder;
    camera = cameras[(cameras.indexOf(camera ?? cameras[0] ?? '') + 1) % cameras.length];
  }
</script>

<Dialog title={t('camera')} wide {onclose}>
  {#if viewfinder.trouble}
    <Notice tone="warn" title={t(`camera.${viewfinder.trouble}`)}>{t(`camera.${viewfinder.trouble}.text`)}</Notice>
    <div><Button onclick={() => (viewfinder.trouble = undefined)}>{t('camera.retry')}</Button></div>
  {:else if !session.locked}
    <div class="view">
      <video muted playsinline aria-label={t('camera.view')} {@attach (video) => viewfinder.start(video, camera)}
      ></video>
      <p role="status" class={viewfinder.sees}>{t(`sees.${viewfinder.sees}`)}</p>
    </div>
  {/if}
  {#if check}
    <div class="row">
      {#each numbers as page, index (index)}
        {#if check.missingPages.includes(page)}
          <Badge>{t('page.missing', { page })}</Badge>
        {:else}
          <Badge tone="good" icon={Check}>{t('page', { page })}</Badge>
        {/if}
      {/each}
      {#each check.sheets.filter(([, page]) => page === null) as [picture] (picture)}<Badge icon={Check}>
          {t('page.unread')}
        </Badge>{/each}
    </div>
  {/if}
  <Problems problems={upload.problems} />
  {#if upload.unread.length > 0}
    <div><Button onclick={() => keep(upload.unread, true)}>{t('attachUnread')}</Button></div>
  {/if}

  {#snippet actions()}
    {#if !viewfinder.trouble}
      {#if viewfinder.cameras.length > 1}<Button
          icon={SwitchCamera}
          label={t('camera.switch')}
          onclick={switchCamera}
        />{/if}
      <Button icon={CameraIcon} busy={upload.busy} onclick={takeNow}>{t('camera.now')}</Button>
    {/if}
    <Button variant="primary" busy={upload.busy} onclick={onclose}>{t('camera.done')}</Button>
  {/snippet}
</Dialog>

<style>
  .view {
    overflow: hidden;
    border-radius: var(--radius);
    background: #14262a;
  }
  video {
    display: block;
    width: 100%;
    height: min(100vh - 24rem, 52rem);
    min-height: 10rem;
  }
  p {
    padding: var(--space-3);
    background: var(--sunken);
    font-weight: 650;
    text-align: center;
  }
  .cutOff,
  .blurred {
    background: var(--warn-soft);
    color: var(--warn);
  }
  .ready,
  .taken {
    background: var(--good-soft);
    color: var(--good);
  }
</style>
