<!-- @component The pages as small pictures, with a gap for each missing one. -->
<script lang="ts">
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { call, type PaperCheck } from '$lib/api';
  import { Button, Dialog } from '$lib/kit';
  import type { DraftSession } from '../../bedside/draft-session.svelte';
  import { t } from '../text';
  import type { Pictures } from './pictures';

  let { draftSession, check, pictures }: { draftSession: DraftSession; check: PaperCheck; pictures: Pictures } =
    $props();

  let shown = $state.raw<{ picture: string; name: string }>();

  const slots = $derived(
    [
      ...check.sheets.map(([picture, page]) => ({ picture, page })),
      ...check.missingPages.map((page) => ({ picture: null, page })),
    ].sort((one, other) => (one.page ?? Number.MAX_VALUE) - (other.page ?? Number.MAX_VALUE)),
  );

  async function remove(picture: string) {
    await draftSession.run((draft) => call('remove_sheet', { draft, picture }));
    shown = undefined;
  }
</script>

<ul>
  {#each slots as { picture, page } (picture ?? page)}
    {@const name = page === null ? t('page.unread') : t('page', { page })}
    <li>
      {#if picture}
        <button
          type="button"
          class:odd={page === null || check.repeatedPages.includes(page)}
          onclick={() => (shown = { picture, name })}
        >
          <span>{#await pictures.address(picture) then src}<img {src} alt="" />{/await}</span>
          {name}
        </button>
      {:else}
        <p>{t('page.missing', { page: page ?? '' })}</p>
      {/if}
    </li>
  {/each}
</ul>

{#if shown}
  {@const { picture, name } = shown}
  <Dialog title={name} wide onclose={() => (shown = undefined)}>
    {#await pictures.address(picture) then src}<img {src} alt={name} />{/await}
    {#snippet actions()}<Button variant="danger" icon={Trash2} onclick={() => remove(picture)}>
        {t('page.remove')}
      </Button>{/snippet}
  </Dialog>
{/if}

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(6.5rem, 1fr));
    gap: var(--space-3);
    margin: 0;
    padding: 0;
    list-style: none;
  }
  button,
  p {
    display: grid;
    width: 100%;
    height: 100%;
    min-height: 8rem;
    padding: var(--space-1);
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-size: var(--text-s);
    text-align: center;
  }
  button {
    cursor: pointer;
  }
  p,
  .odd {
    border: 2px dashed var(--warn);
    background: var(--warn-soft);
    color: var(--warn);
  }
  p {
    place-content: center;
    font-weight: 650;
  }
  img {
    display: block;
    width: 100%;
  }
  span,
  span img {
    aspect-ratio: 210 / 297;
    object-fit: contain;
  }
</style>
