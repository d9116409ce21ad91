/** Compiles the AssemblyScript kernels into a TypeScript module that holds their bytes. */
import asc from 'assemblyscript/asc';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const baseDir = fileURLToPath(new URL('../src/core/kernels/', import.meta.url));
// Warning 112 is about passing SIMD values to JavaScript, which no exported kernel does.
const flags =
  '-O3 --converge --noAssert --runtime stub --enable simd --use abort= --disableWarning 112 --outFile kernels.wasm';

/** Only says that the optimiser's last pass gained nothing. */
const CHATTER = 'Last converge was suboptimal.';

let binary;
const { error } = await asc.main(['assembly/index.ts', '--baseDir', baseDir, ...flags.split(' ')], {
  stderr: { write: (text) => text.startsWith(CHATTER) || process.stderr.write(text) },
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) process.exit(1);

writeFileSync(
  `${baseDir}compiled.ts`,
  `// Written by scripts/build-kernels.js.\nexport const KERNELS_BASE64 = '${Buffer.from(binary).toString('base64')}';\n`,
);
