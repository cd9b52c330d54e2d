#include "sim/machine/virtual_machine.h"

#include <fmt/format.h>

#include <chrono>

// Three axes run a program of half-millimetre lines through the interpreter, the kernel, the bus and the drives, at a
// cycle of 1 ms on one core. Prints how many times faster than real time.
int main() try {
    using namespace swarf;
    constexpr int blocks = 100'000;
    std::string text = "S6000 M3\nG1 F3000\n";
    for (int block = 0; block < blocks; ++block) {
        const double angleRad = block * 0.01;
        text += fmt::format("X{:.3f} Y{:.3f} Z{:.3f}\n", 50 * std::cos(angleRad), 50 * std::sin(angleRad),
                            3 * std::sin(7.3 * angleRad));
    }
    VirtualMachine machine(std::make_shared<SourceFile>("bench.nc", text + "M30\n"), {.controller = "iso-m"});
    ControlUnit& control = machine.control();
    control.cycleStart();
    const auto begun = std::chrono::steady_clock::now();
    machine.runUntil([&] { return control.runState() == RunState::Idle; }, 1e5);
    const std::chrono::duration<double> took = std::chrono::steady_clock::now() - begun;
    if (!control.hasCompletedRun()) {
        fmt::print("the program did not reach its end\n");
        return 1;
    }
    fmt::print("{:.0f} s of machining in {:.2f} s: {:.2f} µs a cycle, {:.0f} times real time\n", control.cycleTimeS(),
               took.count(), 1e6 * took.count() / control.cycleTimeS() * Kernel::cycleS,
               control.cycleTimeS() / took.count());
    return 0;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
