// Prints all that the package promises: each entry's exports, and every type of ours that they mention.
// `npm run api` saves it as test/package/publicApi.txt, which a test compares with the source.
import { join, resolve } from "node:path";
import ts from "typescript";
import { entries, root } from "./build/entries.js";

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const sources = entries.map(({ source }) => source);
const program = ts.createProgram(sources, options);
const checker = program.getTypeChecker();
const mentioned = new Set();

const isInSource = (node) => resolve(node.getSourceFile().fileName).startsWith(join(root, "src"));
const isOurs = (symbol) => symbol?.declarations?.some(isInSource);
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const modifiersOf = (symbol) => (symbol.declarations ? ts.getCombinedModifierFlags(symbol.declarations[0]) : 0);
const isInternal = (item) => item.getJsDocTags(checker).some((tag) => tag.name === "internal");
const isPromised = (member) =>
  !(modifiersOf(member) & ts.ModifierFlags.Private) && !member.name.startsWith("#") && !isInternal(member);
const plain = (type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
const block = (lines) => (lines.length ? `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}` : "{}");

/** The checker flattens an intersection of named types, which would spell out all the options once more. */
function printParameterType(parameter) {
  const written = parameter.valueDeclaration.type;
  if (!written || !ts.isIntersectionTypeNode(written)) return print(checker.getTypeOfSymbol(parameter));
  return written.types.map((part) => print(checker.getTypeFromTypeNode(part))).join(" & ");
}

function printSignature(signature) {
  const parameters = signature.parameters.map((parameter) => {
    const declaration = parameter.valueDeclaration;
    const name = (declaration.dotDotDotToken ? "..." : "") + parameter.name;
    return `${name}${checker.isOptionalParameter(declaration) ? "?" : ""}: ${printParameterType(parameter)}`;
  });
  return `(${parameters.join(", ")}) => ${print(signature.getReturnType())}`;
}

function printMember(member) {
  const isGetterOnly = member.flags & ts.SymbolFlags.GetAccessor && !(member.flags & ts.SymbolFlags.SetAccessor);
  const prefix = isGetterOnly || modifiersOf(member) & ts.ModifierFlags.Readonly ? "readonly " : "";
  const isOptional = member.flags & ts.SymbolFlags.Optional;
  const type = print(checker.getTypeOfSymbol(member));
  return `${prefix}${member.name}${isOptional ? `?: ${type.replace(/ \| undefined$/, "")}` : `: ${type}`}`;
}

function printMembers(type, isWanted = isPromised) {
  return checker.getPropertiesOfType(type).filter(isWanted).sort(byName).map(printMember);
}

function printUnion(type) {
  const parts = type.types.map(print).filter((part) => part !== "undefined");
  const absent = parts.length < type.types.length ? " | undefined" : "";
  return parts.sort().join(" | ").replace("false | true", "boolean") + absent;
}

/** A type spelt out, so that the options show one by one although their types are computed from the schema. */
function printStructure(type) {
  if (type.isUnion()) return printUnion(type);
  // A type mapped over a type parameter has no members to list yet.
  if (type.aliasTypeArguments?.some((given) => given.isTypeParameter())) return plain(type);
  if (checker.isArrayType(type)) return `${type.symbol.name}<${print(checker.getTypeArguments(type)[0])}>`;
  const isObject = (part) => part.flags & ts.TypeFlags.Object && !checker.isTupleType(part);
  if (!(type.isIntersection() ? type.types.every(isObject) : isObject(type))) return plain(type);
  const indexes = checker.getIndexInfosOfType(type).map((index) => `[${plain(index.keyType)}]: ${print(index.type)}`);
  const members = [...indexes, ...printMembers(type)];
  const calls = type.getCallSignatures().map(printSignature);
  return calls.length && !members.length ? calls.join(" & ") : block([...calls, ...members]);
}

function print(type) {
  const hasName = type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) && !checker.isArrayType(type);
  const isPlainAlias = type.aliasSymbol && !type.aliasTypeArguments;
  if (!isPlainAlias && !hasName) return printStructure(type);
  const symbol = isPlainAlias ? type.aliasSymbol : type.symbol;
  if (isOurs(symbol)) mentioned.add(symbol);
  const given = isPlainAlias ? [] : (type.typeArguments ?? []).slice(0, type.target?.typeParameters?.length ?? 0);
  return (
    symbol.name + (given.length && !/\d+(Clamped)?Array$/.test(symbol.name) ? `<${given.map(print).join(", ")}>` : "")
  );
}

function printClass(symbol) {
  const [instance, statics] = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  const isOwnPromise = (member) => isOurs(member) && isPromised(member);
  const constructors = statics.getConstructSignatures().filter((signature) => !isInternal(signature));
  const bases = instance.getBaseTypes().map((base) => ` extends ${print(base)}`);
  return `class ${symbol.name}${bases.join("")} ${block([
    ...constructors.map((signature) => `new ${printSignature(signature)}`),
    ...printMembers(statics, isOwnPromise).map((member) => `static ${member}`),
    ...printMembers(instance, isOwnPromise),
  ])}`;
}

function printDeclaration(symbol) {
  if (symbol.flags & ts.SymbolFlags.Class) return printClass(symbol);
  if (symbol.flags & ts.SymbolFlags.Value) return `${symbol.name}: ${print(checker.getTypeOfSymbol(symbol))}`;
  return `type ${symbol.name} = ${printStructure(checker.getDeclaredTypeOfSymbol(symbol))}`;
}

for (const { specifier, source } of entries) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)));
  console.log(`# ${specifier}\n`);
  for (const alias of exported.sort(byName)) {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    mentioned.add(symbol);
    console.log(`export ${symbol.flags & ts.SymbolFlags.Value ? "" : "type "}${alias.name}`);
  }
  console.log();
}

// Printing one declaration may mention more, which the set's iterator goes on to visit.
const declarations = [];
for (const symbol of mentioned) declarations.push({ name: symbol.name, text: printDeclaration(symbol) });
console.log("# Declarations");
for (const { text } of declarations.sort(byName)) console.log(`\n${text}`);
