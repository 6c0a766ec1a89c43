export { AstroError, AstroErrorData } from '@astrojs/runtime/_internal/core/errors/index.js';
