import { describe, expect, it } from 'vitest';
import { jsxOwner } from '../../../compiler-wasm/features/frameworks/jsx-owner.ts';

const FILE = '/project/src/solid/Card.tsx';

describe('the framework of a JSX file', () => {
  it('is the only one in the config, whatever tsconfig says', () => {
    expect(jsxOwner(FILE, '', { solid: {} }, 'react')).toBe('solid');
  });

  it('follows include and exclude, with globs counted from the root', () => {
    expect(jsxOwner(FILE, '', { react: {}, solid: { include: 'src/solid/**' } })).toBe('solid');
    expect(jsxOwner(FILE, '', { react: { exclude: [/solid/] }, preact: {} })).toBe('preact');
  });

  it('follows a pragma before all else', () => {
    const enabled = { preact: {}, solid: { include: '**/solid/*' } };
    expect(jsxOwner(FILE, '/** @jsxImportSource preact */', enabled)).toBe('preact');
  });

  it('follows the imports, then tsconfig, when several would take it', () => {
    const enabled = { react: {}, preact: {}, solid: {} };
    expect(jsxOwner(FILE, `import {\n useState } from 'preact/hooks';`, enabled, 'solid-js')).toBe('preact');
    expect(jsxOwner(FILE, `import type { FC } from 'react';`, enabled, 'solid-js')).toBe('solid');
  });

  it('may be one that is not in the config, so that the error can name it', () => {
    expect(jsxOwner(FILE, `import { createSignal } from 'solid-js';`, { react: {} })).toBe('solid');
    expect(jsxOwner(FILE, '', {}, 'preact')).toBe('preact');
    expect(jsxOwner(FILE, '', {})).toBe('react');
  });

  it('is Preact for React code under compat', () => {
    expect(jsxOwner(FILE, `import React from 'react';`, { preact: { compat: true } })).toBe('preact');
  });
});
