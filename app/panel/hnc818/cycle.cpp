#include "app/panel/hnc818/hmi.h"
#include "core/base/text.h"
#include "core/program/sketch.h"

namespace swarf::panel::hnc818 {
namespace {

/// What the text alone tells of a main program.
struct Outline {
    int firstSubprogramLine = std::numeric_limits<int>::max();
    bool rewinds = true;
    std::vector<int> spindleAxisLines; ///< between STOC and CTOS
};

Outline outlineOf(const SourceFile& program) {
    Outline outline;
    bool hasEnd = false;
    bool isSpindleAxis = false;
    sketch(program, program.lineCount(), [&](const SketchLine& line) {
        const std::string_view text = trimmed(program.line(line.line));
        if (hasEnd && text.size() > 1 && (text[0] == '%' || upper(text[0]) == 'O') && isDigit(text[1])) {
            outline.firstSubprogramLine = std::min(outline.firstSubprogramLine, line.line);
        }
        if (line.line < outline.firstSubprogramLine && line.hasM({2, 30})) {
            hasEnd = true;
            outline.rewinds = line.hasM({30});
        }
        if (isSpindleAxis) {
            outline.spindleAxisLines.push_back(line.line);
        }
        isSpindleAxis = (isSpindleAxis || contains(line.code, "STOC") || line.hasG({108})) &&
                        !contains(line.code, "CTOS") && !line.hasG({109});
    });
    return outline;
}

} // namespace

Cycle::Cycle(Hmi& hmi) : hmi_(hmi) {
    const Mode mode = hmi.control().mode();
    modeKey_ = mode == Mode::Home                     ? ModeKey::Home
               : mode == Mode::Jog                    ? ModeKey::Jog
               : mode > Mode::Home                    ? ModeKey::Step
               : hmi.control().switches().singleBlock ? ModeKey::Single
                                                      : ModeKey::Auto;
}

void Cycle::choose(ModeKey key) {
    modeKey_ = key;
    isVerifying_ = isVerifying_ && key <= ModeKey::Single;
    resumesAtSpeed_ = false;
    rewoundAtS_.reset();
    hmi_.setSwitch(&Switches::singleBlock, key == ModeKey::Single);
    applyMode();
}

void Cycle::applyMode() {
    hmi_.control().setMode(modeKey_ == ModeKey::Home   ? Mode::Home
                           : modeKey_ == ModeKey::Jog  ? Mode::Jog
                           : modeKey_ == ModeKey::Step ? (hmi_.knob("AXIS") == "OFF" ? Mode::Step : Mode::Handwheel)
                           : isInMdi()                 ? Mode::ManualInput
                                                       : Mode::Auto);
}

Phrase Cycle::modeName() const {
    static const std::array<Phrase, 5> names{
        {{"Auto", "自动"}, {"Single block", "单段"}, {"Jog", "手动"}, {"Step", "增量"}, {"Home", "回零"}}};
    const AlarmList& alarms = hmi_.control().alarms();
    return alarms.has(Trouble::EmergencyStop)         ? Phrase{"E-stop", "急停"}
           : isVerifying_                             ? Phrase{"Auto verify", "自动校验"}
           : hmi_.control().mode() == Mode::Handwheel ? Phrase{"Handwheel", "手摇"}
                                                      : names.at(static_cast<std::size_t>(modeKey_));
}

bool Cycle::runsMdi() const {
    return startedInMdi_ && hmi_.control().runner() != nullptr;
}

void Cycle::setInMdi(bool isInMdi) {
    isInMdi_ = isInMdi;
    resumesAtSpeed_ = resumesAtSpeed_ && !isInMdi;
    isVerifying_ = isVerifying_ && !isInMdi;
    applyMode();
}

bool Cycle::hasProgram() const {
    return hmi_.loadedProgram() != nullptr ||
           hmi_.refuse({"No program is loaded: use Program → Select.", "未载入程序：请按“程序→选择”。"});
}

void Cycle::start() {
    ControlUnit& control = hmi_.control();
    const bool isIdle = control.runState() == RunState::Idle;
    if (modeKey_ > ModeKey::Single) {
        hmi_.notify({"Cycle start works in Auto or Single block.", "请在自动或单段方式下按循环启动。"});
    } else if (isInMdi() && !isIdle && !runsMdi()) {
        hmi_.notify({"Swarf cannot run MDI in the middle of a program. Press Program to go on with it, or stop it.",
                     "Swarf 不能在程序中途运行 MDI。请按“程序”键后继续运行，或先停止程序。"});
    } else if (isInMdi() && isIdle && enteredBlocks.empty()) {
        hmi_.notify({"This is MDI: type the blocks and press Input, or press Program to leave it.",
                     "当前为 MDI 状态：请键入指令并按“输入”，或按“程序”键退出。"});
    } else if (const Phrase why = hmi_.objectionToStart(); isIdle && !why.empty()) {
        hmi_.notify(why);
    } else if (isIdle && !isInMdi() && hmi_.disks().isSwapStale()) {
        hmi_.notify(
            {"The file has changed since it was loaded: select it again.", "文件在载入后已被修改，请重新选择。"});
    } else if (isVerifying_) {
        verify();
    } else if (isIdle && !isInMdi() && needsReloading_) {
        hmi_.notify({"The program has ended or was stopped: select it again, or press Rerun.",
                     "程序已结束或已停止：请重新选择程序，或按“重运行”。"});
    } else if (heldRotation_ && !isIdle) {
        resumesAtSpeed_ = turnSpindleInHold(*heldRotation_);
    } else if (isInMdi() || hasProgram()) {
        startNow();
    }
}

void Cycle::startNow() {
    ControlUnit& control = hmi_.control();
    const bool isIdle = control.runState() == RunState::Idle;
    const bool isFromTop = control.restartLine() == 0;
    control.typeManualInput(enteredBlocks);
    if (!hmi_.accepted(control.cycleStart()) || !isIdle) {
        return;
    }
    startedInMdi_ = control.mode() == Mode::ManualInput;
    isUnderWay_ = true;
    rewoundAtS_.reset();
    if (!startedInMdi_ && isFromTop) {
        hmi_.trail().clear();
    }
    hmi_.log(Log::Runs, Phrase{"Started: ", "启动："} + (startedInMdi_ ? "MDI" : hmi_.disks().loadedName()));
}

void Cycle::toggleVerify() {
    if (modeKey_ > ModeKey::Single) {
        hmi_.notify({"Choose Auto or Single block first.", "请先选择自动或单段方式。"});
    } else if (hmi_.control().runState() != RunState::Idle) {
        hmi_.notify({"A program is under way: stop it first.", "程序正在运行，请先停止。"});
    } else if (hasProgram()) {
        isVerifying_ = !isVerifying_;
    }
}

void Cycle::verify() {
    isVerifying_ = false;
    if (!hasProgram()) {
        return;
    }
    DryRun run = dryRun(hmi_.control(), hmi_.loadedProgram());
    hmi_.trail() = std::move(run.trail);
    rewind();
    redLine = run.alarm ? std::max(1, run.line) : 1;
    hmi_.notify(run.alarm ? dryRunAlarmOf(hmi_.control(), *run.alarm, run.line)
                          : Phrase{"Verified: no error in the program. Offsets and collisions were not checked.",
                                   "校验完毕，程序无错。未检查刀补和碰撞。"});
    hmi_.log(Log::Runs, Phrase{"Verified: ", "校验："} + hmi_.disks().loadedName());
}

/// The control lets its spindle be worked only in a manual mode, so it is lent one for the moment.
bool Cycle::turnSpindleInHold(Rotation rotation) {
    hmi_.control().setMode(Mode::Jog);
    const Message why = hmi_.control().turnSpindle(rotation);
    applyMode();
    return rotation == Rotation::Stopped ? why.empty() : hmi_.accepted(why);
}

void Cycle::hold() {
    hmi_.control().feedHold();
    resumesAtSpeed_ = false;
}

void Cycle::holdWithSpindle() {
    ControlUnit& control = hmi_.control();
    if (control.runner() == nullptr) {
        hmi_.notify({"No program is running.", "没有正在运行的程序。"});
        return;
    }
    hold();
    heldRotation_ = heldRotation_.value_or(control.logic().spindle().rotation);
}

void Cycle::reset() {
    if (isPastHomeSwitch_) {
        hmi_.notify(
            {"Homing cannot be cancelled once the home switch is pressed.", "已压下参考点开关，不能取消回零。"});
        return;
    }
    hmi_.control().reset();
    isVerifying_ = resumesAtSpeed_ = false;
    comingRestartLine_.reset();
}

void Cycle::rewind() {
    needsReloading_ = false;
    breakLine_ = 0;
    redLine = 1;
    comingRestartLine_.reset();
    if (hmi_.control().restartLine() > 0 && hmi_.loadedProgram()) {
        hmi_.control().restartAt(0);
    }
}

void Cycle::askToStop() {
    if (hmi_.control().runner() == nullptr) {
        hmi_.notify({"No program is running.", "没有正在运行的程序。"});
        return;
    }
    hold();
    hmi_.ask({"Machining is paused. Cancel the running program", "已暂停加工，取消当前运行程序"}, [this] {
        needsReloading_ = !runsMdi();
        hmi_.control().reset();
    });
}

void Cycle::askToRerun() {
    const auto isPaused = [this] {
        return hmi_.control().runState() != RunState::Running ||
               hmi_.refuse({"Press Feed hold first.", "请先按“进给保持”。"});
    };
    if (hasProgram() && isPaused()) {
        hmi_.ask({"Run again from the start", "是否重新开始执行"}, [this, isPaused] {
            if (isPaused()) {
                hmi_.control().reset();
                rewind();
                comingRestartLine_ = 0;
            }
        });
    }
}

void Cycle::restartAt(int line) {
    if (!hasProgram()) {
        return;
    }
    const Outline outline = outlineOf(*hmi_.loadedProgram());
    const auto isOnSpindleAxis = [&](int number) { return std::ranges::count(outline.spindleAxisLines, number) > 0; };
    const ProgramRunner* runner = hmi_.control().runner();
    if (hmi_.control().runState() == RunState::Running) {
        hmi_.notify({"Press Feed hold first.", "请先按“进给保持”。"});
    } else if (line < 1 || line > hmi_.loadedProgram()->lineCount()) {
        hmi_.notify({"The program has no such line.", "程序中没有这一行。"});
    } else if (line >= outline.firstSubprogramLine) {
        hmi_.notify({"A run cannot start inside a subprogram.", "不能从子程序内部开始运行。"});
    } else if (isOnSpindleAxis(line) || (runner != nullptr && isOnSpindleAxis(blueLine()))) {
        hmi_.notify({"A run cannot jump between STOC and CTOS.", "STOC 与 CTOS 之间不能使用任意行。"});
    } else {
        if (runner != nullptr) {
            hmi_.control().reset();
        }
        needsReloading_ = false;
        comingRestartLine_ = redLine = line;
        hmi_.notify(Phrase{"Next start: line ", "下次启动行："} + std::to_string(line) +
                    Phrase{". Swarf first restores the tool, spindle and modes and goes to the line's start; a real "
                           "control may not.",
                           "。Swarf 会先恢复刀具、主轴和模态，并移到该行起点；实际系统未必如此。"});
    }
}

int Cycle::blueLine() const {
    const int coming = comingRestartLine_.value_or(hmi_.control().restartLine());
    return coming > 0 ? coming : std::max(1, breakLine_);
}

void Cycle::noteEnd() {
    isUnderWay_ = false;
    heldRotation_.reset();
    resumesAtSpeed_ = false;
    const bool isComplete = hmi_.control().hasCompletedRun();
    hmi_.log(Log::Runs, isComplete ? Phrase{"Ended", "运行结束"} : Phrase{"Given up", "运行中止"});
    hasCompletedMdi_ = isComplete && startedInMdi_;
    // After a break the next start is from the top, and the red line is left where the run was.
    breakLine_ = isComplete || startedInMdi_ ? breakLine_ : 0;
    if (isComplete && !startedInMdi_ && hmi_.loadedProgram()) {
        needsReloading_ = !outlineOf(*hmi_.loadedProgram()).rewinds;
        breakLine_ = needsReloading_ ? breakLine_ : 0;
        rewoundAtS_ = needsReloading_ ? std::nullopt : std::optional(hmi_.machine().timeS());
        redLine = blueLine();
    }
    applyMode();
}

void Cycle::tick() {
    ControlUnit& control = hmi_.control();
    const bool isInEmergency = control.alarms().has(Trouble::EmergencyStop);
    if (std::exchange(wasInEmergency_, isInEmergency) && !isInEmergency) {
        choose(ModeKey::Home);
    }
    const AxisSet homing = control.drives().where(&DriveLine::Axis::isHoming);
    isPastHomeSwitch_ = homing.any() && (isPastHomeSwitch_ || (homing & control.status().homeSwitch).any());
    const ProgramRunner* runner = control.runner();
    if (runner == nullptr) {
        if (isUnderWay_) {
            noteEnd();
        }
        if (const auto line = std::exchange(comingRestartLine_, {}); line && hmi_.loadedProgram()) {
            breakLine_ = 0;
            hmi_.accepted(control.restartAt(*line));
        }
        return;
    }
    if (!std::exchange(isUnderWay_, true)) { // by the external start
        startedInMdi_ = control.mode() == Mode::ManualInput;
    }
    if (const SourceLocation where = runner->location(); !startedInMdi_ && control.runState() != RunState::Aborting &&
                                                         where.file == 0 && where.line > 0 &&
                                                         std::exchange(breakLine_, where.line) != where.line) {
        redLine = where.line;
    }
    if (resumesAtSpeed_ && control.logic().isAtSpeed()) {
        resumesAtSpeed_ = false;
        heldRotation_.reset();
        startNow();
    } else if (heldRotation_ && !resumesAtSpeed_ && modeKey_ <= ModeKey::Single && control.isAtRest() &&
               control.logic().spindle().rotation != Rotation::Stopped) {
        heldRotation_ = control.logic().spindle().rotation;
        turnSpindleInHold(Rotation::Stopped);
    }
}

} // namespace swarf::panel::hnc818
