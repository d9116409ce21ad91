/** One link in words, alike in the window and on the command line. */
import type { LinkReport } from '../analysis/link/types';
import { formatDb, formatDistance, formatNumber, formatPercent } from '../text/units';

export interface BudgetLine {
  label: string;
  value: string;
  help: string;
  /** The sum of the lines before it. */
  isTotal?: boolean;
}

/** A path with this share of the first Fresnel zone free loses next to nothing by diffraction. */
const CLEAR_SHARE = 0.6;

const signed = (db: number, unit = 'dB'): string => `${db >= 0.05 ? '+' : ''}${formatDb(db, unit)}`;
export const formatHeight = (metres: number): string =>
  `${formatNumber(Number(metres.toFixed(Math.abs(metres) < 10 ? 1 : 0)), 5)} m`;

export function describeGeometry({ distanceM, bearingDeg, elevationDeg }: LinkReport): string {
  const slope = `${Math.abs(elevationDeg).toFixed(1)}° ${elevationDeg > 0 ? 'above' : 'below'} level`;
  return `${formatDistance(distanceM)} on a bearing of ${Math.round(bearingDeg) % 360}°, ${slope}.`;
}

export function describeSight({ obstacle, followsGround }: LinkReport): string {
  const { distanceM, clearanceM, fresnelRadiusM, isGroundClear } = obstacle;
  if (!followsGround)
    return 'This path-loss model goes by distance and heights, not by what lies on the path.';
  const where = `${formatDistance(distanceM)} from the mast`;
  if (clearanceM < 0) {
    const what = isGroundClear ? 'trees or buildings' : 'the ground';
    return `Blocked by ${what}. The worst obstacle, ${where}, rises ${formatHeight(-clearanceM)} above the line of sight.`;
  }
  if (clearanceM >= CLEAR_SHARE * fresnelRadiusM) return 'In clear line of sight.';
  const share = formatPercent(Math.round((100 * clearanceM) / fresnelRadiusM) / 100);
  return `In line of sight, but only just: ${where}, ${share} of the Fresnel zone’s radius is free.`;
}

function lossLines({
  pathLossDb,
  freeSpaceDb,
  clutterDb,
  calibrationDb,
  followsGround,
}: LinkReport): BudgetLine[] {
  const excess = signed(freeSpaceDb + (clutterDb ?? 0) + (calibrationDb ?? 0) - pathLossDb);
  return [
    {
      label: 'Free space',
      value: signed(-freeSpaceDb),
      help: 'What the distance alone costs at this carrier.',
    },
    followsGround
      ? { label: 'Terrain', value: excess, help: 'What the bare ground adds, mostly by diffraction.' }
      : { label: 'Surroundings', value: excess, help: 'What the path-loss model adds to free space.' },
    ...(clutterDb === null
      ? []
      : [
          {
            label: 'Clutter',
            value: signed(-clutterDb),
            help: 'What the land cover’s trees and buildings add.',
          },
        ]),
    ...(calibrationDb === null
      ? []
      : [
          {
            label: 'Calibration',
            value: signed(-calibrationDb),
            help: 'What the drive test showed the model to miss.',
          },
        ]),
  ];
}

export function budgetLines(link: LinkReport): BudgetLine[] {
  const optional = (
    db: number | null,
    label: string,
    help: string,
    format = (loss: number) => signed(-loss),
  ) => (db === null ? [] : [{ label, value: format(db), help }]);
  const dbm = (value: number) => formatDb(value, 'dBm');
  return [
    { label: 'Cell’s power', value: dbm(link.powerDbm), help: 'Its whole budget, through one antenna port.' },
    {
      label: 'Antenna gain',
      value: signed(link.antennaGainDbi, 'dBi'),
      help: 'Straight towards the far end, with the cell’s azimuth and tilt. Beams add more.',
    },
    ...lossLines(link),
    ...optional(link.shadowingDb, 'Shadowing', 'This drop’s draw for what the model cannot see.'),
    ...optional(link.buildingDb, 'Building', 'This drop’s draw for the wall and the rooms behind it.'),
    {
      label: 'Received',
      value: dbm(link.receivedDbm),
      help: 'On average, without fast fading.',
      isTotal: true,
    },
    { label: 'Noise', value: dbm(link.noiseDbm), help: 'Over the whole band, with the noise figure.' },
    ...optional(link.interferenceDbm, 'Other cells', 'All of them sending their whole budgets.', dbm),
    {
      label: link.interferenceDbm === null ? 'SNR' : 'SINR without beams',
      value: formatDb(link.sinrDb),
      help: 'Received power over noise and other cells, as on the coverage map.',
      isTotal: true,
    },
  ];
}
