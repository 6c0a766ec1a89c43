// `astro:transitions/client`. It is one bundle, so that the router and project code share the router's state.
export {
  TransitionBeforePreparationEvent,
  TransitionBeforeSwapEvent,
} from 'astro/dist/virtual-modules/transitions-events.js';
export {
  navigate,
  supportsViewTransitions,
  transitionEnabledOnThisPage,
} from 'astro/dist/virtual-modules/transitions-router.js';
export { swapFunctions } from 'astro/dist/virtual-modules/transitions-swap-functions.js';
export * from 'astro/dist/virtual-modules/transitions-types.js';
