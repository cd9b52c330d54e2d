// PARAM: the system parameters, the bits and the pitch tables.

#include "app/panel/31dt/disk.h"
#include "core/base/text.h"
#include "core/parameters/values.h"

namespace swarf::panel::dt31 {
namespace {

constexpr int rowsInPage = 10;
constexpr int cellsInPage = 3 * rowsInPage;
constexpr int cellColumns = 13;
constexpr int helpRow = 12;

/// Thirty parameters to a page, in three columns.
class TablePage : public Page {
public:
    TablePage(Desk& desk, Phrase title, int count) : Page(desk), title_(std::move(title)), count_(count) {}

    SoftKeys softKeys() override {
        const auto moving = [this](const char* arrow, int by) {
            return SoftKey{{arrow, arrow},
                           [this, by] { cursor_ += cursor_ + by >= 0 && cursor_ + by < count_ ? by : 0; }};
        };
        return {{moving("←", -rowsInPage), moving("→", rowsInPage), moving("↑", -1), moving("↓", 1), lastKey()}};
    }

    bool press(const std::string& key) override {
        if (key != "ALT" || count_ == cellsInPage || desk().prompt()) {
            return false;
        }
        cursor_ = (pageStart(cursor_, cellsInPage) + cellsInPage) % count_;
        return true;
    }

    bool type(char letter) override {
        if (!isDigit(letter) && letter != '-' && letter != '.') {
            return false;
        }
        const ParameterId id = idAt(cursor_);
        const auto take = [this, id](const std::string& text) {
            if (const auto value = valueIn(text)) {
                setParameter(desk(), id, *value);
            }
        };
        if (desk().needsPassword()) {
            const std::string label = padded(id.number, 2) + "# =";
            desk().ask({.slot = {0, 1, displayColumns},
                        .label = {label, label},
                        .take = take,
                        .text = {letter},
                        .endsWithStore = true});
        }
        return true;
    }

    void draw(Screen& screen) const override {
        const int first = pageStart(cursor_, cellsInPage);
        const std::string page =
            " " + std::to_string(first / cellsInPage + 1) + "/" + std::to_string(count_ / cellsInPage);
        drawHeading(screen, desk(), {title_.english + page, title_.chinese + page});
        screen.label(
            {0, 1, displayColumns},
            !desk().isUnlocked() ? Phrase{"Locked: Offset trim takes the password", "已锁定：按“刀补修调”键输入密码"}
            : hasUnstoredChanges(desk()) ? Phrase{"Not stored yet: press Store/Open", "尚未存盘：请按“存储 打开程序”键"}
                                         : Phrase{"Type a value, ENTER, then Store/Open", "输入数值，按 ENTER，再存盘"},
            aligned(Align::Centre, dimmed));
        drawRule(screen, 2);
        const int digits = count_ > 100 ? 3 : 2;
        for (int index = first; index < first + cellsInPage; ++index) {
            const int column = (index - first) / rowsInPage * cellColumns + 1;
            const int row = 2 + index % rowsInPage;
            screen.write({column, row, digits}, padded(idAt(index).number, digits), dimmed);
            screen.quote({column + digits, row, cellColumns - 1 - digits}, textAt(index),
                         selectedIf(index == cursor_, aligned(Align::Right)));
        }
        drawRule(screen, helpRow);
        drawDividers(screen, 2);
        drawHelp(screen);
    }

protected:
    virtual ParameterId idAt(int index) const = 0;
    virtual SoftKey lastKey() { return {}; }
    virtual std::optional<double> valueIn(const std::string& text) const {
        return desk().figureIn(text, -99'999, 99'999);
    }
    virtual std::string textAt(int index) const {
        return std::abs(valueAt(index)) < 10'000 ? fixed(valueAt(index)) : formatNumber(valueAt(index));
    }
    virtual void drawHelp(Screen& screen) const = 0;

    int cursor() const { return cursor_; }
    double valueAt(int index) const { return desk().kept().storedParameters.find(idAt(index)).value_or(0); }
    const ParameterEntry& entry() const { return *desk().kept().storedParameters.catalogue().find(idAt(cursor_)); }

private:
    Phrase title_;
    int count_;
    int cursor_ = 0;
};

const Phrase notSimulated{"Not simulated", "未模拟"};

class SystemPage : public TablePage {
public:
    explicit SystemPage(Desk& desk) : TablePage(desk, {"Parameters", "P 参数"}, 90) {}

    std::string id() const override { return "system"; }

private:
    ParameterId idAt(int index) const override { return {index}; }
    SoftKey lastKey() override {
        return {{"Tool 0", "刀具零点"}, [this] { storeSettingPoint(); }};
    }

    void storeSettingPoint() {
        if (!desk().needsPassword()) {
            return;
        }
        for (const auto& [number, which, axis] : {std::tuple{8, Coordinates::Machine, axisX},
                                                  {9, Coordinates::Machine, axisZ},
                                                  {18, Coordinates::Work, axisX},
                                                  {19, Coordinates::Work, axisZ}}) {
            if (!setParameter(desk(), {number}, std::round(positionOf(control(), which, axis) * 1000) / 1000)) {
                return;
            }
        }
        desk().notify((control().status().homed & xzAxes) == xzAxes
                          ? Phrase{"This place is now in 08, 09, 18 and 19", "当前位置已记入 08、09、18、19 号参数"}
                          : Phrase{"The machine is not homed, so 08 and 09 are of no use to G75",
                                   "机床未回零，08、09 号参数不能用于 G75"});
    }

    void drawHelp(Screen& screen) const override {
        // The panel itself follows these: the start-up screen, the block numbers and the brightness.
        const bool isOwn = cursor() == 17 || cursor() == 27 || cursor() == 29;
        screen.quote({0, helpRow, displayColumns}, entry().text(entry()->name, screen.language()));
        const std::string meaning = meaningOf(entry(), {}, valueAt(cursor()), screen.language());
        screen.quote({0, helpRow + 1, 26}, meaning.empty() ? entry()->unit.value_or("") : meaning, dimmed);
        if (entry()->obeyed == Obeyed::No && !isOwn) {
            screen.label({26, helpRow + 1, 14}, notSimulated, aligned(Align::Right, dimmed));
        }
    }
};

class BitPage : public TablePage {
public:
    explicit BitPage(Desk& desk) : TablePage(desk, {"Bits", "位参数"}, 30) {}

    std::string id() const override { return "bits"; }

private:
    ParameterId idAt(int index) const override { return {index, 'B'}; }
    std::string textAt(int index) const override { return valueText(&entry(), valueAt(index)); }

    std::optional<double> valueIn(const std::string& text) const override {
        const auto value = text.size() == 8 ? bitsIn(text) : std::nullopt;
        if (!value) {
            desk().notify({"Enter all eight bits, each 0 or 1", "请输入全部 8 位，每位为 0 或 1"});
        }
        return value;
    }

    void drawHelp(Screen& screen) const override {
        for (unsigned place = 0; place < 8; ++place) {
            const NamedBit* named = entry().bit(place);
            // The panel itself follows the top bits of 01 and 02, which show the compensations.
            const bool isFollowed =
                named != nullptr && (named->obeyed != Obeyed::No || (place == 7 && (cursor() == 1 || cursor() == 2)));
            const int column = 5 * (7 - static_cast<int>(place));
            screen.quote({column, helpRow, 5}, named == nullptr ? "-" : named->label,
                         aligned(Align::Centre, isFollowed ? Style() : dimmed));
        }
        screen.label({0, helpRow + 1, displayColumns},
                     {"Bits with pale names are not simulated", "名称为浅色的位未模拟"},
                     aligned(Align::Centre, dimmed));
    }
};

class PitchPage : public TablePage {
public:
    explicit PitchPage(Desk& desk) : TablePage(desk, {"Pitch error", "螺距误差"}, 150) {}

    std::string id() const override { return "pitch"; }

private:
    ParameterId idAt(int index) const override { return {index + 1, axisLetters[axis_]}; }
    SoftKey lastKey() override {
        return {{"X Y Z", "X Y Z"}, [this] { axis_ = (axis_ + 1) % 3; }};
    }
    std::optional<double> valueIn(const std::string& text) const override {
        constexpr double largestErrorMm = 9.999;
        return desk().figureIn(text, -largestErrorMm, largestErrorMm);
    }

    void drawHelp(Screen& screen) const override {
        const int spacing = 52 + 2 * static_cast<int>(axis_);
        const std::string letter(1, axisLetters[axis_]);
        const std::string count = std::to_string(spacing + 1);
        screen.quote({0, helpRow, displayColumns}, screen.in(Phrase{letter + " axis, at ", letter + " 轴，位置 "}) +
                                                       letter + "P" +
                                                       coordinateText(-(cursor() + 1) * desk().parameter(spacing)));
        screen.label({0, helpRow + 1, displayColumns},
                     axis_ == axisY ? Phrase{"Y is not simulated", "Y 轴未模拟"}
                     : !desk().bit(1, static_cast<unsigned>(axis_))
                         ? Phrase{"Not in force: see bit parameter 01", "未生效：见 01 号位参数"}
                     : cursor() >= desk().parameter(spacing + 1) || desk().parameter(spacing) <= 0
                         ? Phrase{"Not in force: see parameters " + std::to_string(spacing) + ", " + count,
                                  "未生效：见 " + std::to_string(spacing) + "、" + count + " 号参数"}
                         : Phrase{"In force once the axis is homed", "回零后生效"},
                     dimmed);
    }

    std::size_t axis_ = axisX;
};

} // namespace

void showSystemParameters(Desk& desk) {
    desk.show(std::make_shared<SystemPage>(desk));
}

void showBitParameters(Desk& desk) {
    desk.show(std::make_shared<BitPage>(desk));
}

void showPitchTable(Desk& desk) {
    desk.show(std::make_shared<PitchPage>(desk));
}

} // namespace swarf::panel::dt31
