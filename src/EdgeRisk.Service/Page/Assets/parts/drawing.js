import { h } from '../shell/dom.js';

/** @type {WeakMap<Drawing, number>} */
const numbers = new WeakMap();
let last = 0;

/** One of the service's drawings. It is parsed only when it is not on show already. @param {Drawing} source */
export function drawing(source) {
  if (!numbers.has(source)) numbers.set(source, ++last);
  const number = numbers.get(source);
  const onShow = document.querySelector(`[data-drawing="${number}"]`);
  return h('figure', { 'data-drawing': number }, !onShow && new DOMParser().parseFromString(source.svg, 'image/svg+xml').documentElement);
}
