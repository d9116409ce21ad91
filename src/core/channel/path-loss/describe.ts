import type { Radio } from '../../scenario/schema';
import { formatPercent } from '../../text/units';
import { calibrationsOf, describeCorrection, type Setting } from './calibration';
import { modelOf } from './table';

/** The propagation model in one line, with the version of its source. */
export function describeModel(setting: Setting): string {
  const { radio, ground } = setting;
  const indoors = radio.indoor.share > 0 ? [`${formatPercent(radio.indoor.share)} of users indoors`] : [];
  return [
    modelOf(radio.pathLoss).describe(radio.pathLoss),
    ...(ground?.terrain ? [`terrain: ${ground.terrain.source}`] : []),
    ...(ground?.landCover ? [`land cover: ${ground.landCover.source}`] : []),
    ...describeCalibrations(setting),
    ...indoors,
    describeShadowing(radio),
    describeFading(radio.fading),
  ].join('; ');
}

function describeCalibrations(setting: Setting): string[] {
  const carriers = calibrationsOf(setting);
  return [...Map.groupBy(carriers, ({ calibration }) => calibration)].flatMap(([calibration, some]) => {
    if (!calibration) return [];
    const which = some.length < carriers.length ? `${some.map(({ id }) => id).join(', ')} ` : '';
    return [`${which}calibrated against ${calibration.source} (${describeCorrection(calibration)})`];
  });
}

function describeShadowing({ shadowing, shadowingDb }: Radio): string {
  if (shadowingDb === 0) return 'no shadowing';
  return `${shadowingDb === null ? '' : `${shadowingDb} dB `}${shadowing} shadowing`;
}

function describeFading(fading: Radio['fading']): string {
  if (fading.model === 'rayleigh') return 'independent Rayleigh fading';
  const direct = fading.ricianFactorDb === null ? '' : ` and a Rician factor of ${fading.ricianFactorDb} dB`;
  return `local scattering with a spread of ${fading.angularSpreadDeg}°${direct}`;
}
