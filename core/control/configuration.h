#pragma once

#include "core/control/channel_clock.h"
#include "core/control/machine_profile.h"
#include "core/controllers/registry.h"

namespace swarf {

/// What a machine's builder has settled, beyond the control's parameters.
struct Installation {
    Controller controller;
    ControlSettings settings;
    AxisSet extraAxes; ///< fitted beside those that the controller always has
    std::function<Timing(const Dialect&)> timingOf;
    Position referencePoint; ///< where no parameter gives it
    std::vector<InputChange> scriptedInputs;
    /// Endless repeats go on, and a wait for an input that is not scripted lasts until its switch is worked.
    bool isAttended = true;
};

/// All that follows from the installation, the parameters and the chosen program.
struct Configuration {
    /// Throws InputError.
    Configuration(const Installation& installation, const Parameters& parameters, const SourceFile& program);

    ControlSettings settings;
    Dialect dialect;
    Timing timing;
    MachineProfile profile;
    AxisSet axes;
};

} // namespace swarf
