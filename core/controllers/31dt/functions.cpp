#include "core/controllers/31dt/language.h"
#include "core/interpreter/behaviours/auxiliary.h"
#include "core/interpreter/behaviours/inputs.h"
#include "core/interpreter/behaviours/lathe.h"
#include "core/interpreter/behaviours/modes.h"

#include <utility>

namespace swarf::dt31 {
namespace {

using namespace behaviours;

constexpr int highestTool = 8;
constexpr int highestOffset = 10;

enum Relay : std::uint8_t { ForwardRelay = 1, ReverseRelay, StopRelay, LastTurretRelay = 5, CoolantRelay };

double gearTopRpm(const BlockRun& run) {
    return run.memory.parameters[run.own<Modes>().gearLimit];
}

void holdPresentCuttingSpeed(BlockRun& run) {
    const auto rpm = run.state.spindle.rpm;
    const double radiusMm = std::abs(displayed(run)[axisX]);
    if (!rpm || radiusMm == 0) {
        run.warn(say("G96 holds the present surface speed, but there is none yet; the speed was left as it is"));
    } else if (!run.state.spindle.surfaceMmPerMin) {
        run.state.surfaceMmPerMin = fullTurnRad * radiusMm * *rpm;
        limitSpindleSpeed(run, std::min(run.memory.parameters[SurfaceLeastRpm], gearTopRpm(run)), gearTopRpm(run));
        holdSurfaceSpeed(run);
    }
}

void startHoldingCuttingSpeed(BlockRun& run) {
    if (run.words.wasWritten('S')) {
        run.note(say("S is in rpm even beside G96, which holds the surface speed that it gives at this diameter"));
    }
    holdPresentCuttingSpeed(run);
}

void stopHoldingCuttingSpeed(BlockRun& run) {
    if (run.state.spindle.surfaceMmPerMin && !run.words.has('S')) {
        run.note(say("after G96 the spindle was taken to go back to the last S"));
    }
    holdSpindleSpeed(true)(run);
}

void takeFeed(BlockRun& run) {
    const double feed = *run.words.peek('F');
    const bool perTurn = run.state.feedMode == FeedMode::PerRevolution;
    if (perTurn && feed != std::round(feed)) {
        throw ProgramFault(Fault::Syntax, say("under G99, F is a whole number of micrometres a turn"));
    }
    if (const double most = perTurn ? 999'999 : 60000; feed > most) {
        throw ProgramFault(Fault::ValueOutOfRange, say("F is at most %1", most));
    }
    setFeed(run);
    if (feed < 1 && !perTurn) {
        run.warn(
            say("F%1 is below the least feed of 1 mm/min; a feed per turn is written as G99 F200 for 0.2 mm", feed));
    }
    run.state.feed /= perTurn ? 1000 : 1;
}

void selectMotorSpeed(BlockRun& run) {
    run.state.spindle.rpm.reset();
    run.state.spindle.surfaceMmPerMin.reset();
    announceSpindle(run);
    run.note(say("this block picks one of the motor's fixed speeds, whose rpm is not known"));
}

void switchMotorSpeed(BlockRun& run) {
    emitCode(run);
    selectMotorSpeed(run);
    run.note(say("%1 stands only in the manual's table of outputs; the control may refuse it", nameOf(*run.running)));
}

void takeSpeed(BlockRun& run) {
    const double speed = *run.words.peek('S');
    Spindle& spindle = run.state.spindle;
    if (speed >= 1 && speed <= (isSet(run, bits::hasFourthStep) ? 4 : 3) && !isSet(run, bits::noSpeedSteps)) {
        run.words.take('S');
        selectMotorSpeed(run);
        return;
    }
    const bool held = std::exchange(spindle.surfaceMmPerMin, {}).has_value();
    setSpindleSpeed(run);
    capSpindleSpeed(run, gearTopRpm(run));
    if (held) {
        holdPresentCuttingSpeed(run);
    }
    const bool statesRotation = run.hasCode('M', 3) || run.hasCode('M', 4) || run.hasCode('M', 5);
    if (speed > 0 && spindle.rotation == Rotation::Stopped && !statesRotation &&
        !isSet(run, bits::speedLeavesSpindleOff)) {
        turnSpindle(Rotation::Clockwise)(run);
        run.note(say("S starts the spindle by itself, since B13.7 is 0"));
    }
}

void stopSpindle(BlockRun& run) {
    run.setSpindle(Rotation::Stopped);
    holdSpindleSpeed(true)(run);
}

void endAndSwitchOff(BlockRun& run) {
    if (!isSet(run, bits::endLeavesSpindleOn)) {
        run.setSpindle(Rotation::Stopped);
        if (std::exchange(run.state.codes.coolantOn, false)) {
            run.emit(MFunction{9});
        }
    }
    endProgram(run);
}

void takeTool(BlockRun& run) {
    const Dotted numbers = takeDotted(run, 'T');
    const bool gang = run.memory.parameters[GangTools] != 0;
    const int stations = gang ? highestTool : static_cast<int>(run.memory.parameters[ToolCount]);
    const int mostTools = run.memory.parameters.isGiven(ToolCount) ? stations : highestTool;
    if (numbers.first > mostTools || numbers.second > highestOffset || numbers.third) {
        throw ProgramFault(Fault::ToolNumber,
                           say("the tools are numbered 1 to %1, and the offsets 1 to %2", mostTools, highestOffset));
    }
    if (numbers.first > stations) {
        run.warn(say("tool %1 needs a turret with more than the factory's %2 stations; give P02 in the job",
                     numbers.first, stations));
    }
    const int offset = gang && numbers.second == 0 ? numbers.first : numbers.second.value_or(numbers.first);
    if (numbers.first != 0 || offset != 0) {
        selectLatheTool(run, gang ? 0 : numbers.first == 0 ? run.state.tool : numbers.first, offset);
    }
}

/// The coordinates stay as they are.
void declareOffset(BlockRun& run) {
    const double number = requireK(run);
    if (number < 0 || number > highestOffset || number != std::round(number)) {
        throw ProgramFault(Fault::ToolNumber, say("the offsets are numbered 0 to %1", highestOffset));
    }
    const Vec3 beforeMm = run.state.toolOffsetMm;
    loadLatheOffset(run, static_cast<int>(number));
    run.state.presetShift.setXyz(run.state.presetShift.xyz() + beforeMm - run.state.toolOffsetMm);
    emitCode(run);
}

void checkPort(double port, int last) {
    if (port < 1 || port > last || port != std::round(port) || port == 19) {
        throw ProgramFault("80", Fault::ValueOutOfRange, say("there is no port %1 that a program can use", port));
    }
}

void waitUntilInput(BlockRun& run) {
    const bool high = !run.words.has('L');
    const double port = high ? requireK(run) : *run.words.take('L');
    checkPort(port, 24);
    emitCode(run);
    awaitInput(run, {inputNumbered(static_cast<int>(port)), high});
}

void warnOfMachineRelay(BlockRun& run, int relay) {
    run.warn(say("relay %1 works the %2; what it does here was not simulated", relay,
                 relay <= StopRelay ? say("spindle") : say("turret")));
}

/// These are the relays of M03, M04 and M05.
void holdSpindleRelay(BlockRun& run, int relay, bool on) {
    const Rotation driven = relay == ForwardRelay   ? Rotation::Clockwise
                            : relay == ReverseRelay ? Rotation::Anticlockwise
                                                    : Rotation::Stopped;
    if (on) {
        run.setSpindle(driven);
    } else if (run.state.spindle.rotation == driven && run.memory.parameters[SpindleOutputsPulse] == 0) {
        run.setSpindle(Rotation::Stopped);
    }
    run.note(say("relays 1 to 3 were taken to work the spindle as M03 to M05 do"));
}

void switchRelay(BlockRun& run) {
    const double port = requireK(run);
    checkPort(port, 17);
    const int relay = static_cast<int>(port);
    const bool on = run.running->tenths == 200;
    run.emit(MFunction{run.running->tenths / 10, false, relay, on ? infinity : 0});
    if (relay <= StopRelay) {
        holdSpindleRelay(run, relay, on);
    } else if (relay <= LastTurretRelay) {
        warnOfMachineRelay(run, relay);
    } else if (relay == CoolantRelay) {
        run.state.codes.coolantOn = on;
    }
    run.emit(Dwell{1});
}

void pulseRelay(BlockRun& run) {
    const double givenS = run.memory.parameters[PulseSeconds];
    const double seconds = givenS > 0 ? givenS : 0.4;
    const int relay = run.running->tenths / 10 - 70;
    run.emit(MFunction{70 + relay, false, relay, seconds});
    if (relay <= LastTurretRelay) {
        warnOfMachineRelay(run, relay);
    }
    run.emit(Dwell{seconds});
}

void changeGear(BlockRun& run) {
    if (!isSet(run, bits::fourGears)) {
        throw ProgramFault(Fault::UnknownMCode, say("%1 changes gear only if B08.7 is 1", nameOf(*run.running)));
    }
    const int gear = run.running->tenths / 10 - 41;
    run.changeOwn<Modes>().gearLimit = static_cast<Parameter>(gear < 2 ? HighGearRpm + gear : ThirdGearRpm + gear - 2);
    emitCode(run);
    if (!run.words.has('S')) {
        capSpindleSpeed(run, gearTopRpm(run));
    }
}

} // namespace

void addFunctions(CodeTable& table) {
    table.add('G', 96, {Stage::Dwell, startHoldingCuttingSpeed, SpeedGroup});
    table.add('G', 97, {Stage::Modes, stopHoldingCuttingSpeed, SpeedGroup});
    table.add('M', 0, {Stage::Stop, operatorStop(false, false)});
    table.add('M', 1, {Stage::Call, waitUntilInput});
    table.addEach('M', {2, 30}, {Stage::Stop, endAndSwitchOff});
    table.add('M', 3, {Stage::BeforeMotion, turnSpindle(Rotation::Clockwise)});
    table.add('M', 4, {Stage::BeforeMotion, turnSpindle(Rotation::Anticlockwise)});
    table.add('M', 5, {Stage::AfterMotion, stopSpindle});
    table.add('M', 8, {Stage::BeforeMotion, switchCoolant(true)});
    table.add('M', 9, {Stage::AfterMotion, switchCoolant(false)});
    table.addEach('M', {10, 11}, {Stage::BeforeMotion, harmless()});
    table.addEach('M', {12, 14, 15, 16}, {Stage::BeforeMotion, switchMotorSpeed});
    table.addEach('M', {20, 21}, {Stage::BeforeMotion, switchRelay});
    table.add('M', 24, {Stage::BeforeMotion, declareOffset});
    table.addEach('M', {41, 42, 43, 44}, {Stage::Modes, changeGear});
    for (int number = 71; number <= 85; ++number) {
        table.add('M', number, {Stage::BeforeMotion, pulseRelay});
    }
    table.addValueWord('F', Stage::Values, takeFeed);
    table.addValueWord('S', Stage::Values, takeSpeed);
    table.addValueWord('T', Stage::ToolChange, takeTool);
}

} // namespace swarf::dt31
