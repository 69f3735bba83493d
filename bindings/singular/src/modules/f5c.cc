// f5c.so, which offers every procedure whose name is free, the paper's included. It offers the wrappers of
// the .lib files beside it, which have the help, and without those files the kernel itself.
#include "../kernel.h"
#include "../loading.h"
#include "../names.h"

#include <dlfcn.h>

#include <filesystem>
#include <utility>

namespace binding {
namespace {

namespace fs = std::filesystem;

fs::path own_folder() {
    Dl_info module;
    if (!dladdr(reinterpret_cast<void *>(own_folder), &module))
        return {};
    std::error_code ignored;
    return fs::canonical(module.dli_fname, ignored).parent_path();
}

bool has_libraries(const fs::path &folder) {
    std::error_code ignored;
    return fs::is_regular_file(folder / "f5c.lib", ignored) &&
           fs::is_regular_file(folder / "f5cgb.lib", ignored);
}

// Singular knows a library by the name that it was loaded under. With the bare name, another library's LIB
// line does not load it again, and a dump holds no path.
std::string shortest_name(const fs::path &library) {
    char found[MAXPATHLEN] = "";
    type_of_LIB(library.filename().c_str(), found);
    std::error_code ignored;
    return fs::equivalent(found, library, ignored) ? library.filename() : library;
}

void load_without_exporting(const fs::path &library) {
    const BOOLEAN exports = FALSE;
    const BOOLEAN reports_errors = TRUE;
    const BOOLEAN even_if_package_exists = TRUE;
    // Singular refuses to define a procedure whose name the basering has, even in another package.
    const ring basering = std::exchange(currRing, nullptr);
    const idhdl basering_entry = std::exchange(currRingHdl, nullptr);
    iiLibCmd(shortest_name(library).c_str(), exports, reports_errors, even_if_package_exists);
    currRing = basering;
    currRingHdl = basering_entry;
}

// A dump restores a package by loading this file.
void set_origin(package target, language_defs language, const fs::path &file) {
    omfree(target->libname);
    target->libname = omStrDup(shortest_name(file).c_str());
    target->language = language;
    target->loaded = TRUE;
}

// Singular deadlocks if a module is loaded while another starts. So this one stands in for f5ckernel.so,
// unless that came first, and f5cgb.lib then loads nothing.
void lend_kernel(const fs::path &folder) {
    if (!find_package("F5ckernel"))
        enterid("F5ckernel", 0, PACKAGE_CMD, &basePack->idroot);
    const package home = find_package("F5ckernel");
    if (!home || home->idroot)
        return;
    set_origin(home, LANG_C, folder / "f5c.so");
    for (const std::string &name : procedure_names())
        add_name(home, find_procedure(currPack, kernel_name(name)), kernel_name(name));
}

void offer_wrappers(const fs::path &folder) {
    lend_kernel(folder);
    if (!find_procedure(find_package("F5cgb"), "f5c"))
        load_without_exporting(folder / "f5cgb.lib");
    if (!find_procedure(currPack, "basis_wrapper"))
        load_without_exporting(folder / "f5c.lib");
    // Singular refuses LIB "f5c.lib" while F5c counts as a module's package.
    set_origin(currPack, LANG_SINGULAR, folder / "f5c.lib");
    for (const std::string &name : procedure_names()) {
        procinfo *const paper_wrapper = find_procedure(currPack, name + "_wrapper");
        offer(paper_wrapper ? paper_wrapper : find_procedure(find_package("F5cgb"), name), name);
    }
}

void offer_kernel() {
    for (const std::string &name : procedure_names())
        offer(find_procedure(currPack, kernel_name(name)), name);
}

} // namespace
} // namespace binding

extern "C" __attribute__((visibility("default"))) int SI_MOD_INIT(f5c)(SModulFunctions *) {
    if (!binding::begin_loading("f5c.so"))
        return MAX_TOK;
    binding::add_kernel("f5c.so");
    const std::filesystem::path folder = binding::own_folder();
    if (binding::has_libraries(folder))
        binding::offer_wrappers(folder);
    else
        binding::offer_kernel();
    return MAX_TOK;
}
