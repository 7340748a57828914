<script lang="ts">
  import HandHelping from '@lucide/svelte/icons/hand-helping';
  import { t } from '../text';
</script>

<div class="stack">
  <span><HandHelping size={56} strokeWidth={1.5} /></span>
  <h1 tabindex="-1">{t('thanks')}</h1>
  <p>{t('thanks.text')}</p>
</div>

<style>
  div {
    align-items: center;
    padding-top: 12vh;
    text-align: center;
  }
  span {
    display: grid;
    padding: var(--space-5);
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
