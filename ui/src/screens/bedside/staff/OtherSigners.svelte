<script lang="ts">
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { More } from '$lib/kit';
  import WhoSigns from '../signing/WhoSigns.svelte';
  import type { DraftSession } from '../draft-session.svelte';
  import { t } from '../text';

  let { draftSession }: { draftSession: DraftSession } = $props();

  const { view } = $derived(draftSession);
  const roles = $derived(
    view.possibleSigners
      .filter(([role]) => view.optionalSigners.includes(role))
      .map(([role, label]): [string, string] => [role, pick(label)]),
  );
</script>

<More label={t('whoSigns')}>
  {#key draftSession.failures}
    <WhoSigns
      chosen={view.chosenSigners}
      {roles}
      onchange={(signers) => draftSession.save((draft) => call('choose_signers', { draft, signers }))}
    />
  {/key}
</More>
