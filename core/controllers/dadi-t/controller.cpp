#include "core/controllers/dadi-t/controller.h"

#include "core/base/text.h"
#include "core/controllers/dadi-t/language.h"
#include "core/controllers/dadi-t/parameters.h"
#include "core/interpreter/behaviours/modes.h"

namespace swarf::dadi_t {
namespace {

std::string alarmCode(Fault fault) {
    switch (fault) {
    case Fault::Syntax: return "104";
    case Fault::ValueOutOfRange: return "106";
    case Fault::UnknownGCode:
    case Fault::UnexpectedWord:
    case Fault::MissingWord:
    case Fault::CycleData: return "107";
    case Fault::UnknownMCode: return "108";
    case Fault::ConflictingCodes:
    case Fault::RepeatedWord: return "113";
    case Fault::NoFeed: return "121";
    case Fault::ArcRadiiDiffer:
    case Fault::ArcUndefined: return "122";
    case Fault::RepeatsTooDeep: return "128";
    case Fault::ProgramNotFound:
    case Fault::NestingTooDeep: return "129";
    case Fault::LabelNotFound:
    case Fault::UnbalancedFlow:
    case Fault::Arithmetic:
    case Fault::BadVariable: return "133";
    case Fault::CompensationMisuse: return "136";
    case Fault::Corner: return "140";
    default: return {};
    }
}

void refuseUnusedWord(BlockRun& run, char letter) {
    const bool onlyM = run.block->word('M') != nullptr && run.block->word('G') == nullptr;
    behaviours::withAlarm(onlyM ? "108" : "107", {Fault::UnexpectedWord},
                          [letter](BlockRun& same) { behaviours::refuseUnusedWord(same, letter); })(run);
}

MotionParameters motionOf(const Parameters& parameters) {
    const auto acceleration = [&](int top, int start, int rampMs) {
        return std::max(1.0, parameters[top] - parameters[start]) / 60 / (parameters[rampMs] / 1000);
    };
    MotionParameters motion;
    for (std::size_t index = 0; index < axisOrder.size(); ++index) {
        const std::size_t axis = axisOrder.at(index);
        const int place = static_cast<int>(index);
        const double scale = writtenScaleOf(axis, parameters);
        motion.rapidPerMin.set(axis, parameters[RapidSpeed + place] / scale);
        motion.rapidAccelerationPerS2.set(
            axis, acceleration(RapidSpeed + place, RapidStartSpeed + place, RapidRampMs + place) / scale);
        motion.rapidStartPerMin[axis] = parameters[RapidStartSpeed + place] / scale;
        motion.feedAccelerationPerS2.set(axis, acceleration(FeedCeiling, FeedStartSpeed, FeedRampMs));
    }
    motion.feedCeilingMmPerMin = motion.threadCeilingMmPerMin = parameters[FeedCeiling];
    motion.threadCeilingIsGiven = parameters.isGiven(FeedCeiling);
    motion.threadRunUpTurns = parameters[ThreadRunUpTenths] / 10;
    motion.topRpm = parameters[GearTopRpm];
    motion.feedStartPerMin = parameters[FeedStartSpeed];
    motion.smoothingS = parameters[SmoothingMs] / 1000;
    const double functionS = parameters[FunctionWaitMs] / 1000;
    motion.waits = {functionS, functionS, functionS, parameters[TapReversalMs] / 1000};
    motion.hasSoftLimits =
        bits::softLimits.isSetIn(parameters) && parameters.isGiven(UpperLimit) && parameters.isGiven(LowerLimit + 1);
    return motion;
}

/// After homing, the absolute coordinates read P097 and those after it.
void prepareMemory(ControlMemory& memory) {
    for (std::size_t index = 0; index < axisOrder.size(); ++index) {
        const std::size_t axis = axisOrder.at(index);
        memory.externalOffset[axis] =
            -memory.parameters[HomeReading + static_cast<int>(index)] / 1000 / writtenScaleOf(axis, memory.parameters);
    }
}

Dialect configure(const ControlSettings& /*settings*/, const Parameters& parameters, const SourceFile& /*program*/) {
    Dialect dialect = latheDialect(!bits::radiusInput.isSetIn(parameters));
    dialect.syntax = makeSyntax();
    addGCodes(dialect.codes);
    addMCodes(dialect.codes);
    dialect.powerOnBlock = std::string("G00 G40 G54 G97 G98") + (bits::blends.isSetIn(parameters) ? "G48" : "G47");
    dialect.axes = AxisSet(xyzAxes).set(axisA);
    dialect.incrementLetters = "UVWE";
    dialect.macros = macroRules();
    dialect.systemVariables = makeSystemVariables();
    dialect.motion = motionOf(parameters);
    dialect.prepareMemory = prepareMemory;
    dialect.checkFile = checkFile;
    dialect.beforeCodes = beforeCodes;
    dialect.afterCodes = afterCodes(parameters);
    dialect.unusedWord = refuseUnusedWord;
    dialect.alarmCode = alarmCode;
    dialect.badReturnAlarm = "129";
    return dialect;
}

Message signatureIn(const SketchLine& line) {
    const auto isSmall = [&](char letter) { return line.number(letter) > 0.0 && line.number(letter) < 20.0; };
    if (line.hasG({65}) && line.has('H') && !line.hasAny("XZ")) {
        return say("G65 does arithmetic");
    }
    if (line.hasG({170, 192, 101, 102, 104, 106, 107}) || line.number('G') > 1000.0 || line.hasM({111, 115, 117})) {
        return say("it has a code that only this control has");
    }
    if ((line.hasG({92}) && line.hasAll("JK")) ||
        (line.hasG({76}) && line.hasAll("PQF") && isSmall('P') && line.hasAny("XU"))) {
        return say("a threading cycle is written in this control's way");
    }
    if (line.hasG({74, 75}) && line.hasAny("XZUW") && line.hasAll("PQ") && !line.hasAny("RI") && isSmall('P') &&
        isSmall('Q')) {
        return say("a grooving cycle has P and Q in millimetres");
    }
    if (line.hasM({1, 6, 7}) && line.hasAny("KL")) {
        return say("an M code names a port");
    }
    return contains(line.code, "IF[") && (contains(line.code, "==") || contains(line.code, "<>"))
               ? say("a condition is written with signs")
               : Message();
}

} // namespace

Controller controller() {
    return {"dadi-t",     say("Dadi 6xx/7xx/8xx lathe"), {}, configure, MachineKind::Lathe, "dadi-t", signatureIn,
            commissioning};
}

} // namespace swarf::dadi_t
