import FlaskConical from '@lucide/svelte/icons/flask-conical';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Research from './Research.svelte';
import { t } from './text';

export default {
  name: 'research',
  component: Research,
  allowed: () => session.can('read'),
  navigation: { order: 45, icon: FlaskConical, label: () => t('title') },
} satisfies Screen;
