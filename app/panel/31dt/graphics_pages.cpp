// OPERT: the graphics, with the machine or without it.

#include "app/panel/31dt/blank_sketch.h"
#include "app/panel/31dt/by_hand.h"
#include "app/panel/31dt/programs.h"

namespace swarf::panel::dt31 {
namespace {

constexpr Vec2 leastDot{10, 34};
constexpr Vec2 mostDot{310, 222};
constexpr Vec2 firstToolDot{290, 200};
constexpr double markerDots = 16;
/// A simulation takes no longer than this, and goes no slower.
constexpr double longestSimulationS = 10;
constexpr double simulatedMmPerS = 80;

class PlotPage : public Page {
public:
    PlotPage(Desk& desk, BlankSketch blank, bool movesMachine)
        : Page(desk), blank_(std::move(blank)), movesMachine_(movesMachine), startMm_(toolPointOf(desk.control())),
          toolMm_(startMm_) {}

    std::string id() const override { return "plot"; }
    bool isSimulating() const override { return phase_ == Phase::Running && !movesMachine_; }

    SoftKeys softKeys() override {
        if (phase_ != Phase::Placing) {
            return {};
        }
        const auto moving = [this](const char* arrow, Vec2 way) {
            return SoftKey{{arrow, arrow}, [this, way] {
                               startDot_ = {std::clamp(startDot_.x + way.x * stepDots_, leastDot.x, mostDot.x),
                                            std::clamp(startDot_.y + way.y * stepDots_, leastDot.y, mostDot.y)};
                           }};
        };
        return {{moving("←", {-1, 0}),
                 moving("→", {1, 0}),
                 moving("↑", {0, -1}),
                 moving("↓", {0, 1}),
                 {{"1/5", "1/5"}, [this] { stepDots_ = stepDots_ == 1 ? 5 : 1; }}}};
    }

    bool press(const std::string& key) override {
        if (key == "START") {
            start();
            return true;
        }
        if (isSimulating() && (key == "PAUSE" || key == "CANCEL")) {
            isPaused_ = true;
            phase_ = key == "CANCEL" ? Phase::Ended : phase_;
            return true;
        }
        return false;
    }

    void tick() override {
        if (phase_ != Phase::Running) {
            return;
        }
        if (movesMachine_) {
            followMachine();
        } else if (!isPaused_) {
            simulate(speedMmPerS_ * Panel::tickS);
        }
        if (control().alarms().has(Trouble::EmergencyStop)) {
            showOperation(desk());
        }
    }

    void draw(Screen& screen) const override {
        const std::string step = std::to_string(stepDots_);
        screen.fill({0, 0, displayColumns}, Ink::Bar);
        screen.label({0, 0, 18}, phaseText(), {Ink::BarText});
        screen.quote({19, 0, 10}, "X" + coordinateText(toolMm_.x * control().shownScale(axisX)), {Ink::BarText});
        screen.quote({30, 0, 10}, "Z" + coordinateText(toolMm_.z), {Ink::BarText});
        screen.quote({1, 1, 34}, phase_ == Phase::Placing ? screen.in(Phrase{"Put + on the work zero, then Start",
                                                                             "把 + 移到工件零点，再按循环启动"})
                                                          : block_);
        screen.write({36, 1, 3}, step, aligned(Align::Centre, selected));
        screen.frame(BlankSketch::area);
        blank_.draw(screen);
        for (const auto& [kind, points] :
             (movesMachine_ && phase_ != Phase::Placing ? desk().trail() : trail_).runs()) {
            std::vector<Vec2> dots(points.size());
            std::ranges::transform(points, dots.begin(), [this](Vec3 point) { return dotOf(point); });
            drawDots(screen, std::move(dots), kind == MoveKind::Rapid ? Ink::Red : Ink::Text);
        }
        const Vec2 zero = dotOf({});
        const Vec2 tip = dotOf(toolMm_);
        for (const double offset : {-0.5, 0.0, 0.5}) {
            drawDots(screen, {zero + Vec2{-6, offset}, zero + Vec2{6, offset}}, Ink::Text);
            drawDots(screen, {zero + Vec2{offset, -6}, zero + Vec2{offset, 6}}, Ink::Text);
            drawDots(screen, {tip + Vec2{offset, 0}, tip + Vec2{offset, markerDots}}, Ink::Text);
        }
    }

private:
    enum class Phase : std::uint8_t { Placing, Running, Ended };

    static void drawDots(Screen& screen, std::vector<Vec2> dots, Ink ink) {
        std::ranges::transform(dots, dots.begin(), cellAt);
        screen.polyline(std::move(dots), ink, BlankSketch::area);
    }

    /// X+ is downwards, as on the direction keys.
    Vec2 dotOf(Vec3 pointMm) const {
        return startDot_ + Vec2{pointMm.z - startMm_.z, pointMm.x - startMm_.x} * blank_.dotsPerMm();
    }

    Phrase phaseText() const {
        const Phrase how = movesMachine_ ? Phrase{"On-line", "联机"} : Phrase{"Simulate", "模拟"};
        const Phrase state = phase_ == Phase::Placing ? Phrase{"Ready", "就绪"}
                             : phase_ == Phase::Ended ? Phrase{"Ended", "结束"}
                             : movesMachine_          ? nameOf(control().runState())
                                                      : nameOf(isPaused_ ? RunState::Held : RunState::Running);
        return {how.english + ": " + state.english, how.chinese + "：" + state.chinese};
    }

    void start() {
        if (phase_ == Phase::Ended) {
            desk().notify({"The plot has ended; leave it by a main key", "轨迹显示已结束，请按主功能键退出"});
        } else if (movesMachine_) {
            if (phase_ == Phase::Placing) {
                desk().trail().clear();
            }
            startCycle(desk());
            phase_ = control().runState() == RunState::Idle ? phase_ : Phase::Running;
        } else if (phase_ == Phase::Placing) {
            startSimulation();
        } else {
            isPaused_ = false;
        }
    }

    void startSimulation() {
        program_ = desk().data().program(desk().kept().chosenProgram);
        DryRun run = dryRun(control(), program_);
        if (run.alarm) {
            control().plantAlarm(run.alarm->code, run.alarm->message);
            desk().notify(dryRunAlarmOf(control(), *run.alarm, run.line));
            showBlock(run.line);
            phase_ = Phase::Ended;
            return;
        }
        if (control().restartLine() > 0) {
            desk().notify({"This simulates the whole program, not a start at the chosen block",
                           "模拟的是整个程序，不是从所选程序段启动的情形"});
        }
        strokes_ = std::move(run.strokes);
        double totalMm = 0;
        for (const DryRun::Stroke& stroke : strokes_) {
            totalMm += length(stroke.to - stroke.from);
        }
        speedMmPerS_ = std::max(simulatedMmPerS, totalMm / longestSimulationS);
        phase_ = Phase::Running;
    }

    void showBlock(int line) {
        block_ = program_ && line > 0 && line <= program_->lineCount() ? program_->line(line) : "";
    }

    void simulate(double mm) {
        for (; next_ < strokes_.size(); ++next_) {
            DryRun::Stroke& stroke = strokes_[next_];
            const double leftMm = length(stroke.to - stroke.from);
            toolMm_ = leftMm <= mm ? stroke.to : stroke.from + (stroke.to - stroke.from) * (mm / leftMm);
            trail_.add(stroke.kind, stroke.from, toolMm_);
            if (stroke.kind != MoveKind::Rapid) {
                blank_.cut(dotOf(stroke.from), dotOf(toolMm_));
            }
            showBlock(stroke.line);
            stroke.from = toolMm_;
            if (mm -= leftMm; mm < 0) {
                return;
            }
        }
        phase_ = Phase::Ended;
    }

    void followMachine() {
        const Event* running = control().runner() == nullptr ? nullptr : control().runner()->runningMove();
        const bool feeds = running != nullptr && std::get<Move>(running->body).kind != MoveKind::Rapid;
        const Vec3 placeMm = toolPointOf(control());
        if (feeds && wasFeeding_) {
            blank_.cut(dotOf(toolMm_), dotOf(placeMm));
        }
        wasFeeding_ = feeds;
        toolMm_ = placeMm;
        program_ = programInView(control());
        showBlock(runningLineOf(control()));
        phase_ = control().runState() == RunState::Idle ? Phase::Ended : phase_;
    }

    BlankSketch blank_;
    bool movesMachine_;
    Vec3 startMm_; ///< where the marker is taken to be
    Vec3 toolMm_;
    Vec2 startDot_ = firstToolDot;
    int stepDots_ = 1;
    Phase phase_ = Phase::Placing;
    std::shared_ptr<const SourceFile> program_;
    std::string block_;
    bool wasFeeding_ = false;

    std::vector<DryRun::Stroke> strokes_;
    std::size_t next_ = 0;
    double speedMmPerS_ = 0;
    bool isPaused_ = false;
    Trail trail_;
};

class SetUpPage : public Page {
public:
    explicit SetUpPage(Desk& desk) : Page(desk) {
        for (std::size_t field = 0; field < fieldCount; ++field) {
            sizesMm_.at(field) = std::clamp(desk.recalledNumber(entryOf(field), 0), 0.0, largestMm);
        }
    }

    std::string id() const override { return "graphics"; }

    SoftKeys softKeys() override {
        // A soft key closes the field, which then opens again with what it held.
        const auto keeping = [this](std::function<void()> action) {
            return [this, action = std::move(action), text = desk().prompt() ? desk().prompt()->text : ""] {
                action();
                ask(text);
            };
        };
        return {{{},
                 {},
                 {{"Simulate", "模拟"}, keeping([this] { movesMachine_ = false; }), !movesMachine_},
                 {{"On-line", "联机"}, keeping([this] { movesMachine_ = true; }), movesMachine_},
                 {{"Zero", "置零"}, keeping([this] { zero(); })}}};
    }

    void tick() override {
        if (!desk().prompt()) {
            ask();
        }
    }

    void ask(std::string text = {}) {
        desk().ask({.slot = {4, rowOf(field_), 14},
                    .take = [this](const std::string& typed) { take(typed); },
                    .text = std::move(text),
                    .offered = fixed(sizesMm_.at(field_))});
    }

    void draw(Screen& screen) const override {
        const std::string& name = desk().kept().chosenProgram;
        drawHeading(screen, desk(), {"Plot " + name, "轨迹显示 " + name});
        static const std::array<Phrase, fieldCount> uses{
            {{"Length of the blank", "毛坯长度"}, {"Outside diameter", "毛坯外径"}, {"Bore, or 0", "毛坯内径"}}};
        for (std::size_t field = 0; field < fieldCount; ++field) {
            screen.write({1, rowOf(field), 2}, names.at(field));
            screen.write({4, rowOf(field), 14}, fixed(sizesMm_.at(field)));
            screen.label({20, rowOf(field), 20}, uses.at(field));
        }
        drawRule(screen, 8);
        screen.paragraph({1, 9, 38, 2},
                         screen.in(movesMachine_ ? Phrase{"On-line: the machine will move.", "联机：机床将实际运动。"}
                                                 : Phrase{"Simulate: nothing will move.", "模拟：机床不运动。"}));
        screen.paragraph(
            {1, 11, 38, 3},
            screen.in(Phrase{"The plot follows the program. It knows nothing of wrong offsets, the holders "
                             "or the chuck.",
                             "图形只反映程序轨迹，看不出刀补错误，也不检查刀杆和卡盘的碰撞。"}),
            dimmed);
    }

private:
    static constexpr std::size_t fieldCount = 3;
    static constexpr std::array<const char*, fieldCount> names{"L", "D1", "D2"};

    static int rowOf(std::size_t field) { return 2 + 2 * static_cast<int>(field); }
    static std::string entryOf(std::size_t field) { return std::string("blank-") + names.at(field); }

    void take(const std::string& text) {
        const bool isBore = field_ + 1 == fieldCount;
        if (const auto mm = desk().figureIn(text, isBore ? 0 : 0.001, isBore ? sizesMm_[1] - 0.0009 : largestMm)) {
            sizesMm_.at(field_) = *mm;
            desk().data().remember(entryOf(field_), fixed(*mm));
            if (isBore) {
                desk().show(std::make_shared<PlotPage>(desk(), BlankSketch(sizesMm_[0], sizesMm_[1], sizesMm_[2]),
                                                       movesMachine_));
                return;
            }
            ++field_;
        }
        ask();
    }

    void zero() {
        if (desk().accepted(control().setWorkPosition(axisX, 0)) &&
            desk().accepted(control().setWorkPosition(axisZ, 0))) {
            desk().notify({"The work zero is now where the tool stands, for every tool",
                           "工件零点已设在刀具当前位置，对所有刀具有效"});
        }
    }

    std::array<double, fieldCount> sizesMm_{};
    std::size_t field_ = 0;
    bool movesMachine_ = false;
};

} // namespace

void showGraphics(Desk& desk) {
    if (desk.needsIdle() && needsProgram(desk, desk.kept().chosenProgram)) {
        const auto page = std::make_shared<SetUpPage>(desk);
        desk.show(page);
        page->ask();
    }
}

} // namespace swarf::panel::dt31
