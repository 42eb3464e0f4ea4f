#pragma once
#include <cstdlib>
#define KNOB(NAME, VALUE)                                                                                        \
  ([] {                                                                                                          \
    static const auto v =                                                                                        \
        std::getenv("K_" #NAME) ? static_cast<decltype(+(VALUE))>(std::atof(std::getenv("K_" #NAME))) : (VALUE); \
    return v;                                                                                                    \
  }())
