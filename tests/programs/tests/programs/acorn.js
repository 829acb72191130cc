// Prints the kind and the UTF-8 offsets of each token that acorn's parser takes from a file.
// Usage: node acorn.js ACORN_FOLDER FILE
const [folder, file] = process.argv.slice(2);
const { parse, tokTypes } = require(folder);
const source = require("fs").readFileSync(file, "utf8");

function kind({ type, value }) {
  if (type.keyword || type === tokTypes.name) return "word";
  if (type === tokTypes.num) return typeof value === "bigint" ? "bigint" : "number";
  if (type === tokTypes.privateId) return "private";
  if (type === tokTypes.string) return "string";
  if (type === tokTypes.regexp) return "regex";
  return "punctuator";
}

const found = [];
parse(source, { ecmaVersion: "latest", onToken: found });

// Acorn gives a template's text and the delimiter on each side as three tokens. The standard has one.
const tokens = [];
for (let index = 0; found[index].type !== tokTypes.eof; index++) {
  const { type, start, end } = found[index];
  if (type === tokTypes.template || type === tokTypes.invalidTemplate) {
    tokens.push(["template", tokens.pop()[1], found[++index].end]);
  } else {
    tokens.push([kind(found[index]), start, end]);
  }
}

let units = 0;
let bytes = 0;
function inBytes(offset) {
  bytes += Buffer.byteLength(source.slice(units, offset));
  units = offset;
  return bytes;
}
console.log(tokens.map(([kind, start, end]) => `${kind} ${inBytes(start)} ${inBytes(end)}`).join("\n"));
