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
    bool tailstockBack = false;
    bool tailstockMoved = false; ///< by the program, either way

    auto operator<=>(const ActiveCodes&) const = default;
};

struct CutterOffset {
    double leftMm = 0; ///< to the right where negative
    Plane plane;
    Vec2 toTipMm; ///< from the centre of a lathe tool's nose to the imaginary tip, whose place the axes show

    bool operator==(const CutterOffset&) const = default;
};

/// A chamfer or a round between a move and the next.
struct Corner {
    double sizeMm = 0; ///< 0 for none
    bool isRound = false;
    Plane plane = planeZX;
    Vec2 onward; ///< the direction that the next move must take, if not zero
};

struct Move : Motion {
    /// Machine coordinates less work coordinates: every offset in force, the tool's included.
    Position workOrigin;
    int workSystem = 0; ///< G54 is 0
    /// Axes that stand where the machine started or was sent in its own coordinates, not placed from the work zero.
    AxisSet placedByMachine;
    /// The stock model cannot follow the cut: a boring bar with its edge turned away, or a lathe's live tool.
    bool toolOriented = false;
    /// The length that the program itself states for the tool (G43.1).
    std::optional<double> statedToolLengthMm;
    CutterOffset cutterOffset; ///< already applied by the time that a move leaves the interpreter
    Corner corner;             ///< likewise
    bool renumbers = false;    ///< nothing moves: the place where the axes stand is called `to` from now on
    bool startsPass = false;   ///< of a cycle
    ActiveCodes codes;
};

/// Takes the first part off a move and returns it. The rest keeps the corner and the exact stop.
Move splitOff(Move& move, double fraction);

struct Dwell {
    double seconds = 0;
    bool isIdle = false; ///< the channel waits for something else, and its program asks for no time
};

enum class Rotation : std::uint8_t { Stopped, Clockwise, Anticlockwise };

inline constexpr double assumedRpm = 500;

struct Spindle {
    Rotation rotation = Rotation::Stopped;
    std::optional<double> rpm; ///< empty until the program gives a speed

    std::optional<double> surfaceMmPerMin; ///< where the speed follows the tool's radius
    double leastRpm = 0;                   ///< this and the next bound a speed that follows the radius
    std::optional<double> mostRpm;

    /// Stopped, or started with a speed of zero.
    bool isStill() const {
        return rotation == Rotation::Stopped || (surfaceMmPerMin ? *surfaceMmPerMin == 0 && leastRpm == 0 : rpm == 0.0);
    }
    double turningRpm() const { return rotation == Rotation::Stopped ? 0 : rpm.value_or(0); }
    /// The speed that keeps the surface speed at this radius, on a spindle that can reach `topRpm`.
    double surfaceRpm(double radiusMm, double topRpm) const {
        const double wanted = *surfaceMmPerMin / (fullTurnRad * std::max(std::abs(radiusMm), 1e-9));
        return std::min({std::max(wanted, leastRpm), mostRpm.value_or(topRpm), topRpm});
    }
    /// Anticlockwise is negative. Where no speed is given, a usual one is assumed.
    double signedRpm(double radiusMm, double topRpm) const {
        const double speed = isStill() ? 0 : surfaceMmPerMin ? surfaceRpm(radiusMm, topRpm) : rpm.value_or(assumedRpm);
        return rotation == Rotation::Anticlockwise ? -speed : speed;
    }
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
    int output = 0;    ///< that it switches, by the control's number; 0 for none
    double onForS = 0; ///< 0 switches it off, and infinity leaves it on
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

/// For the Control, which does not pass it on.
struct ChannelCommand {
    enum class Kind : std::uint8_t { Start, AwaitChannel, SetFlag, ClearFlag, ClearAllFlags, AwaitFlag, AwaitInput };

    Kind kind = Kind::Start;
    int number = 0;   ///< of the channel or the flag; for an input, 1 or 0
    std::string name; ///< of the program to start, or of the input
};

using EventBody =
    std::variant<Move, Dwell, Spindle, ToolSelection, ToolChange, MFunction, Remark, Alarm, End, ChannelCommand>;

struct Event {
    SourceLocation where;
    EventBody body;
    std::int64_t block = 0; ///< counts the blocks run, so that two runs of one line can be told apart
    int channel = 0;        ///< 0 is the main one
};

} // namespace swarf
