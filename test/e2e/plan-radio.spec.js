import {
  chip,
  clickAt,
  enter,
  hint,
  inspector,
  moveTo,
  onPage,
  openPlan,
  planMap,
  solved,
  stored,
  WEST_AND_EAST,
} from '../support/plan.js';
import { button, downloaded, expectAccessible, upload } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

test.use({ startsBlank: true });

const NETWORK = {
  origin: { latitudeDeg: 50, longitudeDeg: 10 },
  sites: WEST_AND_EAST,
  users: [{ id: 'a', xM: -300, yM: 280 }],
};

const cut = (name) => [
  `${name} 360`,
  ...Array.from({ length: 360 }, (_, deg) => `${deg} ${Math.min(deg, 360 - deg, 25)}`),
];
const PATTERN_FILE = ['NAME Panel 17', 'GAIN 17 dBi', ...cut('HORIZONTAL'), ...cut('VERTICAL')].join('\r\n');

const openPage = (page, name) => inspector(page).getByRole('radio', { name }).click();

/** The colour that the map has painted at a point of the plane. */
async function colourAt(page, point) {
  const { x, y } = await onPage(page, point);
  return planMap(page)
    .locator('canvas')
    .first()
    .evaluate(
      (canvas, [x, y]) => {
        const { left, top } = canvas.getBoundingClientRect();
        return [...canvas.getContext('2d').getImageData(x - left, y - top, 1, 1).data].slice(0, 3);
      },
      [x, y],
    );
}

test('the radio forms reach the scenario, and beams and a pattern file are drawn', async ({
  page,
  server,
}) => {
  const id = await openPlan(page, server, NETWORK);
  const forms = inspector(page);
  await openPage(page, 'Radio');
  await forms.getByLabel('Path-loss model').selectOption('3gpp-rma');
  await enter(forms, 'Street width', '12,5');
  await forms.getByLabel('Line of sight').selectOption('never');
  await forms.getByLabel('Fading model').selectOption('local-scattering');
  await enter(forms, 'Rician factor', '60');
  await enter(forms, 'Spread', '3');
  await enter(forms, 'Spread', '');
  await enter(forms, 'Users indoors', '7');
  await enter(forms, 'Fewest floors', '9');
  await expect(forms.getByRole('alert')).toHaveText('The fewest floors cannot exceed the most.');
  await expectAccessible(page);
  expect((await stored(page, server, id)).radio).toMatchObject({
    pathLoss: { model: '3gpp-rma', streetWidthM: 12.5, lineOfSight: 'never' },
    fading: { model: 'local-scattering', ricianFactorDb: 60 },
    shadowingDb: null,
    indoor: { share: 0.07, minFloors: 4 },
  });

  await solved(page);
  const [towardsUser, aside] = [
    [-296, 160],
    [-200, 120],
  ];
  const ground = await colourAt(page, towardsUser);
  await clickAt(page, [-300, 0]);
  await expect.poll(() => colourAt(page, towardsUser)).not.toEqual(ground);
  expect(await colourAt(page, aside)).toEqual(ground);

  await upload(page, () => button(page, 'Pattern file…').click(), 'panel.msi', PATTERN_FILE);
  await expect(forms.getByRole('figure')).toContainText('Peak 17.0 dBi');
  expect((await stored(page, server, id)).sites[0].cells[0].antenna).toEqual({
    type: 'pattern',
    pattern: 'Panel 17',
  });
});

test('coverage is drawn, counted against a threshold, exported and remembered', async ({ page, server }) => {
  const id = await openPlan(page, server, NETWORK);
  const bar = page.getByRole('region', { name: 'Coverage' });
  const share = page.getByRole('group', { name: 'Share covered' });
  await bar.getByRole('radio', { name: 'Signal' }).click();
  await expect(page.getByRole('group', { name: 'Coverage colours' })).toHaveAttribute('aria-busy', 'false');

  // 128.1 + 37.6 log10(0.2) = 101.8 dB, and the other site is four times as far: 22.6 dB weaker.
  await moveTo(page, [500, 0]);
  const readout = await page.getByRole('tooltip').textContent();
  expect(readout).toContain('Best server east');
  const [lossDb, rsrpDb, sinrDb] = readout.match(/[\d.]+/g).map(Number);
  expect(lossDb).toBeCloseTo(101.8, 0);
  expect(-rsrpDb).toBeCloseTo(20 - 27.8 - 101.8, 0);
  expect(sinrDb).toBeCloseTo(19.2, 0);
  const isShort = async (point) => colourAt(page, point).then(([red, , blue]) => red > blue);
  expect([await isShort([30, 150]), await isShort([360, 30])]).toEqual([true, false]);

  // The one user hears −115 dBm.
  await expect(share).toContainText(', 0% of demand');
  await button(bar, 'Coverage settings').click();
  const settings = page.getByRole('dialog', { name: 'Coverage settings' });
  await enter(settings, 'Least RSRP', '-116');
  await expect(share).toContainText('100% of demand');
  await enter(settings, 'Probability', '95');
  await expect(share).toContainText(', 0% of demand');
  expect((await stored(page, server, id)).coverage).toEqual({ rsrpDbm: -116, probability: 0.95 });
  await enter(settings, 'Probability', '');
  await expect(share).toContainText('100% of demand');
  await settings.getByRole('radio', { name: 'Indoors' }).click();
  await expect(share).toContainText(', 0% of demand');
  await settings.getByRole('slider').press('End');
  await expect.poll(() => colourAt(page, [30, -150])).toEqual([0xb3, 0x58, 0x06]);
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  for (const [format, extension, start] of [
    ['GeoTIFF', 'tif', 'II*'],
    ['KMZ', 'kmz', 'PK\x03'],
    ['PNG', 'png', '\x89PN'],
  ]) {
    await button(page, 'Export the map').click();
    const file = await downloaded(page, () => page.getByRole('menuitem', { name: format }).click());
    expect([file.name.slice(-3), file.bytes.toString('latin1', 0, 3)]).toEqual([extension, start]);
  }

  await button(page, 'Layers').click();
  const layers = page.getByRole('dialog');
  await layers.getByLabel('Names').uncheck();
  await expect.poll(() => server.call('preferences.get')).toMatchObject({ 'layers.labels': 'off' });
  await page.reload();
  await expect(bar.getByRole('radio', { name: 'Signal' })).toBeChecked();
  await button(page, 'Layers').click();
  await expect(layers.getByLabel('Names')).not.toBeChecked();
  await expect(layers.getByLabel('Cell borders')).toBeChecked();

  await openPlan(page, server, { ...NETWORK, randomUsers: { perCell: 130, rateMbps: 0.01 } });
  await expect(bar.getByRole('radio', { name: 'SINR' })).toBeChecked();
});

test('an image is scaled by two points, roads are laid under it, and the plan leaves as GeoJSON', async ({
  page,
  server,
}) => {
  const id = await openPlan(page, server, NETWORK);
  await openPage(page, 'Background');
  const chooseImage = () => button(page, 'Choose an image…').click();
  await upload(page, chooseImage, 'plan.png', 'not a picture');
  await expect(page.getByRole('alert')).toContainText('plan.png is not an image');
  await upload(
    page,
    chooseImage,
    'plan.png',
    await page.screenshot({ clip: { x: 0, y: 0, width: 200, height: 100 } }),
  );
  await expect(hint(page)).toContainText('first of two points');
  const { widthM } = (await stored(page, server, id)).background.image;
  await clickAt(page, [-200, -100]);
  await clickAt(page, [200, -100]);
  await enter(page, 'True distance', '800');
  const { image } = (await stored(page, server, id)).background;
  expect(image.widthM / widthM).toBeCloseTo(2, 1);
  expect(image.widthM / image.heightM).toBeCloseTo(2, 6);

  const road = {
    type: 'LineString',
    coordinates: [
      [10, 50],
      [10, 50.001],
    ],
  };
  await upload(page, () => button(page, 'Add roads…').click(), 'roads.geojson', JSON.stringify(road));
  await expect(inspector(page)).toContainText('1 line from GeoJSON');
  expect((await stored(page, server, id)).background.lines).toEqual([
    [
      [0, 0],
      [0, expect.closeTo(111.2, 0)],
    ],
  ]);

  await expect(chip(page, 'MF')).toContainText('1/1 served');
  await button(page, 'Export the map').click();
  const { name, bytes } = await downloaded(page, () =>
    page.getByRole('menuitem', { name: 'GeoJSON' }).click(),
  );
  const user = JSON.parse(bytes).features.find(({ properties }) => properties.id === 'a');
  expect(name).toBe('test-plan.geojson');
  expect(user.geometry.coordinates).toEqual([expect.closeTo(9.9958, 4), expect.closeTo(50.0025, 4)]);
});
