<!-- @component For a paper draft that has no pages yet. With the first, it turns into the review. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Card, toast } from '$lib/kit';
  import type { Sitting } from '../../bedside/sitting.svelte';
  import { t } from '../text';
  import Capture from './Capture.svelte';
  import { Intake } from './intake.svelte';

  let { sitting }: { sitting: Sitting } = $props();

  // svelte-ignore state_referenced_locally
  const intake = new Intake(sitting.draft);

  async function show() {
    const leftOut = intake.problems.map(({ text }) => pick(text)).join('\n');
    if (intake.drafts.length > 0 && leftOut) toast(leftOut, 'bad');
    await sitting.save((draft) => call('show_draft', { draft }));
  }
</script>

<Card title={t('read')} lead={t('read.first')}><Capture {intake} ondone={show} /></Card>
