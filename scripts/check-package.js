/**
 * `npm run check:package`: packs the Linux app with electron-builder around a stand-in for Electron's
 * runtime, and checks what lands in it. It downloads nothing, and cannot show that the app opens.
 */
import { extractAll, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { FuseState, SENTINEL } from '@electron/fuses/dist/constants.js';
import { build, Platform } from 'electron-builder';
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './checkout.js';
import { tryBeamplan } from './try-beamplan.js';

const FUSES = {
  RunAsNode: FuseState.DISABLE,
  EnableNodeOptionsEnvironmentVariable: FuseState.DISABLE,
  EnableNodeCliInspectArguments: FuseState.DISABLE,
  GrantFileProtocolExtraPrivileges: FuseState.DISABLE,
  EnableEmbeddedAsarIntegrityValidation: FuseState.ENABLE,
  OnlyLoadAppFromAsar: FuseState.ENABLE,
};

/** An executable that holds nothing but the fuse wire (version 1), with Electron's default settings. */
function writeStandIn(folder) {
  const defaults = '10110001';
  mkdirSync(join(folder, 'resources'), { recursive: true });
  writeFileSync(join(folder, 'electron'), SENTINEL + String.fromCharCode(1, defaults.length) + defaults);
  return folder;
}

const scratch = mkdtempSync(join(tmpdir(), 'beamplan-package-'));
try {
  const output = join(scratch, 'release');
  await build({
    projectDir: ROOT,
    targets: Platform.LINUX.createTarget('dir'),
    config: { electronDist: writeStandIn(join(scratch, 'electron')), directories: { output } },
  });
  const app = join(
    output,
    readdirSync(output).find((name) => name.endsWith('unpacked')),
  );
  const archive = join(app, 'resources/app.asar');

  const wire = await getCurrentFuseWire(join(app, 'beamplan-workbench'));
  for (const [fuse, state] of Object.entries(FUSES)) assert.equal(wire[FuseV1Options[fuse]], state, fuse);

  const files = listPackage(archive);
  for (const file of ['/out/main/desktop.js', '/out/preload/preload.cjs', '/resources/icon.png']) {
    assert.ok(files.includes(file), `${file} is missing`);
  }
  assert.ok(!files.includes('/node_modules/node'), 'the node package is included');
  const binaries = files.filter((file) => file.endsWith('.node'));
  assert.ok(
    binaries.length > 0 && binaries.every((file) => existsSync(`${archive}.unpacked${file}`)),
    'a binary is packed',
  );

  // The command line shares the app's backend, workers and libraries, so it shows that none was left out.
  const contents = join(scratch, 'contents');
  extractAll(archive, contents);
  await tryBeamplan([process.execPath, join(contents, 'out/main/cli.js')], { cwd: scratch });
  console.log('The package holds a working backend, with its binaries unpacked and its fuses set.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
