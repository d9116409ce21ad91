import { cellsOf, type Scenario } from '../scenario/schema';
import { fromDb, RADIANS_PER_DEGREE } from '../text/units';
import { antennaPattern } from './antenna';
import { steeringStep } from './local-scattering';

/**
 * A beam's linear gain towards each whole degree of azimuth, clockwise from north: |a(θ) · w|² times the antenna's
 * gain round its main lobe's tilt. It points at users only under local scattering; Rayleigh fading has no directions.
 */
export function beamShape(
  scenario: Scenario,
  cellIndex: number,
  beam: { re: number[]; im: number[] },
): number[] {
  const { cell } = cellsOf(scenario)[cellIndex];
  const pattern = antennaPattern(cell.antenna, scenario.patterns);
  return Array.from({ length: 360 }, (_, azimuthDeg) => {
    const offBoresightDeg = ((azimuthDeg - cell.azimuthDeg + 900) % 360) - 180;
    const step = Math.PI * steeringStep(offBoresightDeg * RADIANS_PER_DEGREE);
    const [cos, sin] = [Math.cos(step), Math.sin(step)];
    let [re, im] = [0, 0];
    for (let antenna = beam.re.length - 1; antenna >= 0; antenna--) {
      [re, im] = [re * cos - im * sin + beam.re[antenna], re * sin + im * cos + beam.im[antenna]];
    }
    return (re * re + im * im) * fromDb(pattern.gainDbi(offBoresightDeg, pattern.tiltDeg));
  });
}
