#include "core/controllers/dadi-t/language.h"
#include "core/controllers/dadi-t/modes.h"
#include "core/interpreter/behaviours/auxiliary.h"
#include "core/interpreter/behaviours/calls.h"
#include "core/interpreter/behaviours/inputs.h"
#include "core/interpreter/behaviours/lathe.h"
#include "core/interpreter/behaviours/modes.h"
#include "core/interpreter/program_flow.h"

#include <utility>

namespace swarf::dadi_t {
namespace {

using namespace behaviours;

constexpr int mostQueuedOutputs = 32;
constexpr int longestShaperBody = 8;
constexpr std::array missingInputs{25, 26, 30, 31};
/// The outputs that work the spindle, the turret, the chuck and the tailstock.
constexpr std::array movingOutputs{101, 102, 103, 104, 105, 107, 113, 114, 115, 121, 127};
constexpr int firstToolMacro = 8000;

int requirePort(double number, int first, int last) {
    if (number < first || number > last || number != std::round(number)) {
        throw ProgramFault("115", Fault::ValueOutOfRange,
                           say("there is no port %1; these run from %2 to %3", number, first, last));
    }
    return static_cast<int>(number);
}

void waitUntilInput(BlockRun& run) {
    const Awaited input = takeInput(run);
    const double limitMs = run.words.take('P').value_or(0);
    emitCode(run);
    awaitInput(run, input, limitMs > 0 ? std::optional(limitMs / 1000) : std::nullopt);
}

void checkOutput(BlockRun& run, double number) {
    if (const int port = requirePort(number, 101, 130); std::ranges::count(movingOutputs, port) > 0) {
        run.warn(say("output %1 usually works the spindle, turret, chuck or tailstock; what it does was not simulated",
                     port));
    }
}

int numberOfM(const BlockRun& run) {
    const Word& word = *run.block->word('M');
    if (!word.expression.empty()) {
        throw ProgramFault(Fault::UnknownMCode, say("an M code of four digits cannot come from a variable"));
    }
    return static_cast<int>(word.number);
}

/// The digits are the action, what it waits for (0 time, 1 to 6 an axis, 7 an input), and the port less 100.
void queueOutput(BlockRun& run) {
    const int number = numberOfM(run);
    const int trigger = number / 100 % 10;
    if (trigger > 7 || (!run.words.has('K') && !run.words.has('L'))) {
        throw ProgramFault(Fault::UnknownMCode,
                           say("M%1 needs a second digit from 0 to 7, and the word K or L", number));
    }
    checkOutput(run, 100 + number % 100);
    const double value = *run.words.take(run.words.has('K') ? 'K' : 'L');
    if (trigger == 7) {
        requirePort(value, 1, 48);
    }
    if (++run.changeOwn<Modes>().queuedOutputs > mostQueuedOutputs) {
        throw ProgramFault("142", Fault::NestingTooDeep,
                           say("more than %1 outputs wait in the queue", mostQueuedOutputs));
    }
    run.emit(MFunction{number});
}

void callUserProgram(BlockRun& run, int number) {
    const auto isUserProgram = [](const std::string& name) {
        return name.size() == 4 && (name[0] == '7' || name[0] == '8');
    };
    if (std::ranges::any_of(run.flow->runningPrograms(), isUserProgram)) {
        throw ProgramFault(Fault::NestingTooDeep,
                           say("a program that an M or S code has called cannot use such a code itself"));
    }
    run.jump.kind = Jump::Kind::Call;
    run.jump.call.program = std::to_string(number);
}

void callProgram(BlockRun& run) {
    const int program = run.requireWhole('P', 0, highestNumber);
    run.jump.kind = Jump::Kind::Call;
    run.jump.call = {.program = std::to_string(program),
                     .repeats = std::max(1, run.takeWhole('L', 0, highestNumber).value_or(1))};
}

double gearTopRpm(const BlockRun& run) {
    return run.memory.parameters[GearTopRpm + modesOf(run).gear - 1];
}

void takeSpeed(BlockRun& run) {
    const double speed = *run.words.peek('S');
    const bool forSecond =
        run.hasCode('M', 63) || run.hasCode('M', 64) || run.hasCode('M', 65) ||
        (modesOf(run).secondSpindle && !run.hasCode('M', 3) && !run.hasCode('M', 4) && !run.hasCode('M', 5));
    if (speed > 99999) {
        throw ProgramFault("117", Fault::SpindleMisuse, say("S%1 is more than the 99999 that S can be", speed));
    }
    if (forSecond) {
        run.words.take('S');
    } else if (isSet(run, bits::analogueSpindle)) {
        if (!run.state.spindle.surfaceMmPerMin) {
            run.changeOwn<Modes>().wantedRpm = speed;
        } else if (speed > highestNumber) {
            throw ProgramFault("117", Fault::SpindleMisuse, say("a surface speed is at most %1 m/min", highestNumber));
        }
        setSpindleSpeed(run);
        capSpindleSpeed(run, gearTopRpm(run));
    } else if (run.words.take('S'); speed >= 7000 && speed <= 7999) {
        callUserProgram(run, static_cast<int>(speed));
    } else if (speed <= 4) {
        run.state.spindle.rpm = speed == 0 ? std::optional(0.0) : std::nullopt;
        announceSpindle(run);
        run.note(say("P013.6 is 0, so S picks a step whose speed Swarf does not know"));
    } else {
        throw ProgramFault("118", Fault::SpindleMisuse,
                           say("P013.6 is 0, so S picks a step from 0 to 4 or calls a program from 7000 to 7999"));
    }
}

/// With the work held, it is the second spindle or the A axis that makes the cut.
void settleLiveTooling(BlockRun& run) {
    const Modes& modes = modesOf(run);
    run.state.liveTooling =
        run.state.spindle.rotation == Rotation::Stopped && (modes.secondSpindleTurns || modes.spindleIsAxis);
}

Behaviour turnFirstSpindle(Rotation rotation) {
    return [rotation](BlockRun& run) {
        const Rotation before = run.state.spindle.rotation;
        if (rotation != Rotation::Stopped && before != Rotation::Stopped && before != rotation) {
            throw ProgramFault("132", Fault::SpindleMisuse,
                               say("M05 must stop the spindle before it turns the other way"));
        }
        run.changeOwn<Modes>().secondSpindle = false;
        if (rotation != Rotation::Stopped && modesOf(run).spindleIsAxis) {
            run.warn(say("M14 has made the spindle an axis, and it may not turn until M15"));
        }
        turnSpindle(rotation)(run);
        settleLiveTooling(run);
    };
}

void turnSecondSpindle(BlockRun& run) {
    auto& modes = run.changeOwn<Modes>();
    modes.secondSpindle = true;
    modes.secondSpindleTurns = run.running->tenths != 650;
    settleLiveTooling(run);
    emitCode(run);
}

Behaviour switchSpindleMode(bool asAxis, bool stops) {
    return [asAxis, stops](BlockRun& run) {
        if (asAxis && !isSet(run, bits::spindleIsRotaryAxis)) {
            run.note(say("M14 needs a Y model with P008.4 set to 1"));
        }
        if (stops) {
            run.setSpindle(Rotation::Stopped);
        }
        run.changeOwn<Modes>().spindleIsAxis = asAxis;
        settleLiveTooling(run);
        emitCode(run);
    };
}

void changeGear(BlockRun& run) {
    if (!isSet(run, bits::analogueSpindle) || !isSet(run, bits::gearChange)) {
        throw ProgramFault(Fault::UnknownMCode,
                           say("%1 changes gear only if P013.6 and P013.5 are both 1", nameOf(*run.running)));
    }
    run.changeOwn<Modes>().gear = run.running->tenths / 10 - 40;
    emitCode(run);
    Spindle& spindle = run.state.spindle;
    if (spindle.surfaceMmPerMin) {
        limitSurfaceSpeed(run);
    } else if (spindle.rpm) {
        const double rpm = std::min(modesOf(run).wantedRpm.value_or(*spindle.rpm), gearTopRpm(run));
        if (std::exchange(spindle.rpm, rpm) != rpm) {
            announceSpindle(run);
        }
    }
}

void takeTool(BlockRun& run) {
    const int number = run.requireWhole('T', 0, 9999);
    const int tool = number < 100 ? number : number / 100;
    if (tool < 1 || tool > highestOffset) {
        throw ProgramFault("110", Fault::ToolNumber, say("the tools are numbered 1 to %1", highestOffset));
    }
    if (number % 100 > highestOffset) {
        throw ProgramFault("111", Fault::ToolNumber, say("the offsets are numbered 0 to %1", highestOffset));
    }
    const double stations = run.memory.parameters[TurretStations];
    const bool hasTurret = !isSet(run, bits::gangTools);
    if (const double kind = run.memory.parameters[TurretKind];
        hasTurret && kind >= firstToolMacro && tool != run.state.tool) {
        run.warn(say("P180 has program O%1 change the tool; any moves that it makes were not simulated", kind));
    }
    if (hasTurret && tool > stations && number < 100) {
        run.warn(say("P174 gives the turret %1 stations, and a tool beyond them needs a T of four digits", stations));
    } else if (hasTurret && tool > stations) {
        run.note(
            say("P174 gives the turret %1 stations, so tool %2 is a gang tool, and the turret does not turn for it",
                stations, tool));
    }
    run.changeOwn<Modes>().offsetChosen = true;
    selectLatheTool(run, tool, number % 100);
}

template <class Change>
Behaviour changeModes(Change change) {
    return [change](BlockRun& run) {
        change(run.changeOwn<Modes>());
        emitCode(run);
    };
}

/// The body runs to the next M code in number, and is passed over here.
Behaviour defineShaperBody(std::optional<LineRange> Shaper::* body) {
    return [body](BlockRun& run) {
        const int closing = run.running->tenths / 10 + 1;
        const auto end =
            run.flow->findBelow(run.where.line, [&](const Block& block) { return block.has('M', closing); });
        if (!end || *end - run.where.line - 1 > longestShaperBody) {
            throw ProgramFault(Fault::UnknownMCode,
                               say("M%1 must follow within %2 blocks", closing, longestShaperBody));
        }
        run.changeOwn<Modes>().shaper.*body =
            *end > run.where.line + 1 ? std::optional(LineRange{run.where.line + 1, *end - 1}) : std::nullopt;
        run.jump.kind = Jump::Kind::ToLine;
        run.jump.line = *end;
        emitCode(run);
    };
}

void startChipBreaking(BlockRun& run) {
    const ChipBreaking breaking{run.require('L'), run.require('P') / 1000};
    if (!(breaking.lengthMm > 0) || breaking.pauseS < 0) {
        throw ProgramFault(Fault::ValueOutOfRange, say("M117 needs a length L above zero, and a pause P"));
    }
    run.changeOwn<Modes>().chipBreaking = breaking;
    emitCode(run);
}

void addSwitches(CodeTable& table) {
    table.addEach('M', {6, 7}, {Stage::AfterMotion, [](BlockRun& run) { run.emit(modesOf(run).output); }});
    table.add('M', 8, {Stage::BeforeMotion, switchCoolant(true)});
    table.add('M', 9, {Stage::AfterMotion, switchCoolant(false)});
    table.add('M', 10, {Stage::BeforeMotion, moveTailstock(false)});
    table.add('M', 11, {Stage::AfterMotion, moveTailstock(true)});
    table.add('M', 12, {Stage::BeforeMotion, changeModes([](Modes& modes) { modes.chuckOpen = false; })});
    table.add('M', 13, {Stage::AfterMotion, changeModes([](Modes& modes) { modes.chuckOpen = true; })});
    table.addEach('M', {32, 33, 52}, {Stage::AfterMotion, harmless()});
    table.add('M', 50, {Stage::AfterMotion, changeModes([](Modes& modes) { ++modes.partCount; })});
    table.add('M', 51, {Stage::AfterMotion, changeModes([](Modes& modes) { modes.partCount = 0; })});
    table.add('M', 53, {Stage::AfterMotion, changeModes([](Modes& modes) { modes.queuedOutputs = 0; })});
    table.addFamily('M', 1000, 3999, {Stage::Call, queueOutput});
    table.addFamily('M', 4000, 4999,
                    {Stage::Call, notSimulated(say("a conditional form that the manual does not explain"))});
}

} // namespace

Awaited takeInput(BlockRun& run) {
    const bool closes = !run.words.has('K');
    const int port = requirePort(run.require(closes ? 'L' : 'K'), 1, 48);
    if (std::ranges::count(missingInputs, port) > 0) {
        throw ProgramFault("115", Fault::ValueOutOfRange, say("the control has no input %1", port));
    }
    const auto station = std::ranges::find(stationInputs, port) - stationInputs.begin() + 1;
    if (isSet(run, bits::systemInputsFree)) {
        return {inputNumbered(port), closes};
    }
    if (station <= 8 && static_cast<double>(station) <= run.memory.parameters[TurretStations] &&
        !isSet(run, bits::gangTools)) {
        throw ProgramFault("115", Fault::ValueOutOfRange,
                           say("input %1 belongs to the turret, and can be used only if P021.4 is 1", port));
    }
    if (port >= 41 && (isSet(run, bits::handwheel) || isSet(run, bits::overrideSwitch))) {
        throw ProgramFault("115", Fault::ValueOutOfRange,
                           say("input %1 belongs to the pendant, and can be used only if P021.4 is 1", port));
    }
    if (port <= 24) {
        run.warn(say("input %1 has a use of its own on most machines, and then can be used only if P021.4 is 1", port));
    }
    return {inputNumbered(port), closes};
}

void takeOutput(BlockRun& run) {
    const auto port = run.words.take('K');
    if (!port) {
        throw ProgramFault("108", Fault::MissingWord,
                           say("M06 and M07 switch an output on this control, and need its number K"));
    }
    checkOutput(run, *port);
    const bool switchesOn = run.hasCode('M', 6);
    const double onForMs = switchesOn ? run.words.take('P').value_or(0) : 0;
    run.changeOwn<Modes>().output = {switchesOn ? 6 : 7, false, static_cast<int>(*port),
                                     switchesOn && onForMs <= 0 ? infinity : onForMs / 1000};
}

void limitSurfaceSpeed(BlockRun& run) {
    const double mostRpm = std::min(run.memory.parameters[SurfaceMostRpm], gearTopRpm(run));
    limitSpindleSpeed(run, std::min(run.memory.parameters[SurfaceLeastRpm], mostRpm), mostRpm);
}

void addMCodes(CodeTable& table) {
    table.add('M', 0, {Stage::Stop, operatorStop(false, false)});
    table.add('M', 1, {Stage::Call, withAlarm("108", {Fault::MissingWord}, waitUntilInput)});
    table.addEach('M', {2, 30}, {Stage::Stop, endProgram});
    table.add('M', 3, {Stage::BeforeMotion, turnFirstSpindle(Rotation::Clockwise)});
    table.add('M', 4, {Stage::BeforeMotion, turnFirstSpindle(Rotation::Anticlockwise)});
    table.add('M', 5, {Stage::AfterMotion, turnFirstSpindle(Rotation::Stopped)});
    table.add('M', 14, {Stage::BeforeMotion, switchSpindleMode(true, true)});
    table.add('M', 15, {Stage::AfterMotion, switchSpindleMode(false, false)});
    table.add('M', 105, {Stage::AfterMotion, switchSpindleMode(false, true)});
    table.addEach('M', {41, 42, 43, 44}, {Stage::AfterMotion, changeGear});
    table.addEach('M', {63, 64, 65}, {Stage::BeforeMotion, turnSecondSpindle});
    table.add('M', 98, {Stage::Call, withAlarm("129", {Fault::MissingWord, Fault::ValueOutOfRange}, callProgram)});
    table.add('M', 99, {Stage::Call, returnFromCall});
    table.add('M', 111, {Stage::Call, defineShaperBody(&Shaper::before)});
    table.add('M', 113, {Stage::Call, defineShaperBody(&Shaper::after)});
    table.addEach('M', {112, 114}, {Stage::Call, harmless()});
    table.add('M', 115, {Stage::Call, changeModes([](Modes& modes) { modes.shaper.on = true; })});
    table.add('M', 116, {Stage::Call, changeModes([](Modes& modes) { modes.shaper.on = false; })});
    table.add('M', 117, {Stage::Call, withAlarm("108", {Fault::MissingWord}, startChipBreaking)});
    table.add('M', 118, {Stage::Call, changeModes([](Modes& modes) { modes.chipBreaking.reset(); })});
    table.addFamily('M', 7000, 8999, {Stage::Call, [](BlockRun& run) { callUserProgram(run, numberOfM(run)); }});
    table.addValueWord('S', Stage::Values, takeSpeed);
    table.addValueWord('T', Stage::ToolChange, takeTool);
    addSwitches(table);
}

} // namespace swarf::dadi_t
