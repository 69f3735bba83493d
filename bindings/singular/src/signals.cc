#include "signals.h"

#include "host.h"

#include <Singular/cntrlc.h>

namespace binding {
namespace {

Handle<f5c_cancel> token;
volatile std::sig_atomic_t caught_signal = 0;

void on_signal(int number) {
    if (caught_signal != SIGTERM)
        caught_signal = number;
    f5c_cancel_request(token.get());
}

void divert(int number, struct sigaction &former) {
    sigaction(number, nullptr, &former);
    if (former.sa_handler == SIG_IGN)
        return;
    struct sigaction action = {};
    action.sa_handler = on_signal;
    action.sa_flags = SA_RESTART;
    sigfillset(&action.sa_mask);
    sigaction(number, &action, nullptr);
}

} // namespace

SignalShield::SignalShield() {
    caught_signal = 0;
    if (!token)
        token = make<f5c_cancel>(f5c_cancel_new);
    f5c_cancel_reset(token.get());
    divert(SIGINT, former_interrupt);
    divert(SIGTERM, former_terminate);
}

SignalShield::~SignalShield() {
    sigaction(SIGINT, &former_interrupt, nullptr);
    sigaction(SIGTERM, &former_terminate, nullptr);
}

const f5c_cancel *interrupt_token() { return token.get(); }

bool was_interrupted() { return caught_signal != 0; }

void fail_if_interrupted() {
    if (was_interrupted())
        throw Failure("interrupted");
}

bool was_signal_fatal() {
    // A forked task has no prompt to return to.
    return caught_signal == SIGTERM || (caught_signal == SIGINT && singular_in_batchmode);
}

void forward_fatal_signal() {
    if (was_signal_fatal())
        std::raise(caught_signal);
}

} // namespace binding
