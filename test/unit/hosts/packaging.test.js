import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/cli.js';

const { getConfig, validateConfiguration } = createRequire(import.meta.url)(
  'app-builder-lib/out/util/config/config',
);

test('the installer configuration fits electron-builder’s schema, and its icon is large enough for macOS', async () => {
  const config = await getConfig(ROOT, 'electron-builder.yml', null);
  const validate = (candidate) => validateConfiguration(candidate, { isEnabled: false, add() {} });
  await validate(config);
  await expect(validate({ ...config, electronFuses: { runAsNod: false } })).rejects.toThrow();

  // The deb links its executable into /usr/bin, and a desktop finds the window's icon by the name of its menu entry.
  const { bin, desktopName } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(Object.keys(bin)).not.toContain(config.linux.executableName);
  expect([desktopName, config.linux.syncDesktopName]).toEqual([`${config.appId}.desktop`, true]);

  const png = readFileSync(join(ROOT, config.icon));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1024, 1024]);
});
