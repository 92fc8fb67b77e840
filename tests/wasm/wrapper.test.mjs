// The JavaScript wrapper, and what differs in WebAssembly: unwinding, the clock, the stack and the memory.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { load, SymbolicError } from "../../dist/symintegration.mjs";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const header = read("dist/symintegration.h").toString();
const module = new WebAssembly.Module(read("dist/symintegration.wasm"));
const si = await load();
const HARD = ["(x^40+a*x+b)/((x^3+a*x+b)^9*(x^4+c*x+d)^8)", "x"];

function fails(status, action) {
  const code = Number(header.match(`${status} = (\\d+)`)[1]);
  assert.throws(action, (error) => error instanceof SymbolicError && error.code === code);
}

test("the module exports the C API and imports only a clock", () => {
  const declared = header.replace(/^ *\/\/.*/gm, "").match(/\bsi_\w+(?=\()/g);
  assert.deepEqual(declared.filter((name) => typeof si.exports[name] !== "function"), []);
  assert.deepEqual(WebAssembly.Module.imports(module), [{ module: "symintegration", name: "now", kind: "function" }]);
  assert.equal(si.version, JSON.parse(read("dist/package.json")).version);
});

test("each operation gives its result", () => {
  assert.equal(si.integrate("cos(α)", "α"), "sin(α)");
  assert.equal(si.integrate("exp(-x^2)", "x", -Infinity, Infinity), "sqrt(pi)");
  assert.equal(si.differentiate("x^3", "x", 2), "6*x");
  assert.equal(si.simplify("sin(x)^2 + cos(x)^2"), "1");
  assert.equal(si.format("x/y", "latex"), "\\frac{x}{y}");
  assert.equal(si.evaluate("sqrt(2)"), Math.SQRT2);
  const f = si.compile("x^2 + sqrt(y)", ["x", "y"]);
  assert.deepEqual([f(3, 4), f(1, -1)], [11, NaN]);
  fails("SI_INVALID_ARGUMENT", () => f(1));
  f.free();
  f.free();
  fails("SI_INVALID_ARGUMENT", () => f(3, 4));
});

test("the core table is solved", () => {
  const rows = read("tests/data/core.tsv").toString().trimEnd().split("\n").slice(1).map((row) => row.split("\t"));
  assert.equal(rows.length, 240);
  assert.deepEqual(rows.filter(([, f, x]) => /\bint\(/.test(si.integrate(f, x))), []);
});

test("bad input is an error, and leaves the instance in use", () => {
  const { memory } = si.exports;
  fails("SI_SYNTAX", () => si.integrate("sin(x", "x"));
  fails("SI_DIVISION_BY_ZERO", () => si.simplify("1/0"));
  fails("SI_TOO_LARGE", () => si.simplify("9^9^9^9"));
  fails("SI_NOT_NUMERIC", () => si.compile("x + y", ["x"]));
  for (const f of ["x\0+1", undefined, NaN]) fails("SI_INVALID_ARGUMENT", () => si.simplify(f));
  fails("SI_INVALID_ARGUMENT", () => si.integrate("x", "x", 0));
  fails("SI_INVALID_ARGUMENT", () => si.format("x", "roman"));
  fails("SI_INVALID_ARGUMENT", () => si.differentiate("x", "x", -1));
  fails("SI_INVALID_ARGUMENT", () => si.setBudget({ work: -1 }));
  fails("SI_INVALID_ARGUMENT", () => si.compile("x", ["x"])(1n));
  assert.equal(si.exports.memory, memory);
});

test("budgets stop a call, by the host's clock", async () => {
  let time = 0;
  const own = await load({ module, now: () => ++time });
  own.setBudget({ milliseconds: 50 });
  fails("SI_DEADLINE_PASSED", () => own.integrate(...HARD));
  assert.ok(time > 50);
  own.setBudget({ memory: 50000 });
  fails("SI_OUT_OF_MEMORY", () => own.integrate(...HARD));
  own.setBudget({ work: 1000 });
  fails("SI_OUT_OF_BUDGET", () => own.differentiate("exp(sin(x)/ln(x))", "x", 20));
  own.setBudget({ work: Infinity });
  assert.equal(own.integrate("1/x", "x"), "ln(x)");
});

test("the deepest nesting fits the stacks", () => {
  const { memory } = si.exports;
  const nested = (depth) => "sin(1 + ".repeat(depth) + "x" + ")".repeat(depth);
  assert.match(si.integrate(nested(240), "x"), /^int\(/);
  fails("SI_TOO_DEEP", () => si.simplify(nested(100000)));
  assert.equal(si.exports.memory, memory);
});

test("a call that is torn off leaves a library that works", async () => {
  const own = await load({ module, now: () => (stops ? assert.fail("no clock") : 0) });
  let stops = false;
  const f = own.compile("x", ["x"]);
  own.setBudget({ milliseconds: 50, work: 100000 });
  stops = true;
  fails("SI_INTERNAL", () => own.integrate("x", "x"));
  stops = false;
  assert.equal(own.integrate("1/x", "x"), "ln(x)");
  fails("SI_OUT_OF_BUDGET", () => own.differentiate("exp(sin(x)/ln(x))", "x", 20));
  fails("SI_INTERNAL", () => f(1));
});

test("calls leak no memory", () => {
  const work = () => {
    si.compile(si.integrate("x*exp(x)", "x"), ["x"]).free();
    fails("SI_SYNTAX", () => si.simplify(" ".repeat(100000) + "("));
  };
  work();
  const before = si.exports.memory.buffer.byteLength;
  for (let k = 0; k < 1000; ++k) work();
  assert.equal(si.exports.memory.buffer.byteLength, before);
});
