/**
 * Writes the package's type declarations as one file that imports nothing. The compiler's own would name
 * zod and every module on the way, so this spells out the types that the entry's exports resolve to.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'oxfmt';
import ts from 'typescript';
import { ROOT } from './checkout.js';

const ENTRY = join(ROOT, 'src/main/scripting/index.ts');
const target = process.argv[2] ?? join(ROOT, 'out/beamplan.d.ts');

const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
const program = ts.createProgram([ENTRY], { ...options, pathsBasePath: ROOT, types: [], incremental: false });
const checker = program.getTypeChecker();

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const fileOf = (symbol) => symbol?.declarations?.[0].getSourceFile();
const isInSource = (symbol) => fileOf(symbol)?.fileName.startsWith(join(ROOT, 'src').replaceAll('\\', '/'));
const isBuiltIn = (symbol) => fileOf(symbol) && program.isSourceFileDefaultLibrary(fileOf(symbol));

function comment(symbol) {
  const text = isInSource(symbol) && ts.displayPartsToString(symbol.getDocumentationComment(checker));
  return text ? `/** ${text.replaceAll('\n', ' ')} */\n` : '';
}

/** The types that get a declaration of their own, each with its symbol. */
const named = new Map();

function reference(type) {
  const symbol = type.aliasSymbol ?? (type.isClassOrInterface() ? type.symbol : undefined);
  const isTaken = [...named.values()].some(({ name }) => name === symbol?.name);
  if (!named.has(type) && isInSource(symbol) && !type.aliasTypeArguments && !isTaken) named.set(type, symbol);
  return named.get(type)?.name ?? spell(type);
}

/** An optional member's type is spelled without its `undefined`, under its own name where it has one. */
function member(symbol, isOptional = symbol.flags & ts.SymbolFlags.Optional) {
  const name = /^\w+$/.test(symbol.name) ? symbol.name : JSON.stringify(symbol.name);
  const type = checker.getTypeOfSymbol(symbol);
  if (!isOptional || !type.isUnion()) return `${name}${isOptional ? '?' : ''}: ${reference(type)}`;
  const isNullable = type.types.some(({ flags }) => flags & ts.TypeFlags.Null);
  return `${name}?: (${reference(checker.getNonNullableType(type))})${isNullable ? ' | null' : ''}`;
}

function signature(call, arrow) {
  const parameters = call.parameters.map((each) =>
    member(each, checker.isOptionalParameter(each.valueDeclaration)),
  );
  return `(${parameters})${arrow} ${reference(call.getReturnType())}`;
}

function spell(type) {
  if (type.flags & ts.TypeFlags.Boolean) return 'boolean';
  if (type.isUnion()) return type.types.map((each) => `(${reference(each)})`).join(' | ');
  if (type.flags & ts.TypeFlags.Any) throw new Error('An exported type could not be resolved.');
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return checker.typeToString(type);
  const items = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
  if (checker.isTupleType(type)) return `[${items.map(reference)}]`;
  if (checker.isArrayType(type))
    return `${type.symbol.name === 'Array' ? '' : 'readonly '}(${reference(items[0])})[]`;
  if (type.symbol?.flags & ts.SymbolFlags.Interface && isBuiltIn(type.symbol))
    return type.symbol.name === 'Promise' ? `Promise<${reference(items[0])}>` : type.symbol.name;
  const [call] = type.getCallSignatures();
  if (call) return signature(call, ' =>');
  const indexes = checker
    .getIndexInfosOfType(type)
    .map((info) => `[key: ${spell(info.keyType)}]: ${reference(info.type)}`);
  const members = type.getProperties().map((symbol) => comment(symbol) + member(symbol));
  return `{\n${[...indexes, ...members].join(';\n')}\n}`;
}

const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)))
  .map(resolved);
const values = exported.filter(({ flags }) => flags & ts.SymbolFlags.Value);
for (const symbol of exported)
  if (!values.includes(symbol)) named.set(checker.getDeclaredTypeOfSymbol(symbol), symbol);

const declarations = values.map((symbol) => {
  if (symbol.flags & ts.SymbolFlags.Class)
    return `${comment(symbol)}export declare class ${symbol.name} extends Error { readonly name: '${symbol.name}' }`;
  const [call] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  return `${comment(symbol)}export declare function ${symbol.name}${signature(call, ':')};`;
});
// Spelling one type may name more, which the loop then reaches.
for (const [type, symbol] of named)
  declarations.push(
    `${comment(symbol)}${exported.includes(symbol) ? 'export ' : ''}type ${symbol.name} = ${spell(type)};`,
  );
declarations.push(
  '// For a project with the types of neither Node nor the DOM.\ndeclare global { interface AbortSignal {} }',
  'export {};',
);

mkdirSync(dirname(target), { recursive: true });
const { code } = await format(target, declarations.join('\n\n'), { printWidth: 110, singleQuote: true });
writeFileSync(target, code);
