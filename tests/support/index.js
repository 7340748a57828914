export { LANDSCAPE, PORTRAIT, SIGNATURE } from './app.js';
export * from './cdesk.js';
export * from './chromium.js';
export * from './places.js';
export * from './poppler.js';
export * from './steps.js';
export * from './until.js';
export * from './window.js';
