import type { Page } from 'playwright-core';

export const previewOf = (page: Page) => page.frames().findLast((frame) => frame.name() === 'orrery-preview');
