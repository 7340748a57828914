<!-- @component Takes certificates and keys from one or more PEM files. Removing them gives an empty text. -->
<script lang="ts">
  import { Badge, Button, FilePicker } from '$lib/kit';
  import { t } from './text';

  interface Props {
    label: string;
    hint: string;
    present: boolean;
    onchange: (pem: string) => void;
  }

  let { label, hint, present, onchange }: Props = $props();

  const read = async (files: File[]) => onchange((await Promise.all(files.map((file) => file.text()))).join('\n'));
</script>

{#if present}
  <div class="row">
    <strong>{label}</strong>
    <Badge tone="good">{t('pem.present')}</Badge>
    <Button variant="quiet" onclick={() => onchange('')}>{t('pem.remove')}</Button>
  </div>
{:else}
  <FilePicker {label} {hint} multiple compact onpick={read} />
{/if}
