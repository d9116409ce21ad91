/** A national register as a workbook of 400,000 rows, cut to one town by the whole import command. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { xlsx } from '../test/support/xlsx.js';
import { beamplan, scratch } from './support/processes.js';

const ROWS = 400_000;
const SITES_IN_LINE = 400;
const HEADER = [
  'Site',
  'Cell',
  'Latitude',
  'Longitude',
  'Height (m)',
  'Azimuth',
  'Downtilt',
  'Power (dBm)',
  'EARFCN',
  'Status',
];

function sectorRow(_, index) {
  const [site, sector] = [Math.floor(index / 3), index % 3];
  const [latitude, longitude] = [
    47.5 + Math.floor(site / SITES_IN_LINE) / 70,
    7 + (site % SITES_IN_LINE) / 60,
  ];
  return [
    `S${site}`,
    `S${site}-${sector + 1}`,
    latitude,
    longitude,
    20 + (site % 25),
    120 * sector,
    4,
    43,
    1300,
    'On air',
  ];
}

export default async function importWorkbook() {
  const path = join(scratch, 'register.xlsx');
  writeFileSync(path, xlsx({ Cells: [HEADER, ...Array.from({ length: ROWS }, sectorRow)] }));
  const flags = ['--near', '50,10,12', '--out', join(scratch, 'town.json')];
  const { seconds, cpuSeconds, peakMB, result } = beamplan('import', '--sites', path, ...flags);
  if (result.tables[0].rows !== ROWS) throw new Error(`Only ${result.tables[0].rows} rows were read.`);
  console.log(`${result.cells} cells from ${ROWS} rows, in ${cpuSeconds.toFixed(1)} s of processor time`);
  return [
    { name: 'Import a workbook of 400,000 rows', value: seconds, unit: 's', target: { max: 20 } },
    {
      name: 'Import a workbook of 400,000 rows, peak memory',
      value: peakMB,
      unit: 'MB',
      target: { max: 500 },
    },
  ];
}
