import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/inter/wght-italic.css';
import '$lib/styles/tokens.css';
import '$lib/styles/base.css';
import '$lib/styles/print.css';
import { mount } from 'svelte';
import App from './frame/App.svelte';

mount(App, { target: document.body });
