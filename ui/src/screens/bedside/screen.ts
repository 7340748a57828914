import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import ParticipantMode from './participant/ParticipantMode.svelte';
import Bedside from './staff/Bedside.svelte';
import Start from './start/Start.svelte';

const allowed = () => session.can('record');

export default [
  { name: 'record', component: Start, allowed },
  { name: 'draft', component: Bedside, allowed },
  { name: 'participantMode', component: ParticipantMode, allowed, layout: 'full' },
] satisfies Screen[];
