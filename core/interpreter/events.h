#pragma once

#include "core/base/message.h"
#include "core/motion/move.h"
#include "core/program/fault.h"

#include <map>
#include <variant>

namespace swarf {

/// The G codes and registers in force, for display.
struct ActiveCodes {
    static constexpr std::size_t groupCount = 24;
    static constexpr std::int16_t none = -1;

    ActiveCodes() { tenthsByGroup.fill(none); }

    std::array<std::int16_t, groupCount> tenthsByGroup{}; ///< G54.1 is 541
    std::int16_t lengthRegister = 0;
    std::int16_t radiusRegister = 0;
    bool coolantOn = false;
    bool inches = false;

    auto operator<=>(const ActiveCodes&) const = default;
};

struct CutterOffset {
    double leftMm = 0; ///< to the right where negative
    Plane plane;

    bool operator==(const CutterOffset&) const = default;
};

struct Move : Motion {
    /// Machine coordinates less work coordinates: every offset in force, the tool's included.
    Position workOrigin;
    int workSystem = 0; ///< G54 is 0
    /// Axes that stand where the machine started or was sent in its own coordinates, not placed from the work zero.
    AxisSet placedByMachine;
    /// A boring bar moves with its edge turned away, so it is not the solid of revolution that it is when cutting.
    bool toolOriented = false;
    /// The length that the program itself states for the tool (G43.1).
    std::optional<double> statedToolLengthMm;
    CutterOffset cutterOffset; ///< already applied by the time that a move leaves the interpreter
    ActiveCodes codes;
};

struct Dwell {
    double seconds = 0;
};

enum class Rotation : std::uint8_t { Stopped, Clockwise, Anticlockwise };

struct Spindle {
    Rotation rotation = Rotation::Stopped;
    std::optional<double> rpm; ///< empty until the program gives a speed

    double turningRpm() const { return rotation == Rotation::Stopped ? 0 : rpm.value_or(0); }
    auto operator<=>(const Spindle&) const = default;
};

/// A T word that only readies a tool.
struct ToolSelection {
    int tool = 0;
};

struct ToolChange {
    int tool = 0;
    int offset = 0;
};

struct MFunction {
    int code = 0;
    bool waitsForOperator = false;
};

enum class Severity : std::uint8_t { Note, Warning, Error };

/// A note says what was assumed; a warning, what runs but looks wrong.
struct Remark {
    Severity severity = Severity::Note;
    Message message;
};

struct Alarm {
    Fault fault = Fault::Syntax;
    std::string code;
    Message message;
};

struct End {
    Position machine;
    Position workOrigin;
    std::map<int, double> variables;
};

using EventBody = std::variant<Move, Dwell, Spindle, ToolSelection, ToolChange, MFunction, Remark, Alarm, End>;

struct Event {
    SourceLocation where;
    EventBody body;
    std::int64_t block = 0; ///< counts the blocks run, so that two runs of one line can be told apart
};

} // namespace swarf
