/** What each scheme carries on the town beside today's scheduler, and that scheduler's spectral efficiency. */
import { capacity, loadScenario, solve } from 'beamplan';

const PORTS = [2, 4, 8];
const SCHEMES = ['scheduled', 'oma-zf', 'pcuc', 'local', 'local-noma'];
const DROPS = 20;

/** Bit/s served over the hertz in use, which is each cell's load times the bandwidth. */
async function spectralEfficiency(town, set) {
  let [servedMbps, usedMHz] = [0, 0];
  for (let drop = 0; drop < DROPS; drop++) {
    const { users, cells } = (await solve(town, { set, drop, schemes: ['scheduled'] })).schemes.scheduled;
    for (const { rateMbps } of users) servedMbps += rateMbps;
    for (const { load } of cells) usedMHz += load * town.radio.bandwidthMHz;
  }
  return servedMbps / usedMHz;
}

export default async function measure() {
  const town = await loadScenario('example:town');
  const figures = [];
  for (const antennas of PORTS) {
    const set = { antennas, link: 'practical' };
    const question = { vary: 'rateMbps', maxOutage: 0.05, measure: 'user', drops: DROPS };
    const { schemes } = await capacity(town, { set, schemes: SCHEMES, ...question });
    figures.push(
      {
        name: `${antennas} ports: scheduled, at its capacity`,
        value: await spectralEfficiency(town, { ...set, rateMbps: schemes.scheduled.value }),
        unit: 'bit/s/Hz',
      },
      ...SCHEMES.map((id) => ({
        name: `  ${id}: a user's rate at 5% outage, 95% interval ${schemes[id].interval?.join(' to ')}`,
        value: schemes[id].value,
        unit: 'Mbit/s',
      })),
    );
  }
  return figures;
}
