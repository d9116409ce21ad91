import { antennaPattern, mountAntenna } from '@core/channel/antenna';
import { Panels } from '@core/channel/panels';
import { describe, expect, test } from 'vitest';
import { times } from './support.js';

const RADIANS = Math.PI / 180;
const ELEMENT = { type: '3gpp', elements: 1, spacingWavelengths: 0.5, electricalTiltDeg: 0 };

/** The gain towards a compass azimuth and a depression. */
function mounted(azimuthDeg, downtiltDeg, antenna = ELEMENT, patterns = []) {
  const gain = mountAntenna({ azimuthDeg, downtiltDeg }, antennaPattern(antenna, patterns));
  return (towardsDeg, depressionDeg = 0) => {
    const [bearing, depression] = [towardsDeg * RADIANS, depressionDeg * RADIANS];
    const level = Math.cos(depression);
    return gain(level * Math.sin(bearing), level * Math.cos(bearing), -Math.sin(depression));
  };
}

describe('the TR 38.901 element', () => {
  test('has 8 dBi, a 65° beam and 30 dB front to back, across north too', () => {
    const gain = mounted(350, 0);
    expect(gain(350)).toBeCloseTo(8, 9);
    for (const halfPower of [gain(22.5), gain(317.5), gain(350, 32.5)]) expect(halfPower).toBeCloseTo(5, 9);
    expect(gain(170)).toBeCloseTo(-22, 9);
  });

  test('turns and tilts together as equations 7.1-7 and 7.1-8 say', () => {
    const [azimuthDeg, tiltDeg] = [125, 20];
    const gain = mounted(azimuthDeg, tiltDeg);
    const { sin, cos } = Math;
    for (const [towardsDeg, depressionDeg] of [
      [125, 20],
      [170, 5],
      [60, 40],
      [215, 0],
      [100, -15],
    ]) {
      const [beta, theta, phi] = [tiltDeg, 90 + depressionDeg, azimuthDeg - towardsDeg].map(
        (deg) => deg * RADIANS,
      );
      const zenith = Math.acos(cos(beta) * cos(theta) + sin(beta) * cos(phi) * sin(theta));
      const across = Math.atan2(
        sin(phi) * sin(theta),
        cos(beta) * sin(theta) * cos(phi) - sin(beta) * cos(theta),
      );
      const lossDb = 12 * (((zenith / RADIANS - 90) / 65) ** 2 + (across / RADIANS / 65) ** 2);
      expect(gain(towardsDeg, depressionDeg)).toBeCloseTo(8 - Math.min(lossDb, 30), 9);
    }
  });

  test('a stack of ten adds 10 dB at its tilt, and has a null where their phases go once round', () => {
    const stack = mounted(0, 0, { ...ELEMENT, elements: 10, electricalTiltDeg: 12 });
    const single = mounted(0, 0);
    for (const towardsDeg of [0, 50])
      expect(stack(towardsDeg, 12) - single(towardsDeg, 12)).toBeCloseTo(10, 6);
    const nullDeg = Math.asin(Math.sin(12 * RADIANS) + 0.2) / RADIANS;
    expect(stack(0, nullDeg) - single(0, nullDeg)).toBeCloseTo(-60, 6);
  });
});

describe('a pattern file', () => {
  /** So many dB a degree away from its peak, down to 25 dB. */
  const cut = (peakDeg, slopeDb) =>
    times(360, (deg) => Math.min(slopeDb * Math.abs(((deg - peakDeg + 540) % 360) - 180), 25));
  const patterns = [{ id: 'p', gainDbi: 17, horizontalDb: cut(10, 0.2), verticalDb: cut(4, 2) }];
  const antenna = { type: 'pattern', pattern: 'p' };

  test('peaks clockwise of the azimuth and below the horizon, with mechanical tilt on top', () => {
    expect(mounted(355, 0, antenna, patterns)(5, 4)).toBeCloseTo(17, 9);
    expect(mounted(90, 6, antenna, patterns)(90, 10)).toBeCloseTo(17 - 2, 9);
    expect(antennaPattern(antenna, patterns).tiltDeg).toBe(4);
  });

  test('interpolates across both seams, and goes no deeper than its cuts', () => {
    const gain = mounted(0, 0, antenna, patterns);
    expect(gain(359.5, 4)).toBeCloseTo(17 - 0.2 * 10.5, 9);
    expect(gain(10, -0.5)).toBeCloseTo(17 - 2 * 4.5, 9);
    expect(gain(180, 60)).toBeCloseTo(17 - 25, 9);
  });

  test('that is missing is named', () => {
    expect(() => antennaPattern(antenna, [])).toThrow('no antenna pattern "p"');
  });
});

test('the kernels give every kind of antenna the gain of its own formula', () => {
  const cut = (depthDb) => times(360, (deg) => depthDb * Math.sin((deg * RADIANS) / 2) ** 2);
  const patterns = [{ id: 'p', gainDbi: 15, horizontalDb: cut(25), verticalDb: cut(18) }];
  const antennas = [
    ELEMENT,
    { type: '3gpp', elements: 10, spacingWavelengths: 0.8, electricalTiltDeg: 7 },
    { type: '3gpp', elements: 3, spacingWavelengths: 2, electricalTiltDeg: 0 },
    { type: 'file', pattern: 'p' },
    { type: 'omni', gainDbi: 4 },
    ELEMENT,
  ];
  const cells = antennas.map((antenna, nth) => ({
    antenna,
    azimuthDeg: 90 * nth,
    downtiltDeg: 3 * nth - 6,
    heightM: 30,
  }));
  const panels = new Panels({ sites: [{ cells }], patterns }, Int32Array.of(0, cells.length));
  const spread = times(500, (nth) => times(3, (axis) => 400 * Math.sin(nth * (axis + 1.3) + axis)));
  for (const [eastM, northM, upM] of [[0, 100, 30], [-100, 0, 30], [0, 0, 1.5], ...spread]) {
    panels.aim(Int32Array.of(0), Float64Array.of(eastM, northM, upM));
    cells.forEach((cell, nth) => {
      const gain = mountAntenna(cell, antennaPattern(cell.antenna, patterns));
      expect(panels.gainDbi[nth]).toBeCloseTo(gain(eastM, northM, upM - 30), 7);
    });
  }
});
