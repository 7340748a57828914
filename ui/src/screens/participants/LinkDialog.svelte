<!-- @component Links an alias to `main`: one that is typed, or `alias`. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call, type ParticipantId, type StudyRow } from '$lib/door';
  import { idWithType } from '$lib/ids';
  import { Dialog, Form, toast } from '$lib/kit';
  import IdFields from './IdFields.svelte';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    main: ParticipantId;
    alias?: ParticipantId;
    onlinked: () => void;
    onclose: () => void;
  }

  let { study, main, alias, onlinked, onclose }: Props = $props();

  let typed = $state(untrack(() => ({ type: main.type, value: '' })));
  const mainText = $derived(idWithType(main, study.idTypes));

  async function link() {
    const isNew = await call('add_alias', { domain: study.name, main, alias: alias ?? typed });
    if (!isNew) toast(t('addAlias.already'));
    onlinked();
    onclose();
  }
</script>

<Dialog title={t('addAlias')} {onclose}>
  <Form submit={t('addAlias.submit')} onsubmit={link}>
    {#if alias}
      <p>{t('addAlias.these', { alias: idWithType(alias, study.idTypes), main: mainText })}</p>
    {:else}
      <p>{t('addAlias.type', { main: mainText })}</p>
      <IdFields types={study.idTypes} bind:id={typed} />
    {/if}
    <p>{t('addAlias.text', { main: mainText })}</p>
  </Form>
</Dialog>
