#pragma once

#include "app/panel/hnc818/hmi.h"

// The PLC's registers. Their values are the machine's; their addresses are Swarf's, since the manual has no map.

namespace swarf::panel::hnc818 {

inline constexpr int firstChannelRegister = 16;
inline constexpr int firstAxisRegister = 32;

struct Signal {
    char area = 'X';
    int index = 0;
    std::optional<int> bit; ///< none if it takes the whole register
    Phrase name;
    std::int64_t value = 0;

    std::string address() const;
};

/// Of X, Y, F, G and R.
std::vector<Signal> signalsOf(Hmi& hmi);
std::int64_t registerValue(const std::vector<Signal>& signals, char area, int index);
/// In the base 2, 10 or 16.
std::string registerText(std::int64_t value, int base, int bits);
int bitsIn(char area);

struct Contact {
    Signal signal;
    bool isNegated = false;

    bool conducts() const { return (signal.value != 0) != isNegated; }
};
/// Its branches lie in parallel, and the contacts of each in series.
struct Rung {
    std::vector<std::vector<Contact>> branches;
    Signal coil;
};
std::vector<Rung> rungsOf(Hmi& hmi);

} // namespace swarf::panel::hnc818
