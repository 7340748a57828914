<!-- @component A dialog that asks for a name, and whatever else its children ask. It closes once `onsubmit` succeeds. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Dialog, Form, TextField } from '$lib/kit';
  import { t } from '../text';

  interface Props {
    title: string;
    label?: string;
    hint?: string;
    submit?: string;
    value?: string;
    onsubmit: (name: string) => unknown;
    onclose: () => void;
    children?: Snippet;
  }

  let { title, label, hint, submit, value = $bindable(''), onsubmit, onclose, children }: Props = $props();

  async function send() {
    await onsubmit(value.trim());
    onclose();
  }
</script>

<Dialog {title} {onclose}>
  <Form submit={submit ?? t('create')} disabled={!value.trim()} onsubmit={send}>
    <TextField label={label ?? t('name')} {hint} dir="auto" focused bind:value />
    {@render children?.()}
  </Form>
</Dialog>
