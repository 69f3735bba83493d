import shutil

from support import BASIS, CYCLIC_4, ROOT, SNAPSHOT_URL, SYSTEM, TARGET, VERSION, documented, run

# These builds only show that a route works, so they share their dependencies and are not optimised.
ROUTES = TARGET / "routes"
QUICK_BUILD = {"CARGO_TARGET_DIR": ROUTES, "CARGO_PROFILE_RELEASE_OPT_LEVEL": 0}


def test_install_from_a_git_url(tmp_path):
    run(documented("Cargo"), tmp_path, url=SNAPSHOT_URL, prefix=tmp_path, **QUICK_BUILD)
    assert run("bin/f5c-gb -", tmp_path, SYSTEM) == BASIS


def test_the_packaged_crate_builds_the_libraries_and_the_command(tmp_path):
    run(
        f"git clone --quiet '{SNAPSHOT_URL}' clone; cd clone; cargo package --locked --no-verify",
        tmp_path,
        **QUICK_BUILD,
    )
    # With the archive's old dates, cargo would take an earlier build for this one.
    run(f"tar -xmf '{ROUTES}/package/f5c-{VERSION}.crate'", tmp_path)
    crate, built = tmp_path / f"f5c-{VERSION}", ROUTES / "release"
    run("cargo build --release --locked", crate, **QUICK_BUILD)

    assert run(f"'{built}/f5c-gb' -", crate, SYSTEM) == BASIS
    shutil.copy(built / "libf5c.so", crate / "libf5c.so.0")
    for library in ("libf5c.so.0", f"'{built}/libf5c.a' -lpthread -ldl -lm"):
        run(f"cc -Iinclude '{ROOT}/examples/basis.c' {library} -o basis", crate)
        assert CYCLIC_4.fullmatch(run("./basis", crate, LD_LIBRARY_PATH=crate))
