import { createDropSource } from '../../support/drops.js';
import { hexSites } from '@core/geometry/hex';
import { cellsOf, scenarioSchema } from '@core/scenario/schema';

export const scenarioOf = (fields) =>
  scenarioSchema.parse({ format: 'beamplan-scenario', version: 1, ...fields });

/** Site `id`, whose cells are `id` followed by a, b, c… */
export const site = (id, xM, yM, cells = [{}]) => ({
  id,
  xM,
  yM,
  cells: cells.map((cell, index) => ({ id: id + 'abcdef'[index], ...cell })),
});

export const sitesAt = (points, cells) => points.map(([x, y], index) => site(`s${index}`, x, y, cells));

export const gridOf = (rings, cells) => ({
  grid: { isdM: 500, wrapAround: true },
  sites: sitesAt(hexSites(rings, 500), cells),
});

export const sectors = (...azimuths) =>
  azimuths.map((azimuthDeg) => ({ azimuthDeg, antenna: { type: '3gpp' } }));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const shareOf = (values, test) => mean(values.map((value) => +test(value)));

export function deviation(values) {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Every link's channel as [re, im, re, im…], by "user cell". */
export function linksOf(scenario, seed = 1, drop = 0) {
  const { users, channels } = createDropSource(scenario).draw(seed, drop);
  const links = {};
  cellsOf(scenario).forEach(({ cell }, index) => {
    const width = 2 * cell.antennas;
    const out = new Float64Array(users.length * width);
    channels.read(index, out);
    users.forEach(
      ({ id }, user) => (links[`${id} ${cell.id}`] = [...out.subarray(user * width, (user + 1) * width)]),
    );
  });
  return links;
}
