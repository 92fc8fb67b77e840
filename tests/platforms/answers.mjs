// The twin of answers.c for WebAssembly.
import { readFileSync } from "node:fs";
import { load } from "../../dist/symintegration.mjs";

const library = await load();
for (const line of readFileSync(0, "utf8").trimEnd().split("\n").slice(1)) {
  const [id, f, x, ...rest] = line.split("\t");
  try {
    console.log(`${id}\t${library.integrate(f, x, ...rest.slice(0, -1))}`);
  } catch (error) {
    console.log(`${id}\t${error.message}`);
  }
}
