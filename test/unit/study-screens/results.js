/** Small made-up results, with numbers that are easy to find again in a chart. */
import { FIGURE_NAMES } from '@core/analysis/study/figures';
import { pointSettings } from '@core/analysis/study/sweep';

export const BOUND = 0.0037;

/** One scheme's figures. Each interval is ±10%, or up to BOUND for no outage. */
export function figures(overrides = {}) {
  const values = {
    systemOutage: 0.2,
    userOutage: 0.01,
    medianPowerW: 0.002,
    meanPowerW: 0.003,
    gapDb: 8,
    energyEfficiencyBitsPerJ: 2e9,
    connectivityUsersPerW: 2000,
    electricalPowerW: 2000,
    alpha: null,
    servedDrops: 800,
    unsettledDrops: 0,
    powerPercentilesW: Array.from({ length: 101 }, (_, percent) => 1e-3 * (1 + percent / 50)),
    ...overrides,
  };
  const around = (value) => (value === null ? null : value === 0 ? [0, BOUND] : [0.9 * value, 1.1 * value]);
  return {
    ...values,
    intervals: Object.fromEntries(FIGURE_NAMES.map((name) => [name, around(values[name])])),
  };
}

/** `sweeps` maps settings to values; `schemesAt(settings)` gives a point's schemes. */
export function study(
  sweeps,
  schemesAt = () => ({ 'oma-mf': figures(), pcuc: figures({ systemOutage: 0.5 }) }),
) {
  const all = pointSettings({ sweeps: Object.entries(sweeps).map(([name, values]) => ({ name, values })) });
  const points = all.map((settings, index) => ({
    settings,
    drops: 1000,
    commonDrops: 700 - index,
    schemes: schemesAt(settings),
    savings: [],
    winners: [],
  }));
  return { scenario: 'Made up', seed: 1, model: 'None', warnings: [], points };
}

export function capacity(values, overrides = {}) {
  const probe = (value, outage) => ({
    value,
    outage,
    interval: [outage / 2, outage * 2 || BOUND],
    drops: 1000,
  });
  const answer = (value) => ({
    value,
    systemOutage: value && 0.009,
    userOutage: value && 0.001,
    interval: value && [0.8 * value, 1.1 * value],
    atSearchLimit: false,
    probes: value
      ? [probe(value / 4, 0), probe(value / 2, 0), probe(value, 0.009), probe(2 * value, 0.2)]
      : [probe(0.1, 0.5)],
  });
  const schemes = Object.fromEntries(Object.entries(values).map(([id, value]) => [id, answer(value)]));
  return {
    vary: 'rateMbps',
    seeks: 'highest',
    maxOutage: 0.01,
    measure: 'systemOutage',
    drops: 1000,
    schemes,
    ...overrides,
  };
}
