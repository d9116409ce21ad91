import { describe, expect, test } from 'vitest';
import { fault, file, imported, report, sites, users } from './support.js';

const misread = (name, options, ...others) =>
  imported([file('sites.csv', fault(name), 'sites'), ...others], options);
const pick = (items, key) => items.map((item) => item[key]);
const said = ({ notes }) => notes.map(({ text, flag = '' }) => `${text} ${flag}`).join('\n');
/** One site at a known place, with these further columns and rows. */
const site = (header, ...rows) =>
  sites([`Site;Lat;Lon;${header}`, ...rows.map((row) => `P;47.1;9.2;${row}`)].join('\n'));
const near = (value) => expect.closeTo(value, 1);

describe('headers', () => {
  test('among other words', async () => {
    const { cells, scenario } = await misread('azimuth-header-missed/sites.csv');
    expect([pick(cells, 'azimuthDeg'), scenario.radio.carrierGHz]).toEqual([[30, 150, 270], 3.6]);
  });

  test('that are short or dotted', async () => {
    const [short, dotted] = [
      await misread('short-headers-ignored/sites.csv'),
      await misread('dotted-headers/sites.csv'),
    ];
    for (const result of [short, dotted]) {
      expect(result.cells).toMatchObject([{ heightM: 12, budgetW: 2, azimuthDeg: 45 }]);
      expect(result.scenario.radio.carrierGHz).toBe(3.5);
      expect(said(result)).toMatch(/alt" was read as the antenna’s height/);
    }
    expect([short.cells[0].downtiltDeg, short.scenario.patterns[0].gainDbi]).toEqual([1, 9]);
  });

  test.each([
    'Standort;Breitengrad;Längengrad;Antennenhöhe (m);Hauptstrahlrichtung;Mechanische Neigung;Sendeleistung (W);Frequenz (MHz)',
    'Code site;Latitude;Longitude;Hauteur de l’antenne (m);Azimut (degrés);Tilt mécanique;Puissance (W);Fréquence (MHz)',
    'Emplazamiento;Latitud;Longitud;Altura de la antena (m);Acimut;Inclinación mecánica;Potencia (W);Frecuencia (MHz)',
    'Codice sito;Latitudine;Longitudine;Altezza antenna (m);Azimut;Tilt meccanico;Potenza (W);Frequenza (MHz)',
    'Locatie;Breedtegraad;Lengtegraad;Antennehoogte (m);Hoofdstraalrichting;Mech. tilt;Vermogen (W);Frequentie (MHz)',
    'Stacja;Szerokość geograficzna;Długość geograficzna;Wysokość anteny (m n.p.t.);Azymut;Pochylenie;Moc (W);Częstotliwość (MHz)',
    'SITE_ID;SITE_LAT_DD;SITE_LON_DD;ANT_HGT_AGL_M;SECTOR_AZIMUTH_DEG;M_TILT;MAX_TX_PWR_W;DL_CENTER_FREQ_MHZ',
    'siteId;geo.lat;geo.lng;antennaHeightMeters;antennaBearing;mechanicalAntennaTilt;txPowerWatts;carrierFrequencyMHz',
  ])('%s', async (header) => {
    const result = await imported([sites(`${header}\nP;47,1;9,2;31;75;3;12;1815`)]);
    expect(result.cells).toMatchObject([
      { id: 'P', heightM: 31, azimuthDeg: 75, downtiltDeg: 3, budgetW: 12 },
    ]);
    expect([result.scenario.radio.carrierGHz, said(result)]).toEqual([1.815, '']);
  });

  test.each([
    [fault('hemisphere-in-header/sites.csv').toString(), -33.415, -70.5565],
    ['Latitud Sur;Longitud Oeste\n33,4;70,6', -33.4, -70.6],
    ['lat_s,lon_w\n33.4,70.6', -33.4, -70.6],
    ['Lat,Lon\n°S,°W\n33.4,70.6', -33.4, -70.6],
    ['Lat (°S),Lon (°W)\n-33.4,-70.6', -33.4, -70.6],
    ['Lat,H1,Lon,H2\n33.4,S,70.6,W', -33.4, -70.6],
    ['Latitude,N/S,Longitude,E/W\n33.4,S,70.6,W', -33.4, -70.6],
    ['Lat (deg S),Long deg W\n33.4,70.6', -33.4, -70.6],
    ['Lat (+N -S),Lon (west negative)\n47.1,9.2', 47.1, 9.2],
    ['Lat (D M S),Lon (D M S)\n47 6 0,9 12 0', 47.1, 9.2],
    ['Lat (N/S),Lon (E/W)\n47.1,9.2', 47.1, 9.2],
  ])('with a hemisphere (%#)', async (text, latitudeDeg, longitudeDeg) =>
    expect((await imported([sites(text)])).scenario.origin).toEqual({ latitudeDeg, longitudeDeg }),
  );

  test('with offsets in metres', async () => {
    const { scenario, tables } = await misread('offsets-in-metres/sites.csv');
    expect(scenario).toMatchObject({
      origin: null,
      sites: [
        { xM: 250.25, yM: -400.5 },
        { xM: -130.5, yM: 820.75 },
      ],
    });
    expect(tables[0].unread).toEqual(['DAlt (m)']);
  });
});

describe('values', () => {
  test.each([
    ['Azimuth;Power (EIRP) [dBm]', '0;60', { budgetW: near(19.81) }],
    ['Azimuth;Power (dBm EIRP)', '0;60', { budgetW: near(19.81) }],
    ['Azimuth;PIRE (dBW);Gain (dBi)', '0;30;20', { budgetW: near(10) }],
    ['ERP (W);Gain (dBd)', '100;10', { budgetW: near(10), antenna: { gainDbi: 12.15 } }],
    ['Power (W);Power type;Gain (dBi)', '100;EIRP;10', { budgetW: near(10) }],
    ['Power (W);EIRP (W)', '5;100', { budgetW: 5 }],
    ['Power;Power unit;Height;Height unit', '46;dBm;100;ft', { budgetW: near(39.81), heightM: 30.48 }],
    ['Leistung;Einheit', '13;dBW', { budgetW: near(19.95) }],
    ['Power (0.1 dBm)', '430', { budgetW: near(19.95) }],
    ['Antenna gain (dBi)', '11', { antenna: { type: 'omni', gainDbi: 11 } }],
    ['Antenna height (m ASL);Ground elevation (m)', '642;610', { heightM: 32 }],
    ['Höhe ü. NN (m);Geländehöhe (m)', '642;610', { heightM: 32 }],
    ['Height (m);Height reference;Elevation (m)', '642;AMSL;610', { heightM: 32 }],
    ['Height AMSL (m);Height AGL (m)', '642;28', { heightM: 28 }],
    ['Azimuth;Tilt (negative down)', '0;-4', { downtiltDeg: 4 }],
    ['Azimuth;Uptilt', '0;-4', { downtiltDeg: 4 }],
    ['Azimuth;Total tilt;E-tilt', '0;7;5', { downtiltDeg: 2, antenna: { electricalTiltDeg: 5 } }],
    ['Azimuth;RET (0.1°)', '0;45', { antenna: { electricalTiltDeg: 4.5 } }],
    ['Azimuth;Beamwidth', '0;360', { antenna: { type: 'omni' } }],
  ])('%s', async (header, row, cell) =>
    expect((await imported([site(header, row)])).cells).toMatchObject([cell]),
  );

  test('a column of units may differ from row to row', async () => {
    const result = await misread('unit-column-ignored/sites.csv');
    expect(result.cells).toMatchObject([
      { budgetW: near(39.81), heightM: 30.48 },
      { budgetW: 10, heightM: 30 },
    ]);
    expect([result.tables[0].unread, result.notes]).toEqual([[], []]);
    expect((await imported([site('Power;Power unit', '46;dBm', '3;PS')])).badRows[0].cause).toContain(
      'not a unit of power',
    );
  });

  test.each([
    ['Freq (EARFCN);Bandwidth (PRB)', '6300;50', 0.806, 10],
    ['earfcnDl;dlChannelBandwidth', '1300;20000', 1.815, 20],
    ['NR-ARFCN;BW (RB)', '636666;273', 3.54999, 100],
    ['ARFCN;BW', '428000;15M', 2.14, 15],
    ['UARFCN;Bandwidth', '10700;5', 2.14, 5],
    ['ARFCN;RAT;BW', '62;GSM;0.2', 0.9474, 0.2],
    ['EARFCN;NR-ARFCN;BW', ';632628;CELL_BW_N100', 3.48942, 20],
    ['Frequency;BW', '3400-3500;40', 3.45, 40],
    ['Frequency (MHz);BW', '1815,500;10', 1.8155, 10],
    ['Band;BW', '800,1800;10', 0.8, 10],
    ['Band;BW', 'n78;40', 3.55, 40],
    ['Band;BW', '20;10', 0.806, 10],
    ['Frequency band;BW', 'LTE 1800;10', 1.8, 10],
    ['Frequency;BW', 'B7;10', 2.655, 10],
    ['Bande;BW', '3,5 GHz;10', 3.5, 10],
    ['Frequency (MHz);BW', '3.550;10', 3.55, 10],
    ['Frequency (GHz);BW', '3,550;10', 3.55, 10],
  ])('%s: %s', async (header, row, carrierGHz, bandwidthMHz) => {
    const { radio } = (await imported([site(header, row)])).scenario;
    expect(radio).toMatchObject({ carrierGHz: expect.closeTo(carrierGHz, 6), bandwidthMHz });
  });

  test.each([
    ['Height (m AMSL)', '642', /above sea level.*default height/, { heightM: 25 }],
    ['Height (m)', '642', /implausible in 1 row, such as 642 m.*above sea level/, { heightM: 642 }],
    ['Power (dBm)', '62', /implausible.*EIRP/, {}],
    ['Azimuth;Tilt', '0;-6', /at the sky.*--unit tilt=up/, { downtiltDeg: -6 }],
    ['Azimuth;E-tilt', '0;40', /tenths of a degree/, {}],
    ['Azimuth', '2.094', /radians/, {}],
    ['Azimuth (magnetic)', '20', /"magnetic" in its header is not understood/, { azimuthDeg: 20 }],
    ['Power (W per port)', '5', /"per port" in its header/, {}],
    ['RS power (dBm)', '15', /"RS power \(dBm\)" was not read.*the .*power/, { budgetW: 20 }],
    ['Frequency', '6300', /--unit frequency=EARFCN/, {}],
    ['ARFCN', '6300', /holds no frequency that is known, such as "6300"/, {}],
    ['Peilung', '150', /"Peilung" was not read, and may hold.*azimuth/, {}],
    ['Remarks', 'Dismantled 2019', /"Remarks" was not read.*state of service/, {}],
    ['Tilt', '4', /does nothing to an omni/, {}],
  ])('%s is pointed out', async (header, row, warning, cell) => {
    const result = await imported([site(header, row)]);
    expect(said(result)).toMatch(warning);
    expect(result.cells).toMatchObject([cell]);
  });

  test('a warning’s answer reads the column the other way, and ends the warning', async () => {
    const files = [site('Azimuth;Tilt', '0;-6')];
    const turned = await imported(files, (await imported(files)).notes[0].answers[0].options);
    expect([turned.cells[0].downtiltDeg, turned.notes]).toEqual([6, []]);
  });

  test('columns that decide nothing are named without a warning', async () => {
    const { tables, notes } = await imported([
      site('PCI;Town;__proto__;constructor', '17;Chur;a;b'),
      users('lat,lon,segment\n47.1,9.2,gold'),
    ]);
    expect([pick(tables, 'unread'), notes]).toEqual([
      [['PCI', 'Town', '__proto__', 'constructor'], ['segment']],
      [],
    ]);
  });
});

describe('rows', () => {
  test.each([
    [fault('azimuth-list/sites.csv').toString(), [30, 150, 270, 0, 120, 240, 90, 270, 45]],
    [fault('azimuth-list/two-sectors.csv').toString(), [0, 180, 45]],
    ['Lat;Lon;Azimuth\n47,1;9,2;0,180\n47,2;9,2;45,5', [0, 180, 45.5]],
    ['Lat;Lon;Azimuth\n47,1;9,2;45,000\n47,2;9,2;120,250', [45, 120.25]],
    [
      'Lat,Lon,Azimuths\n47.1,9.2,0-120-240\n47.2,9.2,"[10, 190]"\n47.3,9.2,20° 200°',
      [0, 120, 240, 10, 190, 20, 200],
    ],
    ['Lat,Lon,Az1,Az2,Az3\n47.1,9.2,0,120,240\n47.2,9.2,,90,', [0, 120, 240, 90]],
  ])('with several azimuths (%#)', async (text, azimuths) =>
    expect(pick((await imported([sites(text)])).cells, 'azimuthDeg')).toEqual(azimuths),
  );

  test('lists beside the azimuths go with them', async () => {
    const { cells, badRows } = await imported([
      site('Azimuth;Tilt;Height (m)', '0/180;2/5;30', '60/90/120;2/5;30'),
    ]);
    expect(cells).toMatchObject([
      { downtiltDeg: 2, heightM: 30 },
      { downtiltDeg: 5, heightM: 30 },
    ]);
    expect(badRows[0].cause).toBe('it has 3 azimuths, but 2 values under "Tilt"');
    const wide = await imported([
      site('Sector A azimuth;Sector A tilt;Sector B azimuth;Sector B tilt', '10;2;190;5'),
    ]);
    expect(pick(wide.cells, 'downtiltDeg')).toEqual([2, 5]);
  });

  test.each([
    ['Active', 'True', 'False'],
    ['Status', 'On Air', 'Planned'],
    ['administrativeState', 'UNLOCKED', 'LOCKED'],
    ['State', 'Active', 'Decommissioned'],
    ['In use', 'Y', 'N'],
    ['Disabled', 'no', 'yes'],
    ['Statut', 'En service', 'Projet approuvé'],
    ['Zustand', 'in Betrieb', 'außer Betrieb'],
  ])('not in service, by %s', async (header, on, off) => {
    const files = [site(`Azimuth;${header}`, `60;${on}`, `180;${off}`)];
    const result = await imported(files);
    expect(pick(result.cells, 'azimuthDeg')).toEqual([60]);
    expect(said(result)).toContain(`left out 1 row not in service, where "${header}" is "${off}"`);
    expect(
      pick((await imported(files, { where: [{ column: header, value: off }] })).cells, 'azimuthDeg'),
    ).toEqual([180]);
  });

  test('a state that is not known is kept and named, and a file with none in service asks', async () => {
    expect(said(await imported([site('Status', 'Phase 2')]))).toMatch(/"Phase 2", counted as in service/);
    const files = [site('Status', 'Planned')];
    expect((await imported(files, (await report(files)).question.answers[0].options)).added.cells).toBe(1);
  });
});

describe('bands', () => {
  test('are imported one at a time', async () => {
    const first = await misread('bands-stacked/sites.csv');
    expect([pick(first.cells, 'azimuthDeg'), first.scenario.radio.carrierGHz]).toEqual([
      [60, 180, 300],
      0.806,
    ]);
    expect(said(first)).toMatch(/800 MHz \(3 rows\) and 2100 MHz \(3 rows\).*--band 2100/);
    const second = await misread('bands-stacked/sites.csv', { band: 2100 });
    expect([pick(second.cells, 'azimuthDeg'), second.scenario.radio.carrierGHz]).toEqual([
      [62, 178, 301],
      2.135,
    ]);
    await expect(misread('bands-stacked/sites.csv', { band: 900 })).rejects.toThrow(
      /No row is in the 900 MHz band/,
    );
  });

  test('keep their own rows, and follow the open scenario', async () => {
    const { cells, scenario } = await misread('bands-mixed-carrier/sites.csv');
    expect([scenario.radio.carrierGHz, cells[0].budgetW, cells[0].heightM]).toEqual([3.6, 10, 20]);
    const low = { ...scenario, radio: { ...scenario.radio, carrierGHz: 0.806 } };
    expect(
      (await imported([sites(fault('bands-mixed-carrier/sites.csv'))], {}, low)).cells.at(-1).budgetW,
    ).toBe(80);
  });

  test('with two carriers give each cell the row of the commoner', async () => {
    const { cells } = await imported([
      site('Azimuth;Frequency (MHz);Power (W)', '0;3700;80', '2;3500;10', '120;3500;10'),
    ]);
    expect(cells).toMatchObject([{ azimuthDeg: 2, budgetW: 10 }, { azimuthDeg: 120 }]);
  });

  test('may be listed in one cell', async () => {
    const { overview, added } = await imported([site('Azimuth;Band', '0;L800/L1800', '120;B3, B7')]);
    expect([pick(overview.bands, 'bandMHz'), added.cells]).toEqual([[1800, 800, 2600], 2]);
  });

  test('and states reach across joined tables', async () => {
    const tables = [
      'Name;Lat;Lon\nA;47.1;9.2\nB;47.11;9.2\nC;47.12;9.2',
      'Site;Transmitter;Azimuth;Active\nA;A1;0;True\nA;A2;120;True\nB;B1;0;False\nC;C1;0;True',
      'Name;Transmitter;Max Power (dBm);Frequency Band\na;A1;46;B20\nb;A1;40;B3\nc;A2;30;B3\nd;C1;46;B20\ne;B1;40;B3',
    ].map(sites);
    const { cells } = await imported(tables, { band: 1800 });
    expect(cells.map(({ id, budgetW }) => [id, budgetW])).toEqual([
      ['A1', 10],
      ['A2', 1],
    ]);
  });

  test('that no column names are suspected', async () =>
    expect(said(await imported([site('Azimuth;Layer', '60;L800', '62;L2100')]))).toMatch(
      /within 10° of each other[^]*"Layer" was not read/,
    ));
});
