import { gzipSync, strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { file, fixture, imported, report, sites, users } from './support.js';

const CLEAN = fixture('sectors.csv').toString();
const withSeparator = (separator) => CLEAN.replace(/,(?! )/g, separator);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file as people save it reads like a clean one', () => {
  test.each([
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16', utf16(`\uFEFF${withSeparator('\t')}`)],
    ['big-endian UTF-16 without a mark', utf16(CLEAN).swap16()],
    ['a Windows code page', Buffer.from(CLEAN, 'latin1')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['semicolons and decimal commas', withSeparator(';').replaceAll('.', ',')],
    ['Excel’s separator line', `sep=|\n${withSeparator('|')}`],
    ['titles, comments and blank lines', `Site list, May\n\n,,,\n${CLEAN.replace('\nB', '\n\n# docks\nB')}`],
    ['capitals and padding', CLEAN.replace(/^.*/, (header) => header.toUpperCase().replaceAll(',', ' , '))],
    ['a row of units', CLEAN.replace(/ \(\w+\)/g, '').replace('\n', '\n,,,deg,deg,m,deg,deg,dBm\n')],
    ['a repeated header', CLEAN.replace('\nB', `\n${CLEAN.split('\n')[0]}\nB`)],
    ['degrees, minutes and seconds', CLEAN.replaceAll('51.9502', `51°57'0.72"N`)],
  ])('%s', async (_, contents) => {
    const [saved, clean] = [await imported([sites(contents)]), await imported([sites(CLEAN)])];
    expect(saved.badRows).toEqual([]);
    expect(saved.scenario).toEqual(clean.scenario);
  });

  test('a code page is guessed and reported, or given', async () => {
    const bytes = Buffer.from('name,lat,lon\n\xcc\xee\xf1\xea\xe2\xe0,55.7,37.6', 'latin1');
    const guessed = await imported([sites(bytes)]);
    expect([guessed.scenario.sites[0].id, guessed.notes[0].text]).toEqual([
      'Москва',
      expect.stringContaining('windows-1251'),
    ]);
    expect((await imported([sites(bytes)], { encoding: 'latin1' })).scenario.sites[0].id).toBe('Ìîñêâà');
  });

  test('"1,500" is settled by the rest of the file, or asked about', async () => {
    const xOf = async (text, options) => (await imported([sites(text)], options)).scenario.sites[0].xM;
    expect(await xOf('x (m);y (m)\n1,500;20,25')).toBe(1.5);
    expect(await xOf('x (m);y (m)\n1,500;20.25')).toBe(1500);
    const { question } = await report([sites('x (m);y (m)\n1,500;20')]);
    expect(question.text).toContain('line 2: "1,500" under "x (m)" may mean 1.5 or 1500');
    expect(await xOf('x (m);y (m)\n1,500;20', question.answers[1].options)).toBe(1500);
    expect((await report([sites('x (m);y (m)\n1.200;20')])).question.text).toContain('may mean 1200 or 1.2');
    expect(await xOf('x (m),y (m)\n1.200,20')).toBe(1.2);
  });
});

test('rows between two stray quotes are not swallowed into one name', async () => {
  const { scenario } = await imported([sites('lat,lon,name\n50,8,"Big\n50.1,8,Mill\n50.2,8,Pipe 5"\n')]);
  expect(scenario.sites.map(({ id }) => id)).toEqual(['"Big', 'Mill', 'Pipe 5"']);
});

test('bytes a second are not read as bits', async () => {
  const rates = ['2', '2 kB/s', '2 kb/s', '2 Mb/s'].map((rate) => `50,8,${rate}`);
  const { scenario } = await imported([
    sites('lat,lon\n50,8'),
    users(['lat,lon,rate (MB/s)', ...rates].join('\n')),
  ]);
  expect(scenario.users.map(({ rateMbps }) => rateMbps)).toEqual([16, 0.016, 0.002, 2]);
});

test('a name with a damaged byte is pointed out', async () => {
  const bytes = Buffer.concat([Buffer.from('lat,lon,name\n50,8,Ééüö'), Buffer.of(0xeb)]);
  expect((await imported([sites(bytes)])).notes[0].text).toContain('under "name" is damaged');
});

test('GeoJSON under a comment is not taken for a table', async () => {
  const { question } = await report([sites(`// masts\r\n${fixture('sites.geojson')}`)]);
  expect(question.text).toContain('JSON has no comments');
});

test('bad rows are listed by line, past cells that span lines and stray quotes', async () => {
  const lines = [
    'name,lat,lon,height,power (W)',
    '"two\nlines",50.00,8,30,20',
    '"Big" mast,50.01,8,30,20',
    'blank,,8,30,20',
    '',
    'tall,50.02,8,3000,20',
    'mute,50.03,8,30,0',
    'typo,50.04,8,3O,20',
    'comma,50,05,8,30,20',
    'nowhere,0,0,30,20',
    'turned,8,50.06,30,20',
    'fine,50.07,8,n/a,',
    'last,50.08,8',
  ];
  const { scenario, badRows } = await imported([sites(lines.join('\n'))]);
  expect(scenario.sites.map(({ id }) => id)).toEqual(['two lines', '"Big" mast', 'fine', 'last']);
  expect(badRows.map(({ place, cause }) => `${place}: ${cause}`)).toEqual([
    'line 5: lat is empty',
    'line 7: height is "3000", but must be at most 1,000 m',
    'line 8: power (W) is "0", but must be above 0 W',
    'line 9: height is "3O", which is not a number',
    expect.stringMatching(/^line 10: it has 6 cells under 5 headers/),
    'line 11: its position is 0, 0, which stands for none',
    expect.stringMatching(/^line 12: .* look swapped/),
  ]);
});

test('rows without a position do not move the network, and a likely typo is pointed out', async () => {
  const { scenario, badRowCount, notes } = await imported([
    sites(`lat,lon\n${'0,0\n'.repeat(5)}50,8\n50.01,8\n50.02,8\n53.01,8`),
  ]);
  expect([scenario.sites.length, badRowCount]).toEqual([4, 5]);
  expect(notes[0].text).toMatch(/may be mistyped, such as sites.csv, line 10, at 33\d km/);
});

test('a grid in feet reads the same whether or not the header says so', async () => {
  const options = { crs: '+proj=utm +zone=18 +ellps=GRS80 +units=ft' };
  for (const header of ['x,y', 'x (ft),y (ft)']) {
    const { scenario } = await imported([sites(`${header}\n1640419.948,0`)], options);
    expect(scenario.origin).toEqual({ latitudeDeg: 0, longitudeDeg: -75 });
  }
});

describe('doubtful coordinates get a question, whose answer imports', () => {
  const answered = async (files, pattern, choice = 0) => {
    const { question } = await report(files);
    expect(`${question.text} ${question.flag}`).toMatch(pattern);
    return (await imported(files, question.answers[choice].options)).scenario;
  };

  test('latitudes beyond 90°', async () => {
    const { origin } = await answered([sites('lat,lon\n144.96,-37.81')], /look swapped.*--swap sites/);
    expect(origin).toEqual({ latitudeDeg: -37.81, longitudeDeg: 144.96 });
  });

  test('users that lie by the sites only when swapped', async () => {
    const scenario = await answered([file('sectors.csv'), users('lat,lon\n7.6254,51.9502')], /--swap users/);
    expect(scenario.users[0].yM).toBe(scenario.sites[0].yM);
  });

  test('a grid’s northing under x', async () => {
    const files = [sites('x,y\n5411932,448251')];
    const { question } = await report(files, { crs: 'EPSG:32631' });
    expect((await imported(files, question.answers[0].options)).scenario.origin.latitudeDeg).toBeCloseTo(
      48.858,
      3,
    );
  });

  test('x and y that may be degrees', async () => {
    const files = [sites('x,y\n7.62,51.95\n7.63,51.96')];
    expect((await answered(files, /degrees or metres.*--crs EPSG:4326/)).origin.latitudeDeg).toBe(51.955);
    expect((await answered(files, /--crs local/, 1)).sites[0]).toMatchObject({ xM: 7.62, yM: 51.95 });
  });

  test('a map grid without a name', async () => {
    expect((await answered([file('atoll-sites.txt')], /map grid.*--crs EPSG/)).origin).toBeNull();
  });

  test('pasted cells without a header', async () => {
    const { origin } = await answered(
      [sites('A\t51.95\t7.62\n')],
      /no header.*--map latitude=2 --map longitude=3/,
      1,
    );
    expect(origin).toEqual({ latitudeDeg: 7.62, longitudeDeg: 51.95 });
  });

  test('plain metres need none, unless they come with degrees', async () => {
    const metres = 'x,y\n0,0\n50,0\n25,43.3';
    expect((await imported([sites(metres)])).scenario.sites[2]).toMatchObject({ xM: 25, yM: 43.3 });
    expect((await report([file('sectors.csv'), users(metres)])).question.text).toContain('nothing ties');
  });
});

test('any other table is mapped by header or number', async () => {
  const files = [sites('Kennung;Nord;Ost;Mast\nK1;51,95;7,62;100')];
  expect((await report(files)).question.text).toContain('"Kennung", "Nord", "Ost", "Mast"');
  const choose = (columns) => ({ byRole: { sites: { columns, units: { height: 'ft' } } } });
  const { cells } = await imported(
    files,
    choose({ site: 1, latitude: 'nord', longitude: '3', height: 'Mast' }),
  );
  expect(cells).toMatchObject([{ id: 'K1', heightM: 30.48 }]);
  expect((await report(files, choose({ latitude: 'Nort' }))).question.text).toContain('Did you mean "Nord"?');
});

test.each(['"51.95, 7.62"', 'POINT (7.62 51.95)', `51°57'N 7°37.2'E`])(
  'both coordinates in one cell: %s',
  async (text) => {
    const { scenario } = await imported([sites(`name,coordinates\nA,${text}`)]);
    expect(scenario.origin).toEqual({ latitudeDeg: 51.95, longitudeDeg: 7.62 });
  },
);

describe('large files', () => {
  const rows = Array.from(
    { length: 20_000 },
    (_, n) => `Ü${n},op${n % 2},${45 + Math.floor(n / 200) / 100},${(n % 200) / 100}`,
  );
  const country = file(
    'country.csv.gz',
    gzipSync(strToU8(`site,operator,lat,lon\r\n${rows.join('\r\n')}\r\nlast,op0,45,x`)),
  );

  test('are refused whole, with an overview to choose from', async () => {
    const { question, overview } = await report([country]);
    expect(question).toMatchObject({ topic: 'size', text: expect.stringContaining('20,000 cells') });
    expect(overview.points.length).toBeGreaterThan(1000);
    expect(overview.points.at(-1)[1]).toBeGreaterThan(45.95);
  });

  test('are cut to a box, a radius or an operator, with lines counted across chunks', async () => {
    const boxed = await imported([country], { box: [0.995, 45.895, 1.095, 45.995], operator: 'OP0' });
    expect(boxed.added.sites).toBe(50);
    expect(boxed.badRows).toMatchObject([{ place: 'line 20002' }]);
    const near = await imported([country], { near: { centre: [1, 45.5], radiusM: 800 } });
    expect(near.scenario.sites.map(({ id }) => id)).toEqual(['Ü10099', 'Ü10100', 'Ü10101']);
    expect((await report([country], { operator: 'op7' })).question.text).toMatch(
      /None of the 20,001 rows.*"op0"/,
    );
  });

  test('beyond the size limit are refused unread', async () => {
    const open = () => expect.unreachable();
    const { question } = await report([{ file: { name: 'world.csv', size: 5e9, open } }]);
    expect(question.text).toContain('world.csv holds more than 1 GB');
  });

  test('with far too many rows are not read to the end', async () => {
    function* open() {
      yield strToU8('x (m),y (m)\n');
      for (;;) yield strToU8('5,5\n'.repeat(1000));
    }
    expect((await report([{ file: { name: 'endless.csv', size: 0, open } }])).question.text).toContain(
      'over 200,000 rows',
    );
  });
});
