// PARAM: the menu, with the spindle test, the diagnosis and the coordinate trim, which keep its soft keys.

#include "app/panel/31dt/by_hand.h"
#include "app/panel/31dt/disk.h"

namespace swarf::panel::dt31 {
namespace {

constexpr std::size_t samplesInScreen = 8;
constexpr double sampleS = 0.25;
constexpr int encoderLinesParameter = 20;

/// Inputs 1 to 24.
constexpr std::array<std::string_view, 24> inputNames{"T01",  "T02",  "T03",  "T04",  "T05",  "T06",  "T07",  "T08",
                                                      "XREF", "ZRDY", "YRDY", "YPSN", "XPSN", "XRDY", "YREF", "EROR",
                                                      "LIMT", "ZREF", "EMRG", "STRT", "LIM-", "SPHL", "PAUS", "ZPSN"};

class MenuPage : public Page {
public:
    using Page::Page;

    std::string id() const override {
        return std::array{"param", "spindle", "diagnosis", "trim"}.at(static_cast<std::size_t>(view_));
    }

    SoftKeys softKeys() override {
        if (isSecondPage_) {
            return {{{{"Shutdown", "关机"}, [this] { save(); }},
                     {{"Resume", "开机"}, [this] { open(View::Menu, restoreState(desk())); }},
                     {{"Diagnose", "诊断"}, [this] { open(View::Diagnosis); }, view_ == View::Diagnosis},
                     {{"Trim", "修调"}, [this] { askTrim(axisX); }, view_ == View::Trim},
                     {{"Init.", "系统置零"}, [this] { showInitialise(desk()); }}}};
        }
        return {{{{"Tools", "刀具"}, [this] { showTools(desk(), false); }},
                 {{"Params", "P 参数"}, [this] { showSystemParameters(desk()); }},
                 {{"Bits", "位参数"}, [this] { showBitParameters(desk()); }},
                 {{"Pitch", "螺距误差"}, [this] { showPitchTable(desk()); }},
                 {{"Spindle", "主轴"}, [this] { open(View::Spindle); }, view_ == View::Spindle}}};
    }

    bool press(const std::string& key) override {
        if (key == "PAGE" && !desk().prompt()) {
            isSecondPage_ = !isSecondPage_;
            open(View::Menu);
            return true;
        }
        if (view_ == View::Spindle && !isMachineKey(key)) {
            samplesRpm_.clear();
        }
        return false;
    }

    bool type(char /*letter*/) override { return view_ == View::Spindle; }

    void tick() override {
        const double nowS = desk().machine().timeS();
        const double rpm = std::abs(desk().machine().wiring().spindleRpm);
        if (view_ == View::Spindle && samplesRpm_.size() < samplesInScreen && nowS >= sampleAtS_ && rpm >= 1) {
            samplesRpm_.push_back(rpm);
            sampleAtS_ = nowS + sampleS;
        }
    }

    void draw(Screen& screen) const override {
        drawHeading(screen, desk(), {"Settings", "参数设置"});
        if (isDone_) {
            screen.label({32, 1, 8}, {"Done", "完成"}, aligned(Align::Centre, selected));
        }
        switch (view_) {
        case View::Menu: drawMenu(screen); break;
        case View::Spindle: drawSpindle(screen); break;
        case View::Diagnosis: drawInputs(screen); break;
        case View::Trim: drawTrim(screen); break;
        }
    }

private:
    enum class View : std::uint8_t { Menu, Spindle, Diagnosis, Trim };

    static int trimRowOf(std::size_t axis) { return axis == axisX ? 4 : 6; }

    void open(View view, bool isDone = false) {
        view_ = view;
        isDone_ = isDone;
        samplesRpm_.clear();
    }

    void save() {
        saveState(desk());
        open(View::Menu, true);
    }

    void askTrim(std::size_t axis) {
        open(View::Trim);
        const auto take = [this, axis](const std::string& text) {
            const auto mm = desk().figureIn(text);
            if (!mm || !desk().accepted(control().setMachinePosition(
                           axis, positionOf(control(), Coordinates::Machine, axis) + *mm))) {
                askTrim(axis);
            } else if (axis == axisX) {
                askTrim(axisZ);
            } else {
                open(View::Trim, true);
            }
        };
        const std::string letter(1, axisLetters[axis]);
        desk().ask({.slot = {2, trimRowOf(axis), 16}, .label = {letter, letter}, .take = take, .offered = "0.000"});
    }

    void drawMenu(Screen& screen) const {
        static const std::array<Phrase, 10> uses{{{"Tool offsets", "刀具参数"},
                                                  {"System parameters", "系统参数"},
                                                  {"Bit parameters", "位参数"},
                                                  {"Pitch error tables", "螺距误差补偿"},
                                                  {"Spindle and encoder test", "主轴与编码器检测"},
                                                  {"Save coordinates before power-off", "关机前保存坐标和刀补号"},
                                                  {"Restore them after power-on", "开机后恢复坐标和刀补号"},
                                                  {"The inputs", "输入信号监测"},
                                                  {"Coordinate trim", "坐标修调"},
                                                  {"Clear, format, password, backup", "清内存、格式化、口令、备份"}}};
        for (std::size_t key = 0; key < 5; ++key) {
            const int row = 2 + 2 * static_cast<int>(key);
            screen.write({1, row, 4}, "F" + std::to_string(key + 1), aligned(Align::Centre, selected));
            screen.label({6, row, 34}, uses.at(key + (isSecondPage_ ? 5 : 0)));
        }
        screen.label({0, 12, displayColumns}, {"◀▶ shows the other five", "按 ◀▶ 键显示另外五项"},
                     aligned(Align::Centre, dimmed));
    }

    void drawSpindle(Screen& screen) const {
        screen.label({2, 2, 14}, {"Speed, rpm", "转速 转/分"}, aligned(Align::Right));
        screen.label({18, 2, 18}, {"Counts in a turn", "每转脉冲数"}, aligned(Align::Right));
        drawRule(screen, 3);
        int row = 3;
        for (const double rpm : samplesRpm_) {
            screen.quote({2, row, 14}, fixed(rpm), aligned(Align::Right));
            screen.quote({18, row++, 18}, fixed(4 * desk().parameter(encoderLinesParameter)), aligned(Align::Right));
        }
        if (samplesRpm_.empty()) {
            screen.label({2, 6, 36}, {"Waiting for the spindle to turn", "等待主轴旋转"}, aligned(Align::Centre));
        }
        screen.paragraph({1, 12, 38, 2},
                         screen.in(Phrase{"The simulated encoder always agrees with parameter 20.",
                                          "仿真的编码器总与 20 号参数一致。"}),
                         dimmed);
    }

    void drawInputs(Screen& screen) const {
        const IoList points = control().points();
        for (int index = 0; index < std::ssize(inputNames); ++index) {
            const bool isOn = std::ranges::any_of(points, [address = std::to_string(index + 1)](const IoPoint& point) {
                return point.isInput && point.isOn && point.address == address;
            });
            const int column = 5 * (7 - index % 8);
            const int row = 2 + 4 * (index / 8);
            screen.write({column, row, 5}, inputNames.at(static_cast<std::size_t>(index)), aligned(Align::Centre));
            screen.write({column + 1, row + 1, 3}, isOn ? "1" : "0", selectedIf(isOn, aligned(Align::Centre)));
        }
        drawRule(screen, 5);
        drawRule(screen, 9);
    }

    void drawTrim(Screen& screen) const {
        screen.label({2, 2, 36}, {"Coordinate trim", "坐标修调"});
        for (const std::size_t axis : {axisX, axisZ}) {
            const std::string letter(1, axisLetters[axis]);
            screen.write({2, trimRowOf(axis), 1}, letter);
            screen.quote({24, trimRowOf(axis), 14},
                         letter + "P" + coordinateText(positionOf(control(), Coordinates::Machine, axis)));
        }
        screen.paragraph({2, 9, 36, 4},
                         screen.in(Phrase{"If every size is too large, enter the excess as a positive figure. Homing "
                                          "undoes the trim.",
                                          "所有尺寸都偏大时输入正值，偏小时输入负值。回零后修调量失效。"}),
                         dimmed);
    }

    View view_ = View::Menu;
    bool isSecondPage_ = false;
    bool isDone_ = false;
    std::vector<double> samplesRpm_;
    double sampleAtS_ = 0;
};

} // namespace

void showParameterMenu(Desk& desk) {
    desk.show(std::make_shared<MenuPage>(desk));
}

} // namespace swarf::panel::dt31
