/**
 * Each pair is the light theme's colour and then the dark theme's. Every colour has a contrast ratio of at least 4.5 on
 * the background, the active line and a marked line.
 */
export const colors = {
  keyword: 'light-dark(#8a2fb0, #d3a6ff)',
  string: 'light-dark(#1c6b35, #9fd99b)',
  constant: 'light-dark(#a34300, #ffab7a)',
  callable: 'light-dark(#1d55b8, #8ab9ff)',
  type: 'light-dark(#00676f, #6fd6d0)',
  tag: 'light-dark(#b0234b, #ff93a8)',
  attribute: 'light-dark(#805300, #f2c67a)',
  property: 'light-dark(#33507f, #b5c9ee)',
  quiet: 'light-dark(#5b6070, #9ca3b8)',
};
