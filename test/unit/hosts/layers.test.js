import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function brokenRules(filePath, specifier) {
  const code = `import type { Thing } from '${specifier}';\nexport type Other = Thing;\n`;
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['downward', 'src/core/analysis/new.ts', '../model/problem', []],
  ['upward', 'src/core/analysis/new.ts', '../api/runs', ['import-x/no-restricted-paths']],
  ['upward by alias', 'src/core/model/new.ts', '@core/scenario/schema', ['import-x/no-restricted-paths']],
  ['sideways', 'src/core/reference/new.ts', '../solver/engine', ['import-x/no-restricted-paths']],
  ['downward in the window', 'src/renderer/stores/new.ts', '../ui/types', []],
  ['upward in the window', 'src/renderer/ui/new.ts', '../shell/TopBar.vue', ['import-x/no-restricted-paths']],
  ['in a circle', 'src/core/model/schemes.ts', './problem', ['local/no-import-cycle']],
])('the linter judges a type imported %s', async (_, file, specifier, rules) => {
  expect(await brokenRules(file, specifier)).toEqual(rules);
});
