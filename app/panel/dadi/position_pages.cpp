// The four position pages, and the MDI page that looks like them.

#include "app/panel/dadi/drawing.h"
#include "app/panel/dadi/tool_offsets.h"

#include <utility>

namespace swarf::panel::dadi {
namespace {

const std::array<std::string, 4> ids{"absolute", "position-program", "relative", "all"};
constexpr Area lowerPane{1, body.row + 7, 50, body.rows - 7};

/// CAN and then DEL clears the part count; CAN and then ALT, the cutting time.
class CounterKeys {
public:
    bool press(DadiPanel& panel, const std::string& key) {
        if (!std::exchange(isArmed_, key == "CAN") || (key != "DEL" && key != "ALT")) {
            return isArmed_;
        }
        panel.accepted(panel.control().carryOut(key == "DEL" ? Function::ClearParts : Function::ClearTime));
        return true;
    }
    void forget() { isArmed_ = false; }

private:
    bool isArmed_ = false;
};

class PositionPage : public Page {
public:
    PositionPage(DadiPanel& panel, std::size_t index) : Page(panel, ids.at(index)), index_(index) {}

    bool takesBlocks() const override { return true; }
    void open() override {
        setsPosition_ = false;
        counters_.forget();
    }

    void draw(Screen& screen) const override {
        drawRunningFacts(screen, panel());
        if (id() == "position-program") {
            drawReadoutRow(screen, panel());
            screen.frame({0, lowerPane.row, 52, lowerPane.rows});
            screen.label(lowerPane.line(0), {"Program", "程序"}, accented);
            if (const auto program = programInView(panel().control())) {
                const int line = lineInView(panel());
                drawBlocks(screen, {1, lowerPane.row + 1, 50, lowerPane.rows - 1}, *program, std::max(1, line - 3),
                           line);
            }
        } else if (id() == "all") {
            drawReadout(screen, panel(), Readout::Relative, 1, body.row + 1, 2);
            drawReadout(screen, panel(), Readout::Absolute, 27, body.row + 1, 2);
            drawReadout(screen, panel(), Readout::Machine, 1, body.row + 11, 2);
            drawReadout(screen, panel(), Readout::Remaining, 27, body.row + 11, 2);
        } else {
            drawLarge(screen);
        }
    }

    Phrase hint() const override {
        return panel().isProgramZeroMode()
                   ? Phrase{"An X or Z key sends that axis to program zero", "按X或Z轴移动键回程序零点"}
               : panel().mode() == Mode::Home
                   ? Phrase{"An X or Z key sends that axis to machine zero", "按X或Z轴移动键回机床零点"}
               : panel().notes().offsetBeingSet
                   ? Phrase{"X, Z: a measurement. I, K: store U, W. U, W: add them. CAN: finish",
                            "X、Z：输入测量值  I、K：存入相对坐标  U、W：累加相对坐标  [取消]：结束"}
               : id() == "relative"
                   ? Phrase{"U or W, then IN, zeroes a relative coordinate", "按U/W键，再按[输入]，相对坐标清零"}
               : id() == "all"
                   ? Phrase{"X or Z, then IN, zeroes a machine coordinate", "按X/Z键，再按[输入]，机床坐标清零"}
                   : Phrase{"CAN then DEL clears the parts; CAN then ALT clears the time",
                            "清加工件数：[取消]再[删除]  清切削时间：[取消]再[修改]"};
    }

    Phrase prompt() const override {
        if (const auto zeroed = coordinateToZero()) {
            const std::string axis(1, axisLetters[zeroed->second]);
            const Phrase which = zeroed->first == Readout::Relative  ? Phrase{"relative", "相对"}
                                 : zeroed->first == Readout::Machine ? Phrase{"machine", "机床"}
                                                                     : Phrase{"absolute", "绝对"};
            return {"Zero the " + which.english + " " + axis + "? Yes: [IN]  No: [CAN]  ",
                    axis + "轴" + which.chinese + "坐标清零？ 是：[输入] 否：[取消]  "};
        }
        if (const auto number = panel().notes().offsetBeingSet) {
            return Phrase{"Offset " + padded(*number, 2) + " is ", "刀偏" + padded(*number, 2) + "当前值："} +
                   same("X=" + fixed(shownOffset(panel(), *number, axisX)) +
                        " Z=" + fixed(shownOffset(panel(), *number, axisZ)) + "  ");
        }
        return setsPosition_ ? Phrase{"Set the work coordinates X, Z: ", "设置工件坐标系X，Z："} : Phrase();
    }

    bool command(char letter) override {
        counters_.forget();
        const auto number = panel().notes().offsetBeingSet;
        if (letter == 'T' && panel().mode() == Mode::Jog && !panel().isSet(bits::blocksInJog)) {
            panel().notes().offsetBeingSet.reset();
            setsPosition_ = false;
            panel().entry() = "T";
            panel().notify({"Type the offset's number, in two digits", "请输入刀偏号（两位数字）"});
            return true;
        }
        if (!number || !contains("IKUW", {&letter, 1})) {
            return false;
        }
        const std::size_t axis = letter == 'I' || letter == 'U' ? axisX : axisZ;
        const double beforeMm = letter == 'U' || letter == 'W' ? shownOffset(panel(), *number, axis) : 0;
        if (mayMeasure(panel())) {
            setOffset(panel(), *number, axis, beforeMm + panel().notes().relative.at(panel().control(), axis));
        }
        return true;
    }

    bool type(char letter, bool replacesLast) override {
        const bool isTaken = Page::type(letter, replacesLast);
        const std::string& entry = panel().entry();
        if (entry.size() == 3 && entry[0] == 'T' && panel().mode() == Mode::Jog && !panel().isSet(bits::blocksInJog)) {
            panel().notes().offsetBeingSet = offsetNumberIn(panel(), panel().takeEntry().substr(1));
            return false;
        }
        return isTaken;
    }

    bool press(const std::string& key) override {
        const bool isCounterKey = counters_.press(panel(), key);
        if (key == "CAN") {
            setsPosition_ = false;
            panel().notes().offsetBeingSet.reset();
        } else if (key == "PAGE_UP" || key == "PAGE_DOWN") {
            panel().show(ids.at((index_ + (key == "PAGE_UP" ? ids.size() - 1 : 1)) % ids.size()));
        } else if (key == "IN") {
            takeEntry();
        } else {
            return isCounterKey;
        }
        return true;
    }

private:
    void drawLarge(Screen& screen) const {
        const Readout readout = id() == "relative" ? Readout::Relative : Readout::Absolute;
        const std::vector<std::size_t> axes = shownAxes(panel());
        const auto zeroed = coordinateToZero();
        const int pitch = axes.size() > 3 ? 4 : axes.size() > 2 ? 5 : 7;
        screen.quote({2, body.row + 1, 48}, programAndBlockOf(panel()), {.ink = Ink::Accent, .size = 3});
        int row = body.row + (axes.size() > 2 ? 5 : 7);
        for (const std::size_t axis : axes) {
            screen.quote({2, row, 48}, letterOf(readout, axis) + (" " + coordinateText(panel(), readout, axis)),
                         {.ink = zeroed == std::pair(readout, axis) ? Ink::Yellow : Ink::Text, .size = 4});
            row += pitch;
        }
    }

    /// What a lone letter in the entry line stands for.
    std::optional<std::pair<Readout, std::size_t>> coordinateToZero() const {
        const std::string& entry = panel().entry();
        if (entry.size() != 1 || setsPosition_ || panel().notes().offsetBeingSet) {
            return std::nullopt;
        }
        for (const std::size_t axis : shownAxes(panel())) {
            if (entry[0] == letterOf(Readout::Relative, axis)) {
                return std::pair(Readout::Relative, axis);
            }
            if (entry[0] == axisLetters[axis] && id() != "relative") {
                return std::pair(id() == "all" ? Readout::Machine : Readout::Absolute, axis);
            }
        }
        return std::nullopt;
    }

    bool isByHand() const {
        return panel().require(
                   panel().mode() >= Mode::Home || panel().mode() == Mode::Auto,
                   {"Coordinates are set in a manual mode, or in Auto at rest", "请在手动方式或自动停止时设置坐标"}) &&
               panel().accepted(panel().control().isAtRest() ? Message() : say("the machine is still moving"));
    }

    void zero(Readout readout, std::size_t axis) const {
        ControlUnit& control = panel().control();
        if (readout == Readout::Relative) {
            panel().notes().relative.set(control, axis);
        } else if (readout == Readout::Absolute) {
            panel().accepted(control.setWorkPosition(axis, 0));
        } else {
            const double relativeMm = panel().notes().relative.at(control, axis);
            panel().accepted(control.setMachinePosition(axis, 0));
            panel().notes().relative.set(control, axis, relativeMm);
        }
    }

    void takeEntry() {
        const auto zeroed = coordinateToZero();
        const std::string entry = panel().takeEntry();
        const bool setsPosition = std::exchange(setsPosition_, false);
        const auto number = panel().notes().offsetBeingSet;
        const std::size_t axis = entry.empty() ? axisCount : axisLetters.find(entry[0]);
        if (entry.empty()) {
            setsPosition_ = !setsPosition && !number && isByHand();
        } else if (zeroed) {
            if (isByHand()) {
                zero(zeroed->first, zeroed->second);
            }
        } else if (axis >= axisCount || (!setsPosition && !number)) {
            panel().notify({"To set a coordinate, press IN first. A tool is measured on the offset page.",
                            "设置坐标须先按[输入]。对刀请到刀具偏置页面。"});
        } else if (number) {
            measureTool(panel(), *number, axis, entry.substr(1));
        } else if (const auto mm = panel().figureIn(entry.substr(1)); mm && isByHand()) {
            panel().accepted(panel().control().setWorkPosition(axis, *mm));
        }
    }

    std::size_t index_;
    CounterKeys counters_;
    bool setsPosition_ = false;
};

class MdiPage : public Page {
public:
    explicit MdiPage(DadiPanel& panel) : Page(panel, "mdi") {}

    void open() override { counters_.forget(); }

    void draw(Screen& screen) const override {
        drawRunningFacts(screen, panel());
        drawReadoutRow(screen, panel());
        screen.frame({0, lowerPane.row, 52, lowerPane.rows});
        screen.label(lowerPane.line(0), {"MDI input", "MDI输入"}, accented);
        const std::string& block = panel().notes().mdiBlock;
        screen.paragraph({1, lowerPane.row + 2, 50, 4}, !panel().entry().empty() ? spacedOut(panel().entry())
                                                        : block.empty()          ? ""
                                                                                 : shownBlock(block));
    }

    Phrase hint() const override {
        return {"In MDI mode: type one block, press EOB, then cycle start",
                "录入方式下输入一个程序段，按[换行]，再按[循环启动]"};
    }

    bool type(char letter, bool replacesLast) override {
        counters_.forget();
        return panel().require(panel().mode() == Mode::ManualInput, {"Choose MDI mode first", "请先选择录入方式"}) &&
               Page::type(letter, replacesLast);
    }

    bool press(const std::string& key) override {
        if (counters_.press(panel(), key)) {
            panel().notes().mdiBlock.clear();
        } else if (key == "EOB" && !trimmed(panel().entry()).empty()) {
            panel().notes().mdiBlock = spacedOut(panel().takeEntry());
        } else {
            return false;
        }
        return true;
    }

private:
    CounterKeys counters_;
};

} // namespace

Pages positionPages(DadiPanel& panel) {
    Pages pages;
    for (std::size_t index = 0; index < ids.size(); ++index) {
        pages.push_back(std::make_unique<PositionPage>(panel, index));
    }
    return pages;
}

std::unique_ptr<Page> makeMdiPage(DadiPanel& panel) {
    return std::make_unique<MdiPage>(panel);
}

} // namespace swarf::panel::dadi
