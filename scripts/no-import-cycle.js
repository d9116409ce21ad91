/** A lint rule against circles of imports. Unlike `import-x/no-cycle`, it counts imports of types too. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { alias } from './aliases.js';

const statOf = (path) => statSync(path, { throwIfNoEntry: false });

function resolveImport(specifier, importer) {
  const [prefix, ...rest] = specifier.split('/');
  const isRelative = prefix === '.' || prefix === '..';
  if (!isRelative && !Object.hasOwn(alias, prefix)) return undefined;
  const base = isRelative ? join(dirname(importer), specifier) : join(alias[prefix], ...rest);
  return [`${base}.ts`, base].find((path) => statOf(path)?.isFile()) ?? join(base, 'index.ts');
}

function importsIn(text, file) {
  const code = file.endsWith('.vue') ? (text.match(/<script[^]*<\/script>/)?.[0] ?? '') : text;
  return ts
    .preProcessFile(code)
    .importedFiles.map(({ fileName }) => resolveImport(fileName, file))
    .filter((path) => /\.(ts|vue)$/.test(path ?? ''));
}

const parsed = new Map();

function importsOf(file) {
  const modifiedMs = statOf(file)?.mtimeMs;
  if (modifiedMs === undefined) return [];
  if (parsed.get(file)?.modifiedMs !== modifiedMs)
    parsed.set(file, { modifiedMs, imports: importsIn(readFileSync(file, 'utf8'), file) });
  return parsed.get(file).imports;
}

/** The shortest chain of imports that leads from a file back to it. */
function findCycle(start, firstImports) {
  const chains = new Map(firstImports.map((file) => [file, [start, file]]));
  for (const [file, chain] of chains) {
    if (file === start) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program(node) {
      const { filename, sourceCode, cwd } = context;
      const cycle = findCycle(filename, importsIn(sourceCode.text, filename));
      if (!cycle) return;
      const chain = cycle.map((file) => relative(cwd, file)).join(' → ');
      context.report({ node, message: `These imports run in a circle: ${chain}` });
    },
  }),
};
