// OPERT, and the start-up screen.

#include "app/panel/31dt/by_hand.h"
#include "app/panel/31dt/programs.h"
#include "app/panel/engine/text_editor.h"
#include "core/base/text.h"

namespace swarf::panel::dt31 {
namespace {

constexpr int paneColumn = 22;
constexpr int valueColumn = 28;
constexpr int valueColumns = displayColumns - valueColumn;
constexpr int nameColumns = 17;
enum PaneRow : std::uint8_t { ModeRow = 3, RunRow, FeedRow, StepRow, SpeedRow, SpindleRow, ToolRow, TextRow };

class StartPage : public Page {
public:
    using Page::Page;

    std::string id() const override { return "start"; }

    void draw(Screen& screen) const override {
        screen.frame({2, 1, 36, 10});
        screen.write({2, 2, 36}, "31DT", {Ink::Text, Ink::None, Align::Centre, 3});
        screen.label({2, 5, 36}, {"Lathe control", "车床数控系统"}, aligned(Align::Centre));
        if (desk().parameter(17) == 0) {
            screen.label({8, 7, 28}, {"Software    simulated", "软件版本    仿真"});
            screen.label({8, 8, 28}, {"Serial no.  none", "出厂编号    无"});
        }
        screen.label({0, 12, displayColumns}, {"Press PRGRM, OPERT or PARAM", "请按“程序”“加工”或“参数”键"},
                     aligned(Align::Centre));
    }
};

class OperationPage : public Page {
public:
    using Page::Page;

    std::string id() const override { return "operate"; }
    bool worksMachine() const override { return true; }

    SoftKeys softKeys() override {
        const auto choosing = [this](const Phrase& label, Mode mode) {
            return SoftKey{label, [this, mode] { choose(mode); }, desk().mode() == mode};
        };
        const SoftKey manual = choosing({"Manual", "手动"}, Mode::Jog);
        if (desk().mode() == Mode::Auto) {
            return {{{{"Single", "单段"},
                      [this] { desk().toggle(&Switches::singleBlock); },
                      control().switches().singleBlock},
                     {{"Block", "行号"}, [this] { askBlock(); }},
                     {{"Program", "程序"}, [this] { askProgram(); }},
                     manual,
                     {{"Plot", "轨迹显示"}, [this] { showGraphics(desk()); }}}};
        }
        std::size_t& axis = desk().session().axis;
        const SoftKey otherAxis{{"X Z", "X Z"}, [&axis] { axis = axis == axisX ? axisZ : axisX; }};
        return {{choosing({"Wheel", "手轮"}, Mode::Handwheel), choosing({"Step", "点动"}, Mode::Step),
                 choosing({"Auto", "自动"}, Mode::Auto),
                 desk().mode() == Mode::Handwheel || desk().mode() == Mode::Home ? otherAxis : manual,
                 choosing({"Home", "机床零"}, Mode::Home)}};
    }

    bool press(const std::string& key) override {
        if (key == "STORE" && desk().mode() == Mode::Auto) {
            askProgram();
            return true;
        }
        return false;
    }

    bool type(char letter) override {
        switch (letter) {
        case 'G': askBlockToRun(); return true;
        case 'F': askJogFeed(); return true;
        case 'I': askStep(); return true;
        case 'S': askSpeed(); return true;
        case 'X': savePlace(axisX); return true;
        case 'Z': savePlace(axisZ); return true;
        default: return false;
        }
    }

    void draw(Screen& screen) const override {
        drawTop(screen);
        if (desk().prompt() && desk().prompt()->takesProgramName) {
            screen.label({1, 2, 29}, {"Name, bytes, attribute", "程序名表：程序名 大小 属性"});
            drawRule(screen, 3);
            drawProgramTable(screen, desk(), 3);
            return;
        }
        drawCoordinates(screen);
        drawPane(screen);
        drawRule(screen, TextRow);
        const auto program = programInView(control());
        if (const auto& alarms = control().alarms().active(); !alarms.empty()) {
            const int line = alarms.back().where.line;
            const std::string number = std::to_string(line);
            screen.paragraph({0, TextRow, displayColumns, 3},
                             (line > 0 ? screen.in(Phrase{"Line " + number + ": ", "第 " + number + " 行："}) : "") +
                                 screen.in(alarmDetailOf(control(), alarms.back())));
        } else if (program && desk().mode() == Mode::Auto) {
            const int line = runningLineOf(control());
            TextEditor::drawExcerpt(screen, {0, TextRow, displayColumns, 4}, *program,
                                    line > 0 ? line : control().restartLine());
        } else {
            screen.paragraph({1, TextRow + 1, 38, 3}, screen.in(hint()), dimmed);
        }
    }

private:
    void choose(Mode mode) {
        if (desk().needsIdle()) {
            control().setMode(mode);
        }
    }

    void askProgram() {
        const auto open = [this](const std::string& name) {
            if (isProgramName(name) && name[0] == 'N') {
                desk().notify({"Only a main program can run", "只有主程序才能加工"});
            } else {
                desk().accepted(control().chooseProgram(name));
            }
        };
        if (desk().needsIdle()) {
            Prompt prompt = namePrompt({"Prog", "程序"}, open, nameColumns);
            prompt.offered = desk().kept().chosenProgram;
            desk().ask(prompt);
        }
    }

    void askBlock() {
        const auto take = [this](const std::string& text) {
            const auto number = wholeNumberIn(text.substr(text.starts_with('N') ? 1 : 0));
            if (text.empty()) {
                control().restartAt(0);
            } else if (!number || *number < 0) {
                desk().notify({"Enter a block's number, such as 30", "请输入程序段号，例如 30"});
            } else if (desk().accepted(control().restartAtSequenceNumber(*number))) {
                desk().notify({"Nothing before this block will run: see to the tool and the spindle",
                               "此段之前的程序不执行：请自行确认刀具和主轴"});
            }
        };
        if (desk().needsIdle() && needsProgram(desk(), desk().kept().chosenProgram)) {
            const std::string label = excerpt(desk().kept().chosenProgram, 5) + " N";
            desk().ask({{0, 0, nameColumns}, {label, label}, 5, take});
        }
    }

    void askBlockToRun() {
        constexpr std::size_t longestBlock = 80;
        if (desk().mode() == Mode::Home) {
            desk().notify({"MDI does not work in Home", "机床零方式下不能使用 MDI"});
        } else if (desk().needsIdle()) {
            desk().ask(
                {{0, 1, displayColumns}, {"MDI", "MDI"}, longestBlock, [this](const std::string& text) { run(text); }});
        }
    }

    void run(const std::string& block) {
        // The interpreter's G74 only goes to the zero that is known already.
        static const std::map<std::string, std::deque<std::size_t>> homingBlocks{{"G74", {axisX, axisZ}},
                                                                                 {"G74XZ", {axisX, axisZ}},
                                                                                 {"G74ZX", {axisX, axisZ}},
                                                                                 {"G74X", {axisX}},
                                                                                 {"G74Z", {axisZ}}};
        const std::string code = replaced(block, " ", "");
        typedBlock_ = block;
        if (homingBlocks.contains(code)) {
            homeInTurn(desk(), homingBlocks.at(code));
        } else if (!code.empty()) {
            // The control numbers a typed block itself.
            desk().runBlocks(
                code[0] == 'N' ? code.substr(std::min(code.size(), code.find_first_not_of("0123456789", 1))) : block);
        }
    }

    void askInPane(int row, std::function<void(const std::string&)> take) {
        if (desk().mode() != Mode::Jog && desk().mode() != Mode::Step) {
            desk().notify({"This is set in Manual or Step", "只能在手动或点动方式下设定"});
        } else {
            desk().ask({{valueColumn, row, valueColumns}, {}, 8, std::move(take)});
        }
    }

    void askJogFeed() {
        askInPane(FeedRow, [this](const std::string& text) {
            constexpr double fallBackMmPerMin = 50;
            const auto feed = desk().figureIn(text, 1, fastestJogMmPerMin);
            desk().data().remember("jog-feed", fixed(feed.value_or(fallBackMmPerMin)));
            if (!feed) {
                desk().notify(
                    {"The feed is from 1 to 600; it has been set to 50", "进给速度范围为 1 至 600，已设为 50"});
            }
        });
    }

    void askStep() {
        if (desk().mode() != Mode::Step) {
            desk().notify({"The step is set in Step: press F2", "步进量只能在点动方式下设定：请按 F2"});
            return;
        }
        askInPane(StepRow, [this](const std::string& text) {
            if (const auto mm = desk().figureIn(text, 0.001, longestStepMm)) {
                desk().data().remember("step", fixed(*mm));
            }
        });
    }

    void askSpeed() {
        askInPane(SpeedRow, [this](const std::string& text) {
            if (const auto rpm = desk().figureIn(text, 0, desk().parameter(3))) {
                desk().accepted(control().turnSpindle(control().logic().spindle().rotation, rpm));
            }
        });
    }

    void savePlace(std::size_t axis) {
        if (desk().needsIdle()) {
            control().notePlace(axis);
            desk().session().savedAxes.set(axis);
        }
    }

    Phrase hint() const {
        switch (desk().mode()) {
        case Mode::Auto: return {"Store/Open chooses the program.", "按“存储 打开程序”键选择程序。"};
        case Mode::Home:
            return {"F4 picks the axis, and Start homes it. The G74 key homes X, then Z.",
                    "F4 选轴，按“循环启动”回零；G74 键依次使 X、Z 回零。"};
        case Mode::Handwheel:
            return {"F4 picks the axis. OPERT goes back to Manual.", "F4 选轴；按“加工”键回到手动方式。"};
        default:
            return {"G: MDI   F: feed   I: step   S: speed\nX, Z: save the place of a trial cut",
                    "G：MDI  F：进给  I：步进量  S：转速\nX、Z：记忆试切位置"};
        }
    }

    void drawTop(Screen& screen) const {
        screen.fill({0, 0, displayColumns}, Ink::Bar);
        screen.quote({0, 0, nameColumns}, screen.in(Phrase{"Prog ", "程序 "}) + desk().kept().chosenProgram,
                     {Ink::BarText});
        for (const auto& [axis, column] : {std::pair{axisX, 17}, {axisZ, 29}}) {
            const double mm = positionOf(control(), Coordinates::Machine, axis);
            screen.quote({column, 0, 11}, std::string(1, axisLetters[axis]) + "P" + coordinateText(mm), {Ink::BarText});
        }
        const AxisSet saved = desk().session().savedAxes;
        if (control().mode() == Mode::ManualInput && !typedBlock_.empty()) {
            screen.quote({0, 1, displayColumns}, "MDI " + typedBlock_);
        } else if (saved.any()) {
            const std::string axes = std::string(saved[axisX] ? "X " : "") + (saved[axisZ] ? "Z " : "");
            screen.label({valueColumn, 1, valueColumns}, {axes + "saved", axes + "记忆"},
                         aligned(Align::Centre, selected));
        }
    }

    void drawCoordinates(Screen& screen) const {
        for (const DriveLine::Axis& own : control().drives().axes()) {
            if (!xzAxes[own.axis]) {
                continue;
            }
            const int row = own.axis == axisX ? 3 : 7;
            const std::string letter(1, axisLetters[own.axis]);
            screen.quote({1, row, 20}, letter + coordinateText(positionOf(control(), Coordinates::Work, own.axis)),
                         {.size = 2});
            if (!own.isHomed) {
                screen.label({1, row - 1, 20}, {"not homed", "未回零"}, aligned(Align::Right, dimmed));
            }
            if (desk().bit(1, 7)) {
                const auto& pitch = control().configuration().profile.axes.at(own.axis).pitch;
                const double um = own.isHomed && !pitch.empty() ? interpolate(pitch, own.commandedMm).value_or(0) : 0;
                screen.quote({1, row + 2, 9}, letter + "H" + coordinateText(um / 1000, 1));
            }
            if (desk().bit(2, 7)) {
                screen.quote({12, row + 2, 9}, letter + "K" + coordinateText(own.backlashMm, 1));
            }
        }
    }

    Phrase modeText() const {
        const std::string axis = std::string(" ") + axisLetters[desk().session().axis];
        switch (desk().mode()) {
        case Mode::Auto: return {"Auto", "自动"};
        case Mode::Step: return {"Step", "点动"};
        case Mode::Home: return {"Home" + axis, "机床零" + axis};
        case Mode::Handwheel: return {"Wheel" + axis, "手轮" + axis};
        default: return {"Manual", "手动"};
        }
    }

    Phrase runText() const {
        const Phrase state = nameOf(control().runState());
        return control().switches().singleBlock ? Phrase{"SBK " + state.english, "单段 " + state.chinese} : state;
    }

    void drawPane(Screen& screen) const {
        const Switches& switches = control().switches();
        const auto show = [&](int row, const Phrase& label, const std::string& value, const std::string& right = {}) {
            screen.label({paneColumn, row, valueColumn - paneColumn}, label);
            screen.fill({valueColumn, row, valueColumns}, Ink::Shade, Ink::Line);
            screen.quote({valueColumn, row, valueColumns - cellsOf(right)}, value);
            screen.quote({displayColumns - cellsOf(right), row, cellsOf(right)}, right);
        };
        const Rotation rotation = control().logic().spindle().rotation;
        const bool isProgrammed = control().runner() != nullptr || desk().mode() == Mode::Auto;
        show(ModeRow, {"Mode", "操作"}, screen.in(modeText()), "×" + std::to_string(desk().session().wheelMultiplier));
        show(RunRow, {"Run", "运行"}, screen.in(runText()));
        show(FeedRow, {"Feed", "进给"},
             isProgrammed ? fixed(actualFeedPerMin(control()), 0) : formatNumber(jogMmPerMin(desk())),
             std::to_string(switches.feedPercent) + "%");
        show(StepRow, {"Step", "步进"}, fixed(stepMm(desk())));
        show(SpeedRow, {"Speed", "转速"}, "S" + fixed(spindleRpm(desk()), 0),
             std::to_string(switches.spindlePercent) + "%");
        show(SpindleRow, {"Spin.", "主轴"},
             screen.in(rotation == Rotation::Stopped     ? Phrase{"Stop", "停"}
                       : rotation == Rotation::Clockwise ? Phrase{"CW", "正"}
                                                         : Phrase{"CCW", "反"}),
             fixed(std::abs(desk().machine().wiring().spindleRpm), 0));
        const int tool = desk().parameter(5) != 0 ? 0 : desk().kept().tool;
        show(ToolRow, {"Tool", "刀具"},
             "T" + std::to_string(tool) + "." + std::to_string(control().modes().offsetNumber),
             screen.in(control().logic().isCoolantOn() ? Phrase{"M08", "冷却开"} : Phrase{"M09", "冷却关"}));
    }

    std::string typedBlock_;
};

} // namespace

void showStart(Desk& desk) {
    desk.show(std::make_shared<StartPage>(desk));
}

void showOperation(Desk& desk) {
    desk.show(std::make_shared<OperationPage>(desk));
}

} // namespace swarf::panel::dt31
