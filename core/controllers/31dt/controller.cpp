#include "core/controllers/31dt/controller.h"

#include "core/base/text.h"
#include "core/controllers/31dt/language.h"
#include "core/interpreter/behaviours/soft_limits.h"

#include <fmt/format.h>

namespace swarf::dt31 {
namespace {

constexpr double most = largestWord;

std::string alarmCode(Fault fault) {
    switch (fault) {
    case Fault::UnbalancedFlow: return "03";
    case Fault::ToolNumber: return "06";
    case Fault::UnknownGCode:
    case Fault::UnknownMCode: return "07";
    case Fault::NestingTooDeep: return "08";
    case Fault::Syntax: return "13";
    case Fault::RepeatsTooDeep: return "17";
    case Fault::NoEndCode: return "20";
    case Fault::NotASubprogram: return "21";
    case Fault::ValueOutOfRange: return "22";
    case Fault::ProgramNotFound: return "32";
    case Fault::ArcRadiiDiffer: return "50";
    default: return {};
    }
}

std::vector<std::string> fileNames(const std::string& program) {
    std::vector<std::string> names;
    for (const char* extension : {"", ".nc", ".cnc", ".txt"}) {
        names.push_back(fmt::format("N{:0>2}{}", program, extension));
    }
    return names;
}

/// Lines that never run are read too.
std::vector<Event> checkFile(const SourceFile& file, int index) {
    CodeTable table;
    addCodes(table);
    const auto syntax = makeSyntax();
    std::vector<Event> remarks;
    Block block;
    bool begun = false;
    for (int line = 1; line <= file.lineCount(); ++line) {
        block.clear();
        try {
            syntax->parse(file.line(line), false, block);
        } catch (ProgramFault& fault) {
            fault.where = {index, line};
            throw;
        }
        // A call starts below this line, so nothing else on it would run.
        if (!block.programName.empty() && (block.words.size() > 2 || !block.assignments.empty())) {
            throw ProgramFault(Fault::ConflictingCodes, say("nothing else can stand on a line with G%1", 22),
                               SourceLocation{index, line});
        }
        if (begun && !block.programName.empty()) {
            remarks.push_back({{index, line},
                               Remark{Severity::Note, say("the control keeps each subprogram in a file of its own; "
                                                          "split this file before it is sent")}});
        }
        begun = begun || !block.words.empty();
        for (const Word& word : block.words) {
            if ((word.letter == 'G' || word.letter == 'M') && word.expression.empty() &&
                table.find(word.letter, 10 * static_cast<int>(word.number)) == nullptr) {
                throw ProgramFault(word.letter == 'G' ? Fault::UnknownGCode : Fault::UnknownMCode,
                                   say("this control has no %1%2", word.letter, word.number),
                                   SourceLocation{index, line});
            }
        }
    }
    if (file.text().size() > memoryBytes) {
        remarks.push_back({{index, 1},
                           Remark{Severity::Warning, say("the program is larger than the control's whole memory of 128 "
                                                         "KB, where it would raise alarm 34")}});
    }
    return remarks;
}

std::vector<Event> warningsOfOtherMachines(const Parameters& parameters) {
    std::vector<Event> warnings;
    for (const Bit bit : {bits::millMode, bits::thirdAxis, bits::rotaryZ, bits::rotaryX}) {
        if (bit.isSetIn(parameters)) {
            warnings.push_back(
                {{0, 1},
                 Remark{Severity::Warning, say("%1 is 1, but the program was run as on a lathe with two linear axes",
                                               fmt::format("B{:02}.{}", bit.number, bit.place))}});
        }
    }
    return warnings;
}

MotionParameters motionOf(const Parameters& parameters) {
    const auto acceleration = [&](Parameter top, Parameter rampMs) {
        return parameters[top] / 60 / (parameters[rampMs] / 1000);
    };
    MotionParameters motion;
    for (const auto& [axis, rampMs] : {std::pair{axisX, RapidRampXMs}, {axisZ, RapidRampZMs}}) {
        motion.rapidPerMin.set(axis, parameters[RapidSpeed]);
        motion.rapidAccelerationPerS2.set(axis, acceleration(RapidSpeed, rampMs));
        motion.feedAccelerationPerS2.set(axis, acceleration(FeedCeiling, FeedRampMs));
    }
    motion.feedCeilingMmPerMin = parameters[FeedCeiling];
    motion.threadCeilingMmPerMin = parameters[ThreadCeiling];
    motion.threadCeilingIsGiven = parameters.isGiven(ThreadCeiling);
    motion.threadAccelerationPerS2 = acceleration(ThreadCeiling, ThreadRampMs);
    motion.topRpm = parameters[HighGearRpm];
    motion.rapidStartPerMin = Position::filled(parameters[RapidStartSpeed]);
    motion.waits = {0, parameters[StartWaitS], parameters[BrakeWaitS], parameters[ReversalWaitS]};
    motion.hasSoftLimits = bits::softLimits.isSetIn(parameters);
    return motion;
}

void checkScaledSize(const BlockRun& run) {
    const Position shown = asShown(run.state.machine - run.frame().origin(),
                                   run.state.diameterInput ? MachineKind::Lathe : MachineKind::Mill);
    if (run.state.transforms.scale.x != 1 && std::max(std::abs(shown[axisX]), std::abs(shown[axisZ])) > most) {
        throw ProgramFault("04", Fault::ValueOutOfRange, say("the scaled position lies beyond %1", most));
    }
}

Behaviour afterCodes(const Parameters& parameters) {
    std::vector<behaviours::SoftLimit> limits;
    for (const auto& [axis, upper] : {std::pair{axisX, UpperLimitX}, {axisZ, UpperLimitZ}}) {
        const double scale = axis == axisX && !bits::radiusInput.isSetIn(parameters) ? 2 : 1;
        if (bits::softLimits.isSetIn(parameters)) {
            limits.insert(limits.end(), {{axis, 1, parameters[upper] / scale, "40"},
                                         {axis, -1, parameters[upper + 1] / scale, "40"}});
        }
    }
    return [limits, onWork = bits::limitsInWorkCoordinates.isSetIn(parameters)](BlockRun& run) {
        checkScaledSize(run);
        behaviours::checkSoftLimits(run, limits, [&](const ModalState& state) {
            return onWork ? Frame(state, run.memory).origin() - state.localShift : Position();
        });
    };
}

Dialect configure(const ControlSettings& /*settings*/, const Parameters& parameters, const SourceFile& /*program*/) {
    Dialect dialect = latheDialect(!bits::radiusInput.isSetIn(parameters));
    dialect.syntax = makeSyntax();
    addCodes(dialect.codes);
    dialect.powerOnBlock = "N0 G01 G30 G48 G90 G97 G98";
    dialect.macros = {.lastLocal = -1,
                      .unset = Unset::Fault,
                      .deepestCalls = 10,
                      .isCommon = [](int number) { return number <= infeedVariable; },
                      .firstVariable = 0,
                      .deepestRanges = 10,
                      .rangesNestWithCalls = true,
                      .calledFileNeedsHeader = true};
    dialect.lastCodeOfGroupWins = false;
    dialect.missingEndIsFault = true;
    dialect.compilesFirst = true;
    dialect.feedWithoutFMmPerMin = 100;
    dialect.motion = motionOf(parameters);
    dialect.openingRemarks = warningsOfOtherMachines(parameters);
    dialect.checkFile = checkFile;
    dialect.beforeCodes = checkBlock;
    dialect.afterCodes = afterCodes(parameters);
    dialect.alarmCode = alarmCode;
    dialect.fileNames = fileNames;
    return dialect;
}

Message signatureIn(const SketchLine& line) {
    if (!line.code.starts_with('N')) {
        return {};
    }
    const bool hasSecondN = std::ranges::count(line.items, 'N', &SketchLine::Item::letter) > 1;
    if (hasSecondN && line.hasG({20, 22, 25, 26, 27, 71, 72, 73})) {
        return say("a call or a cycle has an N of its own");
    }
    if (contains(line.code, "=") && line.has('P') && !contains(line.code, "#")) {
        return say("it sets a P variable");
    }
    if ((line.hasG({86, 87}) && line.hasAll("ZK") && !line.hasAny("FY")) ||
        (line.hasG({81, 82}) && line.hasAll("RIK"))) {
        return say("a cycle is written in this control's way");
    }
    if (line.code.ends_with("G74XZ") || line.code.ends_with("G75XZ") || line.code.ends_with("G76XZ")) {
        return say("axes are named by bare letters");
    }
    return (line.hasG({4}) && line.has('K')) || line.hasPoint('T')
               ? say("a dwell or a tool is written in this control's way")
               : Message();
}

} // namespace

Controller controller() {
    return {"31dt", say("Huaxing 31DT lathe"), {}, configure, MachineKind::Lathe, "31dt", signatureIn, commissioning};
}

} // namespace swarf::dt31
