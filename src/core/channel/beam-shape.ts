import { cellsOf, type Scenario } from '../scenario/schema';
import { fromDb, RADIANS_PER_DEGREE } from '../text/units';
import { antennaPattern } from './antenna';

/**
 * A beam's linear gain towards each whole degree of azimuth, clockwise from north: |a(θ) · w|² times the antenna's
 * gain round its main lobe's tilt. An array's rows and polarisations are added in phase, which is the gain at the elevation
 * that the beam serves. It points at users only under local scattering; Rayleigh fading has no directions.
 */
export function beamShape(
  scenario: Scenario,
  cellIndex: number,
  beam: { re: number[]; im: number[] },
): number[] {
  const { cell } = cellsOf(scenario)[cellIndex];
  const pattern = antennaPattern(cell.antenna, scenario.patterns);
  const columns = cell.array?.columns ?? beam.re.length;
  const cosElevation = cell.array ? Math.cos(pattern.tiltDeg * RADIANS_PER_DEGREE) : 1;
  return Array.from({ length: 360 }, (_, azimuthDeg) => {
    const offBoresightDeg = ((azimuthDeg - cell.azimuthDeg + 900) % 360) - 180;
    const step = Math.PI * Math.sin(offBoresightDeg * RADIANS_PER_DEGREE) * cosElevation;
    const [cos, sin] = [Math.cos(step), Math.sin(step)];
    let amplitude = 0;
    for (let first = 0; first < beam.re.length; first += columns) {
      let [re, im] = [0, 0];
      for (let port = first + columns - 1; port >= first; port--) {
        [re, im] = [re * cos - im * sin + beam.re[port], re * sin + im * cos + beam.im[port]];
      }
      amplitude += Math.sqrt(re * re + im * im);
    }
    return amplitude ** 2 * fromDb(pattern.gainDbi(offBoresightDeg, pattern.tiltDeg));
  });
}
