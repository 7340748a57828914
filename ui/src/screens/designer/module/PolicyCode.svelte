<!-- @component A policy's MII code. -->
<script lang="ts">
  import { call, type AssignedPolicy, type Policy } from '$lib/api';
  import { Button } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { describeExpiry } from '../labels';
  import { property, withProperty } from '../parts/properties';
  import { t } from '../text';
  import MiiCodeDialog from './MiiCodeDialog.svelte';

  /** With `assigned`, it offers to use the MII's period there. */
  let { policy, assigned }: { policy: Policy; assigned?: AssignedPolicy } = $props();
  const mii = load(() => call('list_mii', {}));
  const code = $derived(property(policy.about.external, 'fhirPolicyCode').trim());
  const listed = $derived(mii.value?.policies.find((it) => it.code === code.replace('urn:oid:', '')));
  const period = $derived(listed?.period ? describeExpiry({ period: listed.period, date: null }) : t('mii.once'));
  let choosing = $state(false);

  function set(code: string | null) {
    policy.about.external = withProperty(policy.about.external, 'fhirPolicyCode', code);
  }
</script>

<p>
  {#if listed}<strong lang="de">{listed.name}</strong> · {period}<br />{/if}
  <span class="small muted">{code || t('mii.none')}</span>
</p>
<div class="row">
  <Button onclick={() => (choosing = true)}>{t('mii.choose')}</Button>
  {#if assigned && listed?.period && listed.period !== assigned.expiration.period}
    <Button onclick={() => (assigned.expiration.period = listed.period)}>{t('mii.usePeriod', { period })}</Button>
  {/if}
  {#if code}<Button variant="quiet" onclick={() => set(null)}>{t('mii.remove')}</Button>{/if}
</div>
{#if choosing}<MiiCodeDialog onchoose={({ code }) => set(code)} onclose={() => (choosing = false)} />{/if}
