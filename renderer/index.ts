import './host/no-eval.ts';
import { mount } from 'svelte';
import App from './App.svelte';
import { startProject } from './project/start.ts';
import { jobs } from './state/jobs.svelte.ts';
import { attempt } from './state/notices.svelte.ts';
import './ui/style.css';

// The project comes first: a job that has ended adds its code to it.
await attempt(startProject);
mount(App, { target: document.body });
void jobs.watch();
