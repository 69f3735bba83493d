// Prints a reduced Groebner basis by calling libf5c directly, with no C glue.
// Usage: node basis.js VARIABLES CHARACTERISTIC POLYNOMIALS
import koffi from "koffi";

const library = koffi.load("libf5c.so.0");
for (const handle of ["order", "options", "ideal", "basis", "error"]) koffi.opaque(`f5c_${handle}`);

// The declarations of f5c.h. `_Out_` marks what a function stores, and koffi frees a `text` once it is read.
koffi.disposable("text", "char *", library.func("void f5c_text_free(void *)"));
const parseSystem = library.func(`int32_t f5c_ideal_parse_system(const char *, uint64_t, const f5c_order *,
    const f5c_options *, _Out_ f5c_ideal **, _Out_ f5c_error **)`);
const compute = library.func(`int32_t f5c_basis_compute(const f5c_ideal *, const f5c_options *,
    _Out_ f5c_basis **, _Out_ f5c_error **)`);
const basisIdeal = library.func(`int32_t f5c_basis_ideal(const f5c_basis *, _Out_ f5c_ideal **,
    _Out_ f5c_error **)`);
const toText = library.func(`int32_t f5c_ideal_to_text(const f5c_ideal *, const f5c_options *, _Out_ text *,
    uint64_t *, _Out_ f5c_error **)`);
const errorMessage = library.func("const char *f5c_error_message(const f5c_error *)");
const freeError = library.func("void f5c_error_free(f5c_error *)");
const freeIdeal = library.func("void f5c_ideal_free(f5c_ideal *)");
const freeBasis = library.func("void f5c_basis_free(f5c_basis *)");

function call(fallible, ...args) {
  const error = [null];
  if (fallible(...args, error) === 0) return;
  const message = errorMessage(error[0]);
  freeError(error[0]);
  throw new Error(message);
}

function groebner(system) {
  const [generators, basis, elements, text] = [[null], [null], [null], [null]];
  try {
    call(parseSystem, system, Buffer.byteLength(system), null, null, generators);
    call(compute, generators[0], null, basis);
    call(basisIdeal, basis[0], elements);
    call(toText, elements[0], null, text, null);
    return text[0];
  } finally {
    freeIdeal(elements[0]);
    freeBasis(basis[0]);
    freeIdeal(generators[0]);
  }
}

try {
  process.stdout.write(groebner(process.argv.slice(2).join("\n")));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
