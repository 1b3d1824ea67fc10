// node compare.cjs PROGRAM FILE...
// Every token and comment must have the kind, span and new-line mark that acorn's parser gives it.
"use strict";

const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { keywordTypes, parse } = require("acorn");

const LINE_END = /[\n\r\u2028\u2029]/;
const KINDS = { name: "Name", privateId: "PrivateName", num: "Number", string: "String", regexp: "Regex" };
const TEMPLATES = { "``": "Template", "`{": "TemplateHead", "}{": "TemplateMiddle", "}`": "TemplateTail" };
const WORDS = new Set([...Object.keys(keywordTypes), "async", "await", "enum", "of", "yield"]);

// A punctuator's kind is its text. A keyword is one even as a property, where the parser says "name".
function kindOf({ type, value }, text) {
  if (WORDS.has(text)) return text[0].toUpperCase() + text.slice(1);
  return typeof value === "bigint" ? "BigInt" : (KINDS[type.label] ?? text);
}

function acornsTokens(source) {
  const tokens = [];
  const onComment = (_isBlock, text, start, end) =>
    tokens.push({ kind: LINE_END.test(text) ? "MultilineComment" : "Comment", start, end });
  let isInTemplate = false;
  const onToken = (token) => {
    const { start, end, type } = token;
    if (isInTemplate) {
      // acorn has three tokens for a piece of a template: its opener, its text and its closer.
      const opener = tokens.at(-1);
      Object.assign(opener, { kind: TEMPLATES[source[opener.start] + source[end - 1]], end });
      isInTemplate = false;
    } else if (type.label === "template" || type.label === "invalidTemplate") {
      isInTemplate = true;
    } else if (type.label !== "eof") {
      tokens.push({ kind: kindOf(token, source.slice(start, end)), start, end });
    }
  };
  parse(source, { ecmaVersion: 2025, allowReturnOutsideFunction: true, onToken, onComment });
  return tokens.sort((a, b) => a.start - b.start);
}

// As the example prints them: with offsets in UTF-8, not UTF-16.
function* expected(source) {
  let [units, bytes, mark] = [0, 0, "^"];
  const offset = (to) => {
    bytes += Buffer.byteLength(source.slice(units, to));
    units = to;
    return bytes;
  };
  for (const { kind, start, end } of acornsTokens(source)) {
    if (LINE_END.test(source.slice(units, start))) mark = "^";
    yield { span: `${offset(start)}..${offset(end)}`, mark, kind };
    if (kind !== "Comment") mark = kind === "MultilineComment" ? "^" : "";
  }
}

// The example's name for each punctuator, learnt where it first comes. No two may share one.
const names = new Map();
function nameOf(kind, offered) {
  if (/^\w/.test(kind)) return kind;
  if (!names.has(kind) && ![...names.values()].includes(offered)) names.set(kind, offered);
  return names.get(kind) ?? kind;
}

function compare(program, path) {
  const rows = execFileSync(program, [path], { encoding: "utf8", maxBuffer: Infinity }).split("\n");
  let count = 0;
  for (const { span, mark, kind } of expected(readFileSync(path, "utf8"))) {
    const [position, ourSpan, ourKind = ""] = rows[count++].split("\t");
    const wanted = `${span} ${mark}${nameOf(kind, ourKind.replace("^", ""))}`;
    if (`${ourSpan} ${ourKind}` !== wanted) {
      throw new Error(`${path}:${position}: ${ourSpan} ${ourKind}, where acorn has ${wanted}`);
    }
  }
  if (rows[count]) throw new Error(`${path}: acorn ends before ${rows[count]}`);
  console.log(`${path}: ${count} tokens and comments agree`);
}

const [program, ...paths] = process.argv.slice(2);
for (const path of paths) compare(program, path);
