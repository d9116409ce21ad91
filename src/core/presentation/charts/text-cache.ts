/**
 * ECharts keeps the width of each label in zrender's cache, a plain object keyed by the text. Looking up a label
 * such as "__proto__" or "constructor" there writes to `Object.prototype`, which breaks the whole thread.
 * With a prefix, no key is an inherited name.
 */
import LRU from 'zrender/lib/core/LRU.js';

const { get, put } = LRU.prototype;

LRU.prototype.get = function (key) {
  return get.call(this, `:${key}`);
};
LRU.prototype.put = function (key, value) {
  return put.call(this, `:${key}`, value);
};
