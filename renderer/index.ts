import './host/no-eval.ts';
import { mount } from 'svelte';
import App from './App.svelte';
import './ui/style.css';

mount(App, { target: document.body });
