// Keeps Singular's handlers of SIGINT and SIGTERM away from the library. The first can longjmp and the
// second exits, and neither may happen in the middle of a call.
#pragma once

#include "library.h"

#include <csignal>

namespace binding {

// While it lives, the two signals only set the interrupt token.
class SignalShield {
  public:
    SignalShield();
    SignalShield(const SignalShield &) = delete;
    SignalShield &operator=(const SignalShield &) = delete;
    ~SignalShield();

  private:
    struct sigaction former_interrupt;
    struct sigaction former_terminate;
};

const f5c_cancel *interrupt_token();

// Whether a signal arrived under the latest shield.
bool was_interrupted();

void fail_if_interrupted();

enum class AfterSignal { fail, start_again };

// Lets Singular act on that signal, unless it should end only the call. This may not return, so nothing may
// be left to free.
AfterSignal forward_signal();

} // namespace binding
