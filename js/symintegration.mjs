// The C API of symintegration.wasm, on text. symintegration.d.mts documents it.

const NOTATIONS = { plain: 0, classic: 1, latex: 2 };
const SI_INVALID_ARGUMENT = 3;
const SI_TOO_DEEP = 10;
const SI_INTERNAL = 14;
const SI_OUT_OF_MEMORY = 18;
// The fields of si_budget.
const BUDGET = { bytes: 40, work: 8, microseconds: 16, memory: 24 };

export class SymbolicError extends Error {
  constructor(code, message, options) {
    super(message, options);
    this.name = "SymbolicError";
    this.code = code;
  }
}

// The blocks and handles of one operation, which are freed together.
class Scope {
  #c;
  #releases = [];

  constructor(c) {
    this.#c = c;
  }

  // A view lasts only until the memory grows, so none is kept across a call.
  get view() {
    return new DataView(this.#c.memory.buffer);
  }

  allocate(bytes) {
    const block = bytes < 2 ** 31 ? this.#c.si_allocate(bytes) >>> 0 : 0;
    if (!block) throw new SymbolicError(SI_OUT_OF_MEMORY, "out of memory");
    this.#releases.push(() => this.#c.si_deallocate(block, bytes));
    return block;
  }

  call(name, ...inputs) {
    const code = this.#c[name](...inputs);
    if (code) throw new SymbolicError(code, this.textAt(this.#c.si_last_error()));
  }

  // The pointer that a function writes, which `free` will release.
  make(free, name, ...inputs) {
    const out = this.allocate(4);
    this.call(name, ...inputs, out);
    const made = this.view.getUint32(out, true);
    this.#releases.push(() => this.#c[free](made));
    return made;
  }

  expression(name, ...inputs) {
    return this.make("si_expr_free", name, ...inputs);
  }

  parse(formula) {
    const text = typeof formula === "number" ? String(formula).replace("Infinity", "Inf") : formula;
    if (typeof text !== "string" || text.includes("\0") || Number.isNaN(formula)) {
      throw new SymbolicError(SI_INVALID_ARGUMENT, "a formula is a number, or text without a zero character");
    }
    const bytes = new TextEncoder().encode(text);
    const block = this.allocate(bytes.length + 1);
    new Uint8Array(this.#c.memory.buffer).set(bytes, block);
    return this.expression("si_parse", block);
  }

  list(formulas) {
    const members = formulas.map((formula) => this.parse(formula));
    const block = this.allocate(4 * members.length);
    members.forEach((member, k) => this.view.setUint32(block + 4 * k, member, true));
    return this.expression("si_list", block, BigInt(members.length));
  }

  print(expression, notation = "plain") {
    return this.textAt(this.make("si_string_free", "si_to_string", expression, NOTATIONS[notation] ?? -1));
  }

  textAt(address) {
    const bytes = new Uint8Array(this.#c.memory.buffer, address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  close() {
    for (const release of this.#releases.splice(0).reverse()) release();
  }
}

// One instance of the module. A trap skips its destructors, so it is never entered again after one.
class Instance {
  isBroken = false;

  constructor(instance) {
    this.c = instance.exports;
  }

  guarded(action) {
    if (this.isBroken) throw new SymbolicError(SI_INTERNAL, "an earlier call has broken this instance");
    try {
      return action();
    } catch (cause) {
      if (cause instanceof SymbolicError) throw cause;
      this.isBroken = true;
      // The engine's own stack can end before the module's does.
      const isTooDeep = /call stack|recursion/.test(cause?.message);
      throw new SymbolicError(isTooDeep ? SI_TOO_DEEP : SI_INTERNAL, String(cause), { cause });
    }
  }

  scoped(action) {
    const scope = new Scope(this.c);
    try {
      return this.guarded(() => action(scope));
    } finally {
      if (!this.isBroken) this.guarded(() => scope.close());
    }
  }
}

function count(value, name) {
  if (!(value >= 0)) throw new SymbolicError(SI_INVALID_ARGUMENT, `${name} must not be negative`);
  return Math.ceil(value);
}

function setBudget(scope, { work = 0, milliseconds = 0, memory = 0 }) {
  const block = scope.allocate(BUDGET.bytes);
  scope.view.setUint32(block, BUDGET.bytes, true);
  for (const [name, value] of Object.entries({ work, microseconds: 1000 * milliseconds, memory })) {
    scope.view.setBigUint64(block + BUDGET[name], value >= 2 ** 64 ? 2n ** 64n - 1n : BigInt(count(value, name)), true);
  }
  scope.call("si_set_budget", block, 0);
}

function compile(instance, formula, inputs) {
  const kept = new Scope(instance.c);
  let compiled, block;
  const free = () => {
    compiled = 0;
    if (!instance.isBroken) instance.guarded(() => kept.close());
  };
  try {
    instance.scoped((scope) => {
      compiled = kept.make("si_compiled_free", "si_compile", scope.parse(formula), scope.list(inputs), 0);
      block = kept.allocate(8 * (inputs.length + Number(instance.c.si_compiled_output_count(compiled))));
    });
  } catch (error) {
    free();
    throw error;
  }
  const arity = inputs.length;
  const call = (...values) => {
    if (values.length !== arity || values.some((value) => typeof value !== "number")) {
      throw new SymbolicError(SI_INVALID_ARGUMENT, `the formula takes ${arity} numbers`);
    }
    if (!compiled) throw new SymbolicError(SI_INVALID_ARGUMENT, "the formula has been freed");
    new Float64Array(instance.c.memory.buffer, block, arity).set(values);
    instance.guarded(() => kept.call("si_compiled_call", compiled, block, block + 8 * arity));
    return kept.view.getFloat64(block + 8 * arity, true);
  };
  return Object.assign(call, { free });
}

async function moduleBeside() {
  const url = new URL("symintegration.wasm", import.meta.url);
  return url.protocol === "file:" ? (await import("node:fs/promises")).readFile(url) : (await fetch(url)).arrayBuffer();
}

export async function load({ module, now = () => performance.now() } = {}) {
  module ??= await moduleBeside();
  if (!(module instanceof WebAssembly.Module)) module = await WebAssembly.compile(module);
  const imports = { symintegration: { now } };
  let instance = new Instance(await WebAssembly.instantiate(module, imports));
  let budget = {};

  const sound = () => {
    if (instance.isBroken) {
      instance = new Instance(new WebAssembly.Instance(module, imports));
      instance.scoped((scope) => setBudget(scope, budget));
    }
    return instance;
  };
  const apply = (name, formulas, ...others) =>
    sound().scoped((scope) => scope.print(scope.expression(name, ...formulas.map((f) => scope.parse(f)), ...others)));

  return {
    version: instance.scoped((scope) => scope.textAt(instance.c.si_version())),
    get exports() {
      return sound().c;
    },
    integrate: (f, x, ...bounds) =>
      bounds.length ? apply("si_integrate_definite", [f, x, bounds[0], bounds[1]]) : apply("si_integrate", [f, x]),
    differentiate: (f, x, order = 1) => apply("si_differentiate", [f, x], Math.min(count(order, "order"), 2 ** 32 - 1)),
    simplify: (f) => apply("si_simplify", [f]),
    format: (f, notation) => sound().scoped((scope) => scope.print(scope.parse(f), notation)),
    evaluate: (f) =>
      sound().scoped((scope) => {
        const out = scope.allocate(8);
        scope.call("si_to_double", scope.parse(f), out);
        return scope.view.getFloat64(out, true);
      }),
    compile: (f, inputs) => compile(sound(), f, [...inputs]),
    setBudget(limits = {}) {
      const copy = { ...limits };
      sound().scoped((scope) => setBudget(scope, copy));
      budget = copy;
    },
  };
}
