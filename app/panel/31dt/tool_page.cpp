// PARAM: the tool offsets.

#include "app/panel/31dt/disk.h"

namespace swarf::panel::dt31 {
namespace {

constexpr int offsetCount = 10;

class ToolPage : public Page {
public:
    using Page::Page;

    std::string id() const override { return "tools"; }

    SoftKeys softKeys() override {
        return {{{{"↑", "↑"}, [this] { move(-1); }},
                 {{"↓", "↓"}, [this] { move(1); }},
                 {{"Measure", "刀补"}, [this] { askMeasured(); }},
                 {{"Trim", "修调"}, [this] { askTrim(); }},
                 {{"Enter", "输入"}, [this] { askValue(); }}}};
    }

    bool type(char letter) override {
        if (letter == '\n') {
            axis_ = otherAxis();
        } else {
            desk().notify({"Press F3, F4 or F5 before the figure", "请先按 F3、F4 或 F5，再输入数值"});
        }
        return true;
    }

    void openAtOffsetInUse() {
        const int inForce = control().modes().offsetNumber;
        number_ = std::clamp(inForce > 0 ? inForce : desk().kept().tool, 1, offsetCount);
        // The first setting after the memory has been cleared waits for F3.
        if (desk().session().savedAxes.any() && desk().recalled("cleared").empty()) {
            askMeasured();
        }
    }

    void draw(Screen& screen) const override {
        drawHeading(screen, desk(), {"Tools", "刀具参数"});
        screen.write({8, 2, 12}, "DX", aligned(Align::Right));
        screen.write({23, 2, 12}, "DZ", aligned(Align::Right));
        drawRule(screen, 3);
        for (int number = 1; number <= offsetCount; ++number) {
            screen.write({1, 2 + number, 5},
                         (number == control().modes().offsetNumber ? "*T" : " T") + padded(number, 2));
            for (const auto& [axis, column] : {std::pair{axisX, 9}, {axisZ, 24}}) {
                screen.quote({column, 2 + number, 11}, coordinateText(shownMm(number, axis)),
                             selectedIf(number == number_ && axis == axis_, aligned(Align::Right)));
            }
        }
        drawRule(screen, alarmRow);
        screen.label({0, alarmRow, displayColumns},
                     hasUnstoredChanges(desk())
                         ? Phrase{"Not stored yet: press Store/Open", "尚未存盘：请按“存储 打开程序”键"}
                         : Phrase{"ENTER goes between DX and DZ", "按 ENTER 在 DX 和 DZ 之间切换"},
                     aligned(Align::Centre, dimmed));
    }

private:
    std::size_t otherAxis() const { return axis_ == axisX ? axisZ : axisX; }

    void move(int by) {
        number_ = std::clamp(number_ + by, 1, offsetCount);
        axis_ = axisX;
    }

    double shownMm(int number, std::size_t axis) const {
        const OffsetRegister values = entryOr0(desk().kept().memory.offsets, number);
        return (axis == axisX ? values.xMm + values.xWearMm : values.zMm + values.zWearMm) * control().shownScale(axis);
    }

    Message setShown(double mm) {
        OffsetRegister values = entryOr0(desk().kept().memory.offsets, number_);
        (axis_ == axisX ? values.xMm : values.zMm) =
            std::clamp(mm, -largestMm, largestMm) / control().shownScale(axis_);
        (axis_ == axisX ? values.xWearMm : values.zWearMm) = 0;
        return desk().data().setOffset(number_, values);
    }

    void ask(const Phrase& what, std::string offered, std::function<Message(double)> change) {
        const auto take = [this, change = std::move(change)](const std::string& text) {
            const auto mm = desk().figureIn(text);
            if (mm && changeTable(desk(), Table::Tools, [&] { return change(*mm); })) {
                const int inForce = control().modes().offsetNumber;
                control().takeUpOffset(inForce == 0 && number_ == desk().kept().tool ? number_ : inForce);
            }
        };
        const std::string name = " T" + padded(number_, 2) + "  " + axisLetters[axis_];
        desk().ask({.slot = {0, 1, displayColumns},
                    .label = {what.english + name, what.chinese + name},
                    .take = take,
                    .offered = std::move(offered),
                    .endsWithStore = true});
    }

    void askMeasured() {
        const AxisSet saved = desk().session().savedAxes;
        axis_ = !saved[axis_] && saved[otherAxis()] ? otherAxis() : axis_;
        ask({"Measured", "刀补"}, "0.000", [this](double mm) {
            Message why = control().setToolByMeasuring(number_, axis_, mm);
            if (why.empty()) {
                desk().session().savedAxes.reset(axis_);
                desk().data().remember("cleared", {});
            }
            return why;
        });
    }

    void askTrim() {
        ask({"Too large by", "修调"}, "0.000",
            [this](double excessMm) { return setShown(shownMm(number_, axis_) - excessMm); });
    }

    void askValue() {
        ask({"Offset", "输入"}, fixed(shownMm(number_, axis_)), [this](double mm) { return setShown(mm); });
    }

    int number_ = 1;
    std::size_t axis_ = axisX;
};

} // namespace

void showTools(Desk& desk, bool isShortcut) {
    const auto page = std::make_shared<ToolPage>(desk);
    desk.show(page);
    if (isShortcut) {
        page->openAtOffsetInUse();
    }
}

} // namespace swarf::panel::dt31
