# shellcheck shell=bash
# Sourced by whatever runs a sanitized program, from the top of the checkout.

export G_SLICE=always-malloc
export UBSAN_OPTIONS=print_stacktrace=1
export LSAN_OPTIONS=suppressions=$PWD/tests/support/leaks.supp:print_suppressions=0
export TSAN_OPTIONS=suppressions=$PWD/tests/support/threads.supp

# Debian 12's sanitizers crash at random under the wider address randomisation of newer kernels.
with_fixed_addresses() {
    if setarch -R true 2>/dev/null; then
        setarch -R "$@"
    else
        "$@"
    fi
}
