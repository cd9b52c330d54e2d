#include "app/panel/31dt/by_hand.h"

#include "core/base/text.h"

#include <utility>

namespace swarf::panel::dt31 {
namespace {

const std::array<std::string, 4> directionKeys{"X-", "X+", "Z-", "Z+"};
const std::map<std::string, Rotation> spindleKeys{
    {"CW", Rotation::Clockwise}, {"CCW", Rotation::Anticlockwise}, {"SPINDLE_JOG", Rotation::Clockwise}};

bool isDirection(const std::string& key) {
    return std::ranges::count(directionKeys, key) > 0;
}

void move(Desk& desk, const std::string& key) {
    if (desk.mode() != Mode::Jog && desk.mode() != Mode::Step) {
        desk.notify({"The direction keys work in Manual and Step", "方向键只在手动和点动方式下有效"});
        return;
    }
    desk.control().setJogSpeed(jogMmPerMin(desk));
    desk.moveAxis(axisLetters.find(key[0]), key[1] == '+' ? 1 : -1, desk.isHeld("RAPID"), stepMm(desk));
}

/// A jog that is under way follows the rapid key. Returns whether there is one.
bool renewJogs(Desk& desk) {
    bool isJogging = false;
    for (const std::string& key : directionKeys) {
        if (desk.isHeld(key) && desk.mode() == Mode::Jog &&
            desk.control().kernel().commandedPerS()[axisLetters.find(key[0])] != 0) {
            move(desk, key);
            isJogging = true;
        }
    }
    return isJogging;
}

/// As a T word, so that the tool's offset comes with it.
void changeToNextTool(Desk& desk) {
    constexpr int mostTools = 8;
    const int stations = desk.control().configuration().profile.logic.stations;
    if (desk.mode() == Mode::Auto) {
        desk.notify({"This key works in the manual modes", "此键只在手动类方式下有效"});
    } else if (desk.needsIdle()) {
        desk.runBlocks("T" + std::to_string(desk.kept().tool % (stations > 0 ? stations : mostTools) + 1));
    }
}

bool hasHomingBlock(const SourceFile& program) {
    return contains(lowered(program.text()), "g74");
}

} // namespace

double jogMmPerMin(const Desk& desk) {
    return std::clamp(desk.recalledNumber("jog-feed", fastestJogMmPerMin), 1.0, fastestJogMmPerMin);
}

double stepMm(const Desk& desk) {
    return std::clamp(desk.recalledNumber("step", 0.1), 0.001, longestStepMm);
}

double spindleRpm(const Desk& desk) {
    return desk.control().logic().spindle().rpm.value_or(assumedRpm);
}

bool isMachineKey(const std::string& key) {
    return isDirection(key) || spindleKeys.contains(key) || key == "RAPID" || key == "NEXT_TOOL" || key == "G74" ||
           key == "G76" || key == "MULTIPLIER" || key == "START";
}

void pressMachineKey(Desk& desk, const std::string& key) {
    if (isDirection(key)) {
        move(desk, key);
    } else if (spindleKeys.contains(key)) {
        desk.accepted(desk.control().turnSpindle(spindleKeys.at(key), spindleRpm(desk)));
    } else if (key == "RAPID" && !renewJogs(desk)) {
        desk.notify({"Hold Rapid down together with a direction key", "快速键须与方向键同时按住"});
    } else if (key == "NEXT_TOOL") {
        changeToNextTool(desk);
    } else if (key == "G74") {
        homeInTurn(desk, {axisX, axisZ});
    } else if (key == "G76" && desk.needsIdle()) {
        desk.runBlocks("G76 X Z");
    } else if (key == "MULTIPLIER") {
        int& multiplier = desk.session().wheelMultiplier;
        multiplier = multiplier == 100 ? 1 : multiplier * 10;
    } else if (key == "START" && desk.mode() == Mode::Home && desk.control().runState() == RunState::Idle) {
        homeInTurn(desk, {desk.session().axis});
    } else if (key == "START") {
        startCycle(desk);
    }
}

void releaseMachineKey(Desk& desk, const std::string& key) {
    if (isDirection(key)) {
        desk.control().releaseJog(axisLetters.find(key[0]));
    } else if (key == "RAPID") {
        renewJogs(desk);
    } else if (key == "SPINDLE_JOG" && desk.control().logic().spindle().rotation == Rotation::Clockwise) {
        desk.control().turnSpindle(Rotation::Stopped);
    }
}

void homeInTurn(Desk& desk, std::deque<std::size_t> axes) {
    if (!desk.needsIdle()) {
        return;
    }
    Session& session = desk.session();
    session.modeAfterHoming = desk.mode();
    session.axesToHome = std::move(axes);
    desk.control().setMode(Mode::Home);
    followHoming(desk);
}

void followHoming(Desk& desk) {
    Session& session = desk.session();
    ControlUnit& control = desk.control();
    if (!session.modeAfterHoming) {
        return;
    }
    if (control.mode() != Mode::Home) { // a limit or the emergency stop has put it in Manual
        session.modeAfterHoming.reset();
    } else if (!control.isAtRest() && !control.alarms().stopsManualMoves()) {
        return;
    } else if (!session.axesToHome.empty() && desk.accepted(control.home(session.axesToHome.front()))) {
        session.axesToHome.pop_front();
    } else {
        control.setMode(*std::exchange(session.modeAfterHoming, {}));
    }
}

void startCycle(Desk& desk) {
    ControlUnit& control = desk.control();
    const bool isFresh = control.runState() == RunState::Idle;
    const auto program = desk.data().program(desk.kept().chosenProgram);
    if (isFresh && desk.mode() != Mode::Auto) {
        desk.notify({"A program starts in Auto: press F3", "请先按 F3 进入自动方式"});
    } else if (isFresh && program && desk.kept().chosenProgram.size() == 3 && desk.kept().chosenProgram[0] == 'N') {
        desk.notify({"Only a main program can run", "只有主程序才能加工"});
    } else if (desk.accepted(control.cycleStart()) && isFresh && program && hasHomingBlock(*program) &&
               (control.status().homed & xzAxes) != xzAxes) {
        desk.notify({"A program's G74 does not seek the switches here; home by the keys first",
                     "程序中的 G74 在此不会寻找回零开关，请先用按键回零"});
    }
}

} // namespace swarf::panel::dt31
