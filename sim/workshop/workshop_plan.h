#pragma once

#include "core/control/kept_state.h"
#include "sim/verify/setup.h"
#include "sim/workshop/crib.h"

namespace swarf {

/// A piece that a trainee can clamp: a bar with so much standing out of the jaws, or a block in a vice.
struct Blank {
    double diameterMm = 0;
    double boreMm = 0;
    Vec3 sizeMm; ///< a bar has only its Z

    bool operator==(const Blank&) const = default;
};

/// From "40 60" or "40 60 20" on a lathe (diameter, length, bore), or "80 60 25" on a mill. Throws InputError.
Blank blankOf(std::string_view figures, MachineKind kind);
Blank usualBlank(MachineKind kind);
std::string figuresOf(const Blank& blank, MachineKind kind);

/// The work and what holds it, in the work's own coordinates.
struct Clamping {
    Setup setup;   ///< with no tools
    Vec3 originMm; ///< where the slides put a tool of no length on the work's zero
    /// A bar from the rack has its zero on whatever end face it has at the time.
    bool zeroFollowsFace = false;
};

/// A bar's zero is the middle of its end face, and a block's the middle of its top.
Clamping clampingOf(const Blank& blank, MachineKind kind, Turret turret, std::uint32_t seed);

/// How a workshop stands when its user comes in.
struct WorkshopPlan {
    Job job; ///< the machine, and what its control holds
    std::shared_ptr<const SourceFile> program = std::make_shared<const SourceFile>("", "");
    std::optional<KeptState> state; ///< in place of the job's offsets and parameters
    AxisSet extraAxes;
    MachineKind kind = MachineKind::Mill;
    Turret turret = Turret::Front;
    std::uint32_t seed = 1; ///< gives the tools their lengths, and a block its place
    std::int64_t epochS = 0;
    Clamping clamping;
    std::map<int, MountedTool> tools; ///< by station
    bool isOn = false;                ///< and homed
    std::vector<Message> notes;       ///< what was assumed, and what is not followed
};

/// A training machine with a blank and four tools that nobody has set, switched off. Throws InputError.
WorkshopPlan practicePlan(const std::string& controller, std::uint32_t seed);
/// The user's own job, switched on, with the stock and the tools that the verifier takes. Throws InputError.
WorkshopPlan planOfJob(const std::shared_ptr<const SourceFile>& program, const Job& job);

} // namespace swarf
