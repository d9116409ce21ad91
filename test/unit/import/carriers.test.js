import { namedChannel } from '@core/formats/carriers';
import { csvChunks } from '@core/formats/csv';
import { scheduleTable } from '@core/presentation/schedule';
import { carrierIdOf, carriersOf } from '@core/scenario/carriers';
import { equipmentOf } from '@core/scenario/equipment';
import { loadExample } from '@core/scenario/examples';
import { parseScenario } from '@core/scenario/parse';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { file, imported, report, sites, users } from './support';

const pick = (items, key) => items.map((item) => item[key]);
const said = ({ notes }) => pick(notes, 'text').join('\n');
/** Each row is a sector of site A, unless it starts with a site of its own. */
const table = (header, ...rows) =>
  sites(
    [
      `Site;Lat;Lon;Azimuth;${header}`,
      ...rows.map((row) =>
        /^[B-D];/.test(row)
          ? `${row[0]};48.8${row.charCodeAt(0)};2.35;0${row.slice(1)}`
          : `A;48.85;2.35;0;${row}`,
      ),
    ].join('\n'),
  );
const real = (...args) => imported([table(...args)], { realistic: true });
const figures = ({ scenario }) =>
  carriersOf(scenario).map(({ id, carrierGHz, bandwidthMHz, downlinkShare }) => [
    id,
    carrierGHz,
    bandwidthMHz,
    downlinkShare,
  ]);

describe('carriers', () => {
  test('come with their bandwidth and duplex, and two in one band stay two', async () => {
    const result = await real(
      'EARFCN;Bandwidth (MHz)',
      '6300;10',
      '1300;20',
      '1444;10',
      '3100;20',
      '38000;20',
      'B;1300;20',
    );
    expect(figures(result)).toEqual([
      ['800', 0.806, 10, 1],
      ['1815', 1.815, 20, 1],
      ['1829', 1.8294, 10, 1],
      ['2595', 2.595, 20, 0.743],
      ['2655', 2.655, 20, 1],
    ]);
    expect(pick(result.cells, 'carrier')).toEqual(['800', '1815', '1829', '2595', '2655', '1815']);
    expect(result.notes).toEqual([]);
  });

  test.each([
    ['Band;BW (MHz)', ['1800;20', '1800;10', 'B;1800;20'], [20, 10]],
    ['Band;BW (MHz)', ['1800;20', '1800;20', 'B;1800;10'], [20]],
    ['Band;Carrier;BW (MHz)', ['B3;F1;20', 'B;B3;F2;15'], [20, 15]],
    ['Band;BW (MHz)', ['L2100;10', 'N2100;10'], [10, 10]],
    ['Band;BW (MHz)', ['800/1800/n78;10/20/80'], [10, 20, 80]],
    ['Frequency (MHz);BW (MHz)', ['1840;20', 'B;1840;20', 'C;1842.5;15'], [20]],
    ['Frequency (MHz);BW (MHz)', ['3450;100', 'B;3550;100'], [100, 100]],
  ])('are told apart under %s by %j', async (header, rows, widths) => {
    expect(pick((await real(header, ...rows)).scenario.carriers, 'bandwidthMHz')).toEqual(widths);
  });

  test('of GSM and UMTS stay out of a realistic import, which says so', async () => {
    const rows = [
      'Technology;Frequency (MHz);Emission designator',
      'GSM;950;200KG7W',
      'WCDMA;2160;5M00G9W',
      'LTE;788;10M0G7W',
    ];
    const result = await real(...rows);
    expect(figures(result)).toEqual([['700', 0.788, 10, 1]]);
    expect(said(result)).toContain('2 rows of GSM or UMTS stayed out');
    expect(pick((await imported([table(...rows)], { band: 'all' })).carriers, 'bandwidthMHz')).toEqual([
      10, 0.2, 5,
    ]);
  });

  test('of another band join the open scenario’s sites, on a carrier of their own', async () => {
    const { scenario: base } = await imported([table('Frequency (MHz)', '1815', 'B;1815')]);
    expect(base.carriers).toBeUndefined();
    const { scenario, added } = await imported([table('Band;BW (MHz)', 'n78;80')], {}, base);
    expect(figures({ scenario })).toEqual([
      ['1815', 1.815, 20, 1],
      ['n78', 3.55, 80, 0.743],
    ]);
    expect(scenario.sites[0].cells.map((cell) => carrierIdOf(scenario, cell))).toEqual(['1815', 'n78']);
    expect(added).toMatchObject({ sites: 0, cells: 1 });
    const again = await imported([table('Band', 'C;n78', 'C;B3')], { band: 'all' }, scenario);
    expect(pick(again.scenario.sites[2].cells, 'carrier')).toEqual(['1815', 'n78']);
  });
});

describe('a band or a bandwidth is certain or flagged', () => {
  test.each([
    ['EARFCN', '27710', 2355, 20, null],
    ['EARFCN', '132322', 2145, 20, null],
    ['Band', 'N35', 3500, 20, 'NR has no band 35'],
    ['Band', 'N21', 2100, 20, 'NR has no band 21'],
    ['Band', 'N26', 876.5, 20, 'may mean 2600 MHz'],
    ['Band', 'n28', 780.5, 20, null],
    ['Band;Bandwidth (PRB)', 'n1;106', 2140, 20, 'is 40 MHz at the other subcarrier spacing'],
    ['Band;Bandwidth (PRB)', 'n78;106', 3550, 40, 'is 20 MHz at the other subcarrier spacing'],
    ['Band;Bandwidth (PRB)', 'n78;273', 3550, 100, null],
    ['EARFCN;Band', '1300;800', 1815, 20, 'another column says 800 MHz'],
    ['EARFCN;Bandwidth', '1300;100', 1815, 100, 'It may count resource blocks'],
    ['Frequency', '1300', 1300, 20, 'in no mobile band'],
    ['BCCH', '600', 1822.8, 20, 'the Americas'],
  ])('%s of %s', async (header, row, frequencyMHz, bandwidthMHz, doubt) => {
    const result = await imported([table(header, row)]);
    expect(1000 * result.scenario.radio.carrierGHz).toBeCloseTo(frequencyMHz, 6);
    expect(result.scenario.radio.bandwidthMHz).toBe(bandwidthMHz);
    if (doubt) expect(said(result)).toContain(doubt);
    else expect(result.notes).toEqual([]);
  });

  test('bands that overlap or share a name stay apart', async () => {
    const kept = async (name, ...rows) =>
      pick((await imported([table(...rows)], { band: namedChannel(name) })).scenario.sites, 'id');
    const rows = ['EARFCN', '6300', 'B;9610', 'C;9410', 'D;38000'];
    expect([await kept('B20', ...rows), await kept('B28', ...rows)]).toEqual([['A'], ['B', 'C']]);
    expect(await kept('B28', 'Frequency (MHz)', '796', 'B;798')).toEqual(['B']);
    expect((await report([table(...rows)], { band: namedChannel('B7') })).question.text).toContain(
      'No row is in 2620 to 2690 MHz',
    );
  });
});

describe('a realistic import', () => {
  test('gives equipment by band and ports, and the file’s figures win', async () => {
    const { cells, scenario } = await real(
      'Frequency (MHz);Ports;MIMO;Power (W);Feeder loss (dB);Gain (dBi)',
      '806;;;;;',
      '1815;;;60;2.5;',
      '2655;8;;;;',
      '3650;;;;;',
      'B;3650;;32T32R;;;24',
      'C;3650;16;;;;',
    );
    expect(cells.map(equipmentOf)).toEqual(['2T2R', '4T4R', '8T8R', '64T64R', '32T32R', null]);
    expect(pick(cells, 'budgetW')).toEqual([40, 60, 200, 200, 200, 200]);
    expect(cells[1].lossDb).toBe(2.5);
    expect(cells[3].antenna).toMatchObject({ type: '3gpp', elements: 3, spacingWavelengths: 0.7 });
    // Sixteen ports of each polarisation bring 12.04 dB of the beam's 24.
    expect(scenario.patterns[0].gainDbi).toBe(11.96);
    expect(cells[5]).toMatchObject({ antennas: 16, array: { columns: 8, polarisations: 2 } });
    expect(scenario).toMatchObject({ attach: { rsrpDbm: -120 }, solver: { maxClusterSize: 2 } });
  });

  test('is more than every band', async () => {
    const { cells, scenario } = await imported([table('Band', '800', '3500')], { band: 'all' });
    expect(cells).toMatchObject([
      { antennas: 8, budgetW: 20 },
      { antennas: 8, budgetW: 20 },
    ]);
    expect([scenario.attach, scenario.link, cells[1].array]).toEqual([undefined, undefined, undefined]);
  });

  test('reads users’ terminals', async () => {
    const rows = [
      'Lat,Lon,Terminal,Gain (dBi),Beamwidth',
      ...[',,', 'Roof CPE,,', ',14,30', ',14,30'].map((row) => `48.851,2.35,${row}`),
    ];
    const { scenario } = await imported([table('Band', '800'), users(rows.join('\n'))], { realistic: true });
    expect(pick(scenario.users, 'terminal')).toEqual([undefined, 'roof', '14 dBi, 30°', '14 dBi, 30°']);
    expect(scenario.terminals).toMatchObject([
      { gainDbi: 12, heightM: 6 },
      { gainDbi: 14, beamwidthDeg: 30 },
    ]);
  });
});

describe('the site schedule imports back to the same network', () => {
  const network = (scenario) => ({
    origin: scenario.origin,
    carriers: carriersOf(scenario),
    patterns: scenario.patterns,
    sites: scenario.sites.map(({ xM, yM, cells, ...site }) => ({
      ...site,
      millimetres: [xM, yM].map((value) => Math.round(1000 * value) + 0),
      cells: cells.map((cell) => ({ ...cell, carrier: carrierIdOf(scenario, cell) })),
    })),
  });
  async function expectRoundTrip(scenario, dialect, options) {
    const schedule = scheduleTable(scenario);
    const back = await imported(
      [sites([...csvChunks(schedule.headers, schedule.rows(), dialect)].join(''))],
      options,
    );
    expect(network(back.scenario)).toEqual(network(scenario));
    expect([back.badRows, back.tables[0].unread]).toEqual([[], []]);
    return back;
  }

  test.each(['three-carriers', 'town'])('for the example %s', (name) =>
    expectRoundTrip(loadExample(name), 'comma', {}),
  );

  test.each([
    ['comma', {}],
    ['semicolon', { realistic: true }],
  ])('with patterns, odd radios and sites that are off, as %s', async (dialect, options) => {
    const rows = ['806;16.1;69.71;4;', '1815;;;;panel', '3650;;;2;', 'B;806;;;;omni', 'C;3650;24;;;'];
    const msi = `NAME panel\nGAIN 17 dBi\n${['HORIZONTAL', 'VERTICAL'].map((cut) => `${cut} 4\n0 0\n90 20\n180 30\n270 20`).join('\n')}`;
    const other = file('other.msi', msi.replace('panel', 'other'));
    const { scenario } = await imported(
      [table('Frequency (MHz);Gain (dBi);Beamwidth;RET;Antenna', ...rows), file('panel.msi', msi), other],
      { realistic: true },
    );
    const [a, b, c] = scenario.sites;
    const twin = {
      id: '1',
      carrier: '800',
      antennas: 6,
      array: { columns: 3, rows: 2 },
      antenna: { type: '3gpp', elements: 10 },
    };
    const odd = parseScenario({
      ...scenario,
      patterns: scenario.patterns.filter(({ id }) => id !== 'other'),
      sites: [
        { ...a, id: '=A, "north"', name: 'Peñón', cells: [...a.cells, twin] },
        { ...b, status: 'off', cells: [{ ...b.cells[0], asleep: true, idleW: 99, lossDb: 1.5 }] },
        { ...c, xM: b.xM, yM: b.yM, locked: true },
      ],
    });
    expect((await expectRoundTrip(odd, dialect, options)).notes).toEqual([]);
  });
});

const NETWORKS = new URL('../../../../shared/public/networks/', import.meta.url);

test.skipIf(!existsSync(NETWORKS)).each([
  ['lavras-vivo-lte.csv', {}],
  ['lavras-anatel-2021-raw.csv', { operator: 'Telefonica' }],
])('a real town’s table imports whole: %s', async (name, options) => {
  const table = file(name, readFileSync(new URL(name, NETWORKS)));
  const { added, carriers, cells } = await imported([table], { ...options, realistic: true });
  expect(added).toMatchObject({ sites: 11, cells: 87 });
  expect(pick(carriers, 'carrierGHz')).toEqual([0.788, 1.875, 2.68]);
  expect(new Set(pick(cells, 'downtiltDeg'))).toEqual(new Set([6]));
});
