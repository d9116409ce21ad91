/** One link in words, alike in the window and on the command line. */
import type { Access, LinkReport } from '../analysis/link/types';
import { formatDb, formatDistance, formatNumber, formatPercent, formatRate } from '../text/units';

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
const dbm = (value: number): string => formatDb(value, 'dBm');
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
            help: 'What trees and buildings add.',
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
  return [
    { label: 'Cell’s power', value: dbm(link.powerDbm), help: 'Its whole budget, through one antenna port.' },
    ...optional(link.feederLossDb || null, 'Feeder', 'The cables between the radio and the antenna.'),
    {
      label: 'Antenna gain',
      value: signed(link.antennaGainDbi, 'dBi'),
      help: 'Straight towards the far end, with the cell’s azimuth and tilt. Beams add more.',
    },
    ...lossLines(link),
    ...optional(link.shadowingDb, 'Shadowing', 'A random draw for what the model cannot see.'),
    ...optional(link.buildingDb, 'Building', 'A random draw for the wall and the rooms behind it.'),
    ...optional(link.terminal.gainDbi || null, 'Terminal’s gain', 'It points at this cell.', (dbi) =>
      signed(dbi, 'dBi'),
    ),
    {
      label: 'Received',
      value: dbm(link.receivedDbm),
      help: 'On average, without fast fading.',
      isTotal: true,
    },
    { label: 'Noise', value: dbm(link.noiseDbm), help: 'Over the whole band, with the noise figure.' },
    ...optional(
      link.interferenceDbm,
      'Others, if full',
      'All other cells, each sending its whole budget.',
      dbm,
    ),
    {
      label: link.interferenceDbm === null ? 'SNR' : 'SINR without beams',
      value: formatDb(link.sinrDb),
      help: 'Received power over noise and other cells, as on the coverage map.',
      isTotal: true,
    },
    {
      label: 'RSRP',
      value: dbm(link.rsrpDbm),
      help: `What one subcarrier brings${link.broadcastGainDb ? `, with ${formatDb(link.broadcastGainDb)} from the sweep of broadcast beams` : ''}.`,
    },
  ];
}

/** The same path the other way. */
export function uplinkLines({
  terminal,
  powerDbm,
  receivedDbm,
  uplink,
  uplinkMbps,
}: LinkReport): BudgetLine[] {
  const gainDb = receivedDbm - powerDbm;
  return [
    { label: 'Terminal’s power', value: dbm(terminal.powerDbm), help: 'The most that it can send.' },
    { label: 'Coupling loss', value: signed(gainDb), help: 'All the downlink’s gains and losses together.' },
    {
      label: 'Cell’s ports',
      value: signed(uplink.arrayGainDb),
      help: 'The gain of adding up what they hear.',
    },
    {
      label: 'At the cell',
      value: dbm(terminal.powerDbm + gainDb + uplink.arrayGainDb),
      help: 'On average, without fast fading.',
      isTotal: true,
    },
    { label: 'Noise figure', value: formatDb(uplink.noiseFigureDb), help: 'The cell’s.' },
    {
      label: 'Noise rise',
      value: formatDb(uplink.noiseRiseDb),
      help: 'A fixed margin for other users’ uplinks.',
    },
    {
      label: 'Uplink rate',
      value: formatRate(uplinkMbps),
      help: 'For one user, who sends in as much of the band as keeps its SINR at −10 dB or more.',
      isTotal: true,
    },
  ];
}

/** Whether a user there could attach, and if not, what was found to help. Null without `attach`. */
export function describeAccess(link: LinkReport, nameOf = (cell: string) => cell): string | null {
  if (!link.attach) return null;
  const { rsrpDbm, uplinkMbps, spareDb, otherCell, roofAntenna } = link.attach;
  if (link.limit === null)
    return `The cell and the terminal hear each other, with ${formatDb(spareDb)} to spare.`;
  const fault =
    link.limit === 'signal'
      ? `The terminal cannot hear the cell: RSRP is ${dbm(link.rsrpDbm)}, and attaching takes ${dbm(rsrpDbm)}.`
      : `The cell cannot hear the terminal: the uplink carries ${formatRate(link.uplinkMbps)}, and attaching takes ${formatRate(uplinkMbps)}. More power at the mast will not help.`;
  const from = ({ cell, carrier, ...levels }: Access) =>
    `${nameOf(cell)}${carrier === link.carrier ? '' : ` on ${carrier}`} (${dbm(levels.rsrpDbm)}, uplink ${formatRate(levels.uplinkMbps)})`;
  if (otherCell) return `${fault} It can use ${from(otherCell)}.`;
  const roof = roofAntenna ? ` A roof antenna would reach ${from(roofAntenna)}.` : '';
  const band = link.attach.hasLowBand ? '' : 'a lower band or ';
  const need =
    spareDb === null
      ? 'No path is good enough for that rate: lower it.'
      : `The path needs ${formatDb(-spareDb)} less loss: try ${band}a nearer site.`;
  const clutterM = link.profile.clutterM.at(-1) ?? 0;
  const raise =
    link.clutterDb && clutterM > link.to.heightM
      ? ` An antenna above the ${formatDistance(clutterM)} of clutter would save ${formatDb(link.clutterDb)}.`
      : '';
  return `${fault} ${need}${roof || raise}`;
}
