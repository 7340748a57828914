<script lang="ts">
  import { call } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { More } from '$lib/kit';
  import WhoSigns from '../signing/WhoSigns.svelte';
  import type { Sitting } from '../sitting.svelte';
  import { t } from '../text';

  let { sitting }: { sitting: Sitting } = $props();

  const { form, view } = $derived(sitting);
  const roles = $derived(
    view.possibleSigners
      .filter(
        ([role]) => role !== 'participant' && !form.signers.some((signer) => signer.role === role && signer.required),
      )
      .map(([role, label]): [string, string] => [role, pick(label)]),
  );
</script>

<More label={t('whoSigns')}>
  {#key sitting.failures}
    <WhoSigns
      chosen={view.chosenSigners}
      {roles}
      onchange={(signers) => sitting.save((draft) => call('choose_signers', { draft, signers }))}
    />
  {/key}
</More>
