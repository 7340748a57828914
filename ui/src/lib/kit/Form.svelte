<!-- @component Fields with one submit button. Enter submits, a second tap is ignored, and an error's problems are listed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { Task } from '../work.svelte';
  import Button from './Button.svelte';
  import Problems from './Problems.svelte';

  interface Props {
    /** The caption of the button. */
    submit: string;
    danger?: boolean;
    disabled?: boolean;
    onsubmit: () => unknown;
    /** Further buttons. */
    actions?: Snippet;
    children: Snippet;
  }

  let { submit, danger, disabled, onsubmit, actions, children }: Props = $props();
  const task = new Task();

  function send(event: SubmitEvent) {
    event.preventDefault();
    void task.run(onsubmit);
  }
</script>

<form class="stack" novalidate onsubmit={send}>
  {@render children()}
  <Problems problems={task.problems} />
  <div class="row">
    <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={task.busy} {disabled}>{submit}</Button>
    {@render actions?.()}
  </div>
</form>

<style>
  .row {
    margin-top: var(--space-2);
  }
</style>
