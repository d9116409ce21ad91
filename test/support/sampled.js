const LONGEST = 12;

/** JSON with each long list cut to its length and a dozen evenly spaced items, which keeps a fixture small. */
export function sampled(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, sampled(item)]));
  if (value.length <= LONGEST) return value.map(sampled);
  const step = Math.ceil(value.length / LONGEST);
  return { length: value.length, sample: value.filter((_, index) => index % step === 0).map(sampled) };
}
