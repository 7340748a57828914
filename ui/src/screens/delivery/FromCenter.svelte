<!-- @component Asks the study's trust center about a person, and says what was withdrawn elsewhere and how old that news is. -->
<script lang="ts">
  import { call, type Ids } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { idsOf } from '$lib/ids';
  import { Notice } from '$lib/kit';
  import { load } from '$lib/work.svelte';
  import { age } from './age';
  import { t } from './text';

  interface Props {
    domain: string;
    ids: Ids;
    /** How long the ids must stay the same before anyone is asked, where they are being typed. */
    patience?: number;
    onanswer?: () => void;
  }

  let { domain, ids, patience = 0, onanswer }: Props = $props();

  const asked = $derived(JSON.stringify(idsOf(ids).filter(({ value }) => value.trim())));
  let settled = $state<string>();
  $effect(() => {
    const now = asked;
    const timer = setTimeout(() => (settled = now), patience);
    return () => clearTimeout(timer);
  });

  const answers = load(async () => {
    if (settled !== asked) return [];
    const answers = await call('ask_center', { domain, ids: JSON.parse(asked) });
    if (answers.length > 0) onanswer?.();
    return answers;
  });
  // What was fetched earlier shows at once, however long the network takes.
  const status = load(
    () => (void answers.value, call('show_status', { domain, ids: JSON.parse(asked), question: {} })),
  );
  const denied = $derived((status.value ?? []).filter(({ source, status }) => source && status === 'DECLINED'));
  const reasons = $derived([...new Set(denied.map(({ why }) => pick(why)))]);
</script>

{#if denied.length > 0}
  <Notice tone="bad" title={t('center.denied')}>
    {#each reasons as reason (reason)}
      {@const names = denied.filter(({ why }) => pick(why) === reason).map(({ policy }) => pick(policy.label))}
      <p><strong>{names.join(' · ')}:</strong> {reason}</p>
    {/each}
  </Notice>
{/if}
{#each answers.value ?? [] as { target: name, fetched, problem } (name)}
  {#if problem}
    <Notice tone="warn" title={t('center.silent', { name })}>
      {fetched ? t('center.old', { age: age(fetched) }) : t('center.never')}
    </Notice>
  {:else}
    <p class="small muted">{t('center.asked', { name })}</p>
  {/if}
{/each}
