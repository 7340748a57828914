<script lang="ts">
  import icon from '../../../assets/icons/icon.svg';

  let { named = true }: { named?: boolean } = $props();
</script>

<p><img src={icon} alt="" width="40" height="40" /><span class:visually-hidden={!named}>Consent Desk</span></p>

<style>
  p {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    font-size: 1.1875rem;
    font-weight: 680;
    letter-spacing: -0.02em;
    white-space: nowrap;
  }
</style>
