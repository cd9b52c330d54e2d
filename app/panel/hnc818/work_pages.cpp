#include "app/panel/hnc818/positions.h"
#include "core/base/text.h"

namespace swarf::panel::hnc818 {
namespace {

// The pages' order: G54 to G59, the work zero in force, the relative zero, and G54.1 to G54.60.
constexpr int zeroInForce = 6;
constexpr int relativeZero = 7;
constexpr int systemCount = 68;
constexpr int systemsInPage = 8;
constexpr int mostAxesShown = 7;

Phrase systemName(int index) {
    return index == zeroInForce    ? Phrase{"Work", "工件"}
           : index == relativeZero ? Phrase{"Relative", "相对"}
           : index < zeroInForce   ? inBoth("G" + std::to_string(54 + index))
                                   : inBoth("G54." + std::to_string(index - relativeZero));
}

int systemNumber(int index) {
    return index < zeroInForce ? index : extendedWorkSystems + index - relativeZero;
}

class WorkPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const std::vector<std::size_t> axes = shownAxes();
        const int first = pageStart(system_, systemsInPage);
        for (int index = first; index < std::min(first + systemsInPage, systemCount); ++index) {
            const bool isActive = (index < zeroInForce || index > relativeZero) &&
                                  systemNumber(index) == hmi.control().modes().workSystem;
            const Area inside = drawPane(screen, {index % 4 * 20, area.row + index % systemsInPage / 4 * 8, 20, 8},
                                         systemName(index) + (isActive ? Phrase{"  in force", "  当前"} : Phrase()));
            for (int row = 0; row < std::ssize(axes); ++row) {
                const int at = inside.row + (axes.size() > 3 ? row : 2 * row + 1);
                screen.write({inside.column, at, 1}, letterOf(itemAt(axes, row)), dimmed);
                screen.quote({inside.column + 2, at, inside.columns - 2}, fixed(valueOf(index, itemAt(axes, row))),
                             cursorStyle(index == system_ && row == row_, true, Align::Right));
            }
        }
        const Area below{1, area.row + 17, area.columns - 2, 4};
        drawReadoutLine(screen, below.line(0), hmi, Readout::MachineCommanded);
        drawReadoutLine(screen, below.line(1), hmi, Readout::WorkCommanded);
        for (int index = 0; index < 2 && !hmi.isLathe(); ++index) {
            const AxisValues& record = itemAt(records_, index);
            screen.label({1, below.row + 2 + index, 16}, Phrase{"Record ", "记录"} + numeralOf(index), dimmed);
            screen.quote({17, below.row + 2 + index, 30},
                         letterOf(axis()) + " " + (record.given[axis()] ? fixed(record.values[axis()]) : "-"));
        }
        drawFootnote(screen, area,
                     {"PgUp and PgDn choose the system, ↑ and ↓ the axis.", "PgUp、PgDn 选坐标系，↑、↓ 选轴。"}, 1);
    }

    SoftKeys softKeys() override {
        if (!hmi.submenu().empty()) {
            return parameterMenu(hmi);
        }
        SoftKeys keys{{{"Present position", "当前位置"}, [this] { takePosition(); }},
                      {{"Offset input", "偏置输入"},
                       [this] {
                           hmi.promptNumber(Phrase{"Add to ", "增减 "} + cellName(), -mostMm, mostMm,
                                            [this](double mm) { set(valueOf(system_, axis()) + mm); });
                       }},
                      {{"Restore", "恢复"}, [this] { restore(); }},
                      {{"Find", "查找"}, [this] {
                           hmi.prompt({"System, such as G54.12", "坐标系，如 G54.12"},
                                      [this](auto& text) { find(text); });
                       }}};
        for (int index = 0; index < 2 && !hmi.isLathe(); ++index) {
            keys.push_back({Phrase{"Record\n", "记录"} + numeralOf(index),
                            [this, index] { itemAt(records_, index).set(axis(), machineMm(axis())); }});
        }
        keys.push_back(hmi.isLathe() ? SoftKey() : SoftKey{{"Centre", "分中"}, [this] { centre(); }});
        keys.resize(7);
        keys.push_back(hmi.keyTo("relative", {"Zero relative", "相对清零"}));
        keys.push_back(hmi.keyToSubmenu("parameters", {"Params", "参数"}));
        return keys;
    }

    void press(const std::string& key) override {
        if (key == "ENTER") {
            edit({});
        } else if (key.starts_with("PAGE_")) {
            system_ = movedWithin(system_, rowsMovedBy(key, 1), systemCount);
        } else {
            row_ = movedWithin(row_, rowsMovedBy(key), shownAxes().size());
        }
    }

    void type(char letter) override { edit({letter}); }

private:
    static std::string numeralOf(int index) { return index == 0 ? "I" : "II"; }
    std::size_t axis() const {
        const std::vector<std::size_t> axes = shownAxes();
        return itemAt(axes, row_);
    }
    std::vector<std::size_t> shownAxes() const {
        std::vector<std::size_t> axes = axesOf(hmi.control());
        axes.resize(std::min<std::size_t>(axes.size(), mostAxesShown));
        return axes;
    }
    double machineMm(std::size_t axis) const { return positionOf(hmi.control(), Coordinates::Machine, axis); }
    Phrase cellName() const { return systemName(system_) + " " + letterOf(axis()); }

    double valueOf(int index, std::size_t axis) const {
        const ControlUnit& control = hmi.control();
        return index == relativeZero ? machineMm(axis) - hmi.relative().at(control, axis)
               : index == zeroInForce
                   ? control.workOrigin()[axis] * control.shownScale(axis)
                   : entryOr0(hmi.kept().memory.workOffsets, systemNumber(index))[axis] * control.shownScale(axis);
    }

    void set(double shownMm) {
        const double beforeMm = valueOf(system_, axis());
        Message why;
        if (std::abs(shownMm) > mostMm) {
            hmi.notify({"Nothing has changed: the result would be out of range.", "原值不变：结果超出范围。"});
            return;
        }
        if (system_ == relativeZero) {
            hmi.relative().set(hmi.control(), axis(), machineMm(axis()) - shownMm);
        } else if (system_ == zeroInForce) {
            why = hmi.control().setWorkPosition(axis(), machineMm(axis()) - shownMm);
        } else {
            Position origin = entryOr0(hmi.kept().memory.workOffsets, systemNumber(system_));
            origin[axis()] = shownMm / hmi.control().shownScale(axis());
            why = hmi.data().setWorkOffset(systemNumber(system_), origin);
        }
        if (hmi.accepted(why)) {
            formerMm_[{system_, axis()}] = beforeMm;
            hmi.log(Log::Settings, cellName() + " " + fixed(beforeMm) + " → " + fixed(shownMm));
        }
    }

    void edit(std::string start) {
        hmi.promptNumber(cellName(), -mostMm, mostMm, [this](double mm) { set(mm); }, std::move(start));
    }

    bool isHomed() const {
        return hmi.control().status().homed[axis()] ||
               hmi.refuse({"Return to the reference point first.", "请先回参考点。"});
    }

    void takePosition() {
        if (isHomed()) {
            set(machineMm(axis()));
        }
    }

    void restore() {
        const auto former = formerMm_.find({system_, axis()});
        former == formerMm_.end() ? hmi.notify({"This value has not been changed.", "此值未曾修改。"})
                                  : set(former->second);
    }

    void centre() {
        if (!records_[0].given[axis()] || !records_[1].given[axis()]) {
            hmi.notify({"Record both sides along this axis first.", "请先记录此轴两侧的位置。"});
        } else if (isHomed()) {
            set((records_[0].values[axis()] + records_[1].values[axis()]) / 2);
        }
    }

    void find(const std::string& text) {
        for (int index = 0; index < systemCount; ++index) {
            if (const std::string name = systemName(index).english;
                lowered(name) == lowered(text) || name == "G" + text) {
                system_ = index;
                return;
            }
        }
        hmi.notify({"The systems are G54 to G59, and G54.1 to G54.60.", "坐标系为 G54 至 G59、G54.1 至 G54.60。"});
    }

    int system_ = 0;
    int row_ = 0;
    std::array<AxisValues, 2> records_;
    std::map<std::pair<int, std::size_t>, double> formerMm_;
};

class RelativePage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const Area main = drawSide(screen, area, hmi);
        drawReadout(screen, {0, main.row, main.columns, main.rows - 3}, hmi, Readout::Relative, 3);
        drawFootnote(screen, main, {"Type an axis's letter to zero it.", "输入轴名，即对该轴清零。"});
    }
    SoftKeys softKeys() override { return {}; }
    void press(const std::string& key) override { turnTab(hmi, key); }

    void type(char letter) override {
        const std::size_t axis = axisLetters.find(letter);
        if (hmi.accepted(axis < axisCount && hmi.machine().axes()[axis] ? Message()
                                                                        : say("the machine has no such axis"))) {
            hmi.relative().set(hmi.control(), axis);
        }
    }
};

} // namespace

void addWorkPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<WorkPage>(hmi), {"work"});
    hmi.addPage(std::make_unique<RelativePage>(hmi), {"relative"});
}

} // namespace swarf::panel::hnc818
