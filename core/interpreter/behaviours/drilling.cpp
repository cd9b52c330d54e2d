#include "core/interpreter/behaviours/drilling.h"

#include "core/interpreter/behaviours/hole.h"
#include "core/interpreter/behaviours/moves.h"

#include <utility>

namespace swarf::behaviours {
namespace {

constexpr int mostHoles = 9999;

bool pecks(HoleCycle cycle) {
    return cycle == HoleCycle::PeckOut || cycle == HoleCycle::BreakChips;
}
bool shifts(HoleCycle cycle) {
    return cycle == HoleCycle::FineBore || cycle == HoleCycle::BackBore || cycle == HoleCycle::BackBoreFromBelow;
}

void takeLevels(BlockRun& run, const DrillingOptions& options) {
    DrillingData& data = run.state.drilling;
    const bool incremental = run.state.incremental;
    const auto retract = run.takeLength('R');
    const auto bottom = run.takeLength(axisLetters[run.state.plane.normal]);
    data.retractWordMm = retract ? retract : data.retractWordMm;
    data.bottomWordMm = bottom ? bottom : data.bottomWordMm;
    if (data.retractWordMm && (retract || options.rereadsLevels)) {
        data.retractLevelMm = *data.retractWordMm + (incremental ? data.initialLevelMm : 0);
    }
    if (bottom || options.rereadsLevels) {
        data.bottomFollowsRetract = incremental;
    }
    if (data.bottomWordMm && data.retractLevelMm) {
        data.bottomMm = *data.bottomWordMm + (data.bottomFollowsRetract ? *data.retractLevelMm : 0);
    }
}

void takePecksAndShift(BlockRun& run, HoleCycle cycle, const DrillingOptions& options) {
    DrillingData& data = run.state.drilling;
    if (const auto step = run.takeLength('Q')) {
        data.peckMm = std::abs(*step);
        data.peckReductionMm = 0;
        data.shiftMm.reset();
    }
    if (pecks(cycle) && options.peckByIjk && run.words.has('I')) {
        data.peckMm = std::abs(*run.takeLength('I'));
        data.peckReductionMm = std::abs(run.takeLength('J').value_or(0));
        data.leastPeckMm = std::abs(run.takeLength('K').value_or(0));
    }
    if (shifts(cycle) && (run.words.has('I') || run.words.has('J'))) {
        const double first = run.takeLength('I').value_or(0);
        data.shiftMm = Vec2{first, run.takeLength('J').value_or(0)};
    }
    if (cycle == HoleCycle::BackBoreFromBelow && run.words.has('K')) {
        data.boreTopMm = run.takeLength('K');
    }
    data.dwellS = takeDwellS(run, options.dwellUnit).value_or(data.dwellS);
}

void checkData(BlockRun& run, HoleCycle cycle) {
    const DrillingData& data = run.state.drilling;
    const std::string name = nameOf(*run.running);
    if (!data.retractLevelMm || !data.bottomMm) {
        const char missing = data.retractLevelMm ? axisLetters[run.state.plane.normal] : 'R';
        throw ProgramFault(Fault::CycleData, say("%1 needs the word %2", name, missing));
    }
    if (cycle == HoleCycle::BackBoreFromBelow && !data.boreTopMm) {
        throw ProgramFault(Fault::CycleData, say("%1 needs the word %2", name, 'K'));
    }
    if (pecks(cycle) && data.peckMm.value_or(0) <= 0) {
        throw ProgramFault(Fault::CycleData, say("%1 needs a peck depth Q above zero", name));
    }
    if (*data.bottomMm > *data.retractLevelMm && cycle != HoleCycle::BackBore) {
        run.warn(say("the hole's bottom (%1) lies above its R level (%2)", *data.bottomMm, *data.retractLevelMm));
    }
    if (run.state.feedMode == FeedMode::InverseTime) {
        throw ProgramFault(Fault::ConflictingCodes, say("%1 cannot run under G93", name));
    }
}

void runCycle(BlockRun& run, HoleCycle cycle, const DrillingOptions& options) {
    ModalState& state = run.state;
    const std::size_t drillAxis = state.plane.normal;
    if (const Code* before = std::exchange(state.cycle, run.running); before == nullptr) {
        state.drilling = {.initialLevelMm = run.programmedPosition()[drillAxis]};
    } else if (before != run.running && !pecks(cycle)) {
        state.drilling.peckMm.reset(); // Q means something else to a tap or a boring bar
    }
    const bool drills = run.hasAxisWords() || run.words.has('R') || run.words.has('@') || run.words.has('^');
    takeLevels(run, options);
    takePecksAndShift(run, cycle, options);
    auto holes = run.takeWhole('L', 0, mostHoles);
    if (!holes && (!options.peckByIjk || !pecks(cycle))) {
        holes = run.takeWhole('K', 0, mostHoles);
    }
    if (!drills) {
        return;
    }
    checkData(run, cycle);
    // Each repeat reads the position words again, so that increments add up.
    const Words position = run.words;
    for (int hole = 0; hole < std::max(1, holes.value_or(1)); ++hole) {
        run.words = position;
        const Destination destination = takeDestination(run).value_or(Destination{run.programmedPosition()});
        Hole maker(run, cycle, options);
        maker.approach(destination);
        if (holes != 0) {
            maker.make();
        }
    }
}

} // namespace

Behaviour holeCycle(HoleCycle cycle, DrillingOptions options) {
    return [cycle, options](BlockRun& run) { runCycle(run, cycle, options); };
}

void cancelHoleCycle(BlockRun& run) {
    if (std::exchange(run.state.cycle, nullptr) != nullptr) {
        run.state.rigidTapping = false;
    }
}

} // namespace swarf::behaviours
