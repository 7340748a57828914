import '$lib/styles/tokens.css';
import '$lib/styles/base.css';
import { session } from '$lib/session.svelte';
import { mount } from 'svelte';
import Harness from './Harness.svelte';

await session.refresh();
mount(Harness, { target: document.body });
