<!-- @component The MII's policies, to choose one. -->
<script lang="ts">
  import { call, type MiiPolicy } from '$lib/api';
  import { Dialog, Loaded } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { describeExpiry } from '../labels';
  import SearchableList from '../parts/SearchableList.svelte';
  import { t } from '../text';

  let { onchoose, onclose }: { onchoose: (policy: MiiPolicy) => unknown; onclose: () => void } = $props();
  const mii = load(() => call('list_mii', {}));

  function option(value: MiiPolicy) {
    const period = value.period ? describeExpiry({ period: value.period, date: null }) : t('mii.once');
    const facts = [t('mii.number', { number: value.code.split('.').at(-1) ?? '' }), period, value.group];
    return { value, title: value.name, text: [...facts, ...(value.retired ? [t('mii.retired')] : [])].join(' · ') };
  }

  async function choose(policy: MiiPolicy) {
    await onchoose(policy);
    onclose();
  }
</script>

<Dialog title={t('mii.list')} wide {onclose}>
  <Loaded from={mii}>
    {#snippet children({ policies })}
      <SearchableList label={t('search')} hint={t('mii.hint')} options={policies.map(option)} onchoose={choose} />
    {/snippet}
  </Loaded>
</Dialog>
