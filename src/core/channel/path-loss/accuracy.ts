/** How far a prediction may be trusted. The figures for clutter are those measured in docs/validation.md. */
import type { Calibration } from '../../scenario/calibration';
import { listWords } from '../../text/suggest';
import { formatDb } from '../../text/units';
import { calibrationsOf, isStale, type Setting } from './calibration';
import { modelOf } from './table';

type Clutter = 'none' | 'profile' | 'terminal';

/** Null for a model that goes by distance. */
function clutterOf({ radio: { pathLoss }, ground }: Setting): Clutter | null {
  if (pathLoss.model !== 'itu-p1812') return null;
  const { clutter = 'profile', clutterM = 0 } = pathLoss;
  return ground?.landCover || (clutter === 'terminal' && clutterM > 0) ? clutter : 'none';
}

const UNCALIBRATED: Record<Clutter, string> = {
  none: 'On bare terrain it is optimistic: among buildings and trees, measured signals were about 20 dB weaker.',
  profile:
    'With clutter along the whole path it is pessimistic: in towns, measured signals were 14 to 26 dB stronger.',
  terminal:
    'Expect an error of about 7 dB (RMS) in suburbs and 8 to 13 dB in a city centre; behind hills it is untested.',
};

function expectedError({ heldOutDb, unmeasuredDb }: Calibration, shadowingDb: number | null): string {
  const rmsDb = heldOutDb ?? shadowingDb;
  if (rmsDb === null) return '';
  const elsewhere = unmeasuredDb === undefined ? 'more' : formatDb(unmeasuredDb);
  return ` Expect an error of about ${formatDb(rmsDb)} (RMS) in the measured area, and ${elsewhere} from a site that was not measured.`;
}

/** For every report: whether the propagation was calibrated, and what error to expect. */
export function describeAccuracy(setting: Setting): string {
  const carriers = calibrationsOf(setting);
  const on = (some: typeof carriers) =>
    some.length < carriers.length
      ? ` on ${listWords(
          some.map(({ id }) => id),
          'and',
        )}`
      : '';
  const clutter = clutterOf(setting);
  const unfitted = clutter
    ? UNCALIBRATED[clutter]
    : `${modelOf(setting.radio.pathLoss).label} goes by distance, not by what lies on a path, so expect errors of 10 dB or more at a given spot.`;
  const groups = Map.groupBy(carriers, (carrier) =>
    isStale(setting, carrier) ? undefined : carrier.calibration,
  );
  return [...groups]
    .map(([calibration, some]) => {
      if (calibration)
        return `Propagation${on(some)} was calibrated against ${calibration.source}.${expectedError(calibration, setting.radio.shadowingDb)}`;
      return some.some((carrier) => carrier.calibration)
        ? `Propagation${on(some)} uses a calibration made for another model or carrier, so its error is unknown.`
        : `Propagation${on(some)} was not calibrated against measurements. ${unfitted}`;
    })
    .join(' ');
}

/** A calibration makes up for the missing clutter. Level ground has a warning of its own. */
export function bareTerrainWarnings(setting: Setting): string[] {
  const isBare = setting.ground?.terrain && clutterOf(setting) === 'none';
  if (!isBare || calibrationsOf(setting).every(({ calibration }) => calibration)) return [];
  return [
    'The terrain is bare, so the result is optimistic: by about 20 dB among buildings and trees. Unless the country is open, choose suburban or urban surroundings (clutter at the terminal), or calibrate against a drive test.',
  ];
}
