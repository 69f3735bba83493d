#include "signals.h"

#include "host.h"

#include <Singular/cntrlc.h>
#include <Singular/feOpt.h>
#include <unistd.h>

namespace binding {
namespace {

Handle<f5c_cancel> token;
volatile std::sig_atomic_t caught_signal = 0;

// The answer that --cntrlc gives to Singular's question after Ctrl-C.
enum class Answer : char { ask = 0, abort = 'a', go_on = 'c' };

Answer automatic_answer() {
    const char *option = static_cast<const char *>(feOptValue(FE_OPT_CNTRLC));
    return option ? static_cast<Answer>(option[0]) : Answer::ask;
}

bool was_typed_at_terminal() {
    for (const Voice *voice = currentVoice; voice; voice = voice->prev)
        if (voice->sw == BI_file)
            return false;
    return isatty(STDIN_FILENO);
}

// After an error a script goes on with its next line, so an error is enough only at the prompt, or if the
// user asked for it.
bool ends_only_the_call() {
    if (caught_signal == SIGTERM || singular_in_batchmode)
        return false;
    if (automatic_answer() == Answer::ask)
        return was_typed_at_terminal();
    return automatic_answer() == Answer::abort;
}

void on_signal(int number) {
    if (caught_signal != SIGTERM)
        caught_signal = number;
    f5c_cancel_request(token.get());
}

void divert(int number, void (*handler)(int), struct sigaction &former) {
    sigaction(number, nullptr, &former);
    if (former.sa_handler == SIG_IGN)
        return;
    struct sigaction action = {};
    action.sa_handler = handler;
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
    const bool goes_on = automatic_answer() == Answer::go_on && !singular_in_batchmode;
    divert(SIGINT, goes_on ? SIG_IGN : on_signal, former_interrupt);
    divert(SIGTERM, on_signal, former_terminate);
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

AfterSignal forward_signal() {
    if (ends_only_the_call())
        return AfterSignal::fail;
    std::raise(caught_signal);
    // Singular's handler returns if the answer is to abort, which sets siCntrlc, or to continue.
    const bool continues = caught_signal == SIGINT && !siCntrlc;
    return continues ? AfterSignal::start_again : AfterSignal::fail;
}

} // namespace binding
