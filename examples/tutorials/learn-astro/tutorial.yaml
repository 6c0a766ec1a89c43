title: Learn Astro
description: Build a stargazing club's site step by step, from one page to feeds, middleware and islands.
