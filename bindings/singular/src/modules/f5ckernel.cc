// f5ckernel.so, which f5cgb.lib loads. It fills the package F5ckernel and exports nothing.
//
// It is a module of its own because Singular starts a module only once. If f5cgb.lib loaded f5c.so, a later
// LIB "f5c.so" could not offer the paper's names.
#include "../host.h"
#include "../kernel.h"
#include "../loading.h"

extern "C" __attribute__((visibility("default"))) int SI_MOD_INIT(f5ckernel)(SModulFunctions *) {
    if (binding::begin_loading("f5ckernel.so"))
        binding::add_kernel("f5ckernel.so");
    return MAX_TOK;
}
