<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Minus from '@lucide/svelte/icons/minus';
  import X from '@lucide/svelte/icons/x';
  import type { ModuleView, Answer } from '$lib/api';
  import { t } from '../text';

  let { module, answer }: { module: ModuleView; answer?: Answer | null } = $props();

  const given = $derived(module.answers.find(({ status }) => status === answer && status !== 'NOT_CHOSEN'));
  const isOpen = $derived(!answer && !module.soleBox);
  const Mark = $derived({ ACCEPTED: Check, DECLINED: X, UNKNOWN: Minus }[given?.class ?? 'UNKNOWN']);
  const absent = $derived(answer === 'ACCEPTED_OPT_OUT' ? 'presumed' : isOpen ? 'unanswered' : 'unmarked');
</script>

<strong class:given class:open={isOpen}><Mark size="1.1em" strokeWidth={3} />{given?.label ?? t(absent)}</strong>

<style>
  strong {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 0.4em;
    padding: 0.2em 0.8em;
    border-radius: 1em;
    background: var(--sunken);
    color: var(--muted);
  }
  .given {
    background: var(--accent-soft);
    color: var(--accent-strong);
  }
  .open {
    background: var(--warn-soft);
    color: var(--warn);
  }
</style>
