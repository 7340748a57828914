<!-- @component For a paper draft that has no pages yet. With the first, it turns into the review. -->
<script lang="ts">
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Card, toast } from '$lib/kit';
  import type { DraftSession } from '../../bedside/draft-session.svelte';
  import { t } from '../text';
  import Capture from './Capture.svelte';
  import { PageUpload } from './upload.svelte';

  let { draftSession }: { draftSession: DraftSession } = $props();

  // svelte-ignore state_referenced_locally
  const upload = new PageUpload(draftSession.draft);

  async function show() {
    const leftOut = upload.problems.map(({ text }) => pick(text)).join('\n');
    if (upload.drafts.length > 0 && leftOut) toast(leftOut, 'bad');
    await draftSession.save((draft) => call('show_draft', { draft }));
  }
</script>

<Card title={t('read')} lead={t('read.first')}><Capture {upload} ondone={show} /></Card>
