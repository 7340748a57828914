import ScanLine from '@lucide/svelte/icons/scan-line';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import PaperForms from './PaperForms.svelte';
import { t } from './text';

export default {
  name: 'paper',
  component: PaperForms,
  allowed: () => session.can('record'),
  navigation: { order: 10, icon: ScanLine, label: () => t('title') },
} satisfies Screen;
