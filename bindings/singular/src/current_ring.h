// Working in another ring for a while.
#pragma once

#include "host.h"

namespace binding {

// Makes a ring the basering until the end of the scope.
class CurrentRing {
  public:
    explicit CurrentRing(ring other) : previous(currRing) { rChangeCurrRing(other); }
    CurrentRing(const CurrentRing &) = delete;
    CurrentRing &operator=(const CurrentRing &) = delete;
    ~CurrentRing() { rChangeCurrRing(previous); }

  private:
    ring previous;
};

} // namespace binding
