<!-- @component Stays above every screen until each withdrawal has reached the trust center. It cannot be dismissed. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import { go } from '$lib/router.svelte';
  import { t } from './text';
  import { watchBacklog } from './watch.svelte';

  const backlog = watchBacklog();
  const lines = $derived.by(() => {
    const { withdrawals = [], unexported = 0, stuck = 0 } = backlog.value ?? {};
    const urgent = withdrawals.map(([name, count]) => ({ text: t('banner', { name, count }), to: ['delivery', name] }));
    if (unexported > 0) urgent.push({ text: t('banner.unexported', { count: unexported }), to: ['export'] });
    if (urgent.length > 0) return urgent.map((line) => ({ ...line, urgent: true }));
    return stuck > 0 ? [{ text: t('banner.stuck', { count: stuck }), to: ['delivery'], urgent: false }] : [];
  });
</script>

<div role="status">
  {#each lines as { text, urgent, to: [screen = '', ...path] } (text)}
    <button class:urgent onclick={() => go(screen, ...path)}>
      <CircleAlert size={20} />
      <span>{text} <u>{t('banner.open')}</u></span>
    </button>
  {/each}
</div>

<style>
  button {
    display: flex;
    gap: var(--space-2);
    align-items: center;
    justify-content: center;
    width: 100%;
    min-height: var(--target);
    padding: var(--space-1) var(--space-4);
    border: 0;
    background: var(--warn-soft);
    color: var(--warn);
    font: inherit;
    font-weight: 600;
    cursor: pointer;
    outline-offset: -4px;
  }
  .urgent {
    background: var(--bad);
    color: var(--surface);
  }
  u {
    margin-inline-start: var(--space-2);
  }
</style>
