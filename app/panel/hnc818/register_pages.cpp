#include "app/panel/hnc818/signals.h"
#include "core/base/text.h"

namespace swarf::panel::hnc818 {
namespace {

constexpr int registerRows = 16;
constexpr int registerCount = 48;
constexpr std::string_view areas = "XYFGRB";

const Phrase addressNote{"The values are the machine's. The addresses are Swarf's own: the manual has no map.",
                         "数值来自机床的实际信号；地址是 Swarf 自定的，说明书没有地址表。"};

void drawSignal(Screen& screen, Slot slot, const Signal& signal) {
    screen.quote({slot.column, slot.row, 7}, signal.address(), dimmed);
    const int width = signal.bit ? 3 : 6;
    screen.quote({slot.column + 7, slot.row, width}, std::to_string(signal.value),
                 signal.bit && signal.value != 0 ? Style{Ink::Paper, Ink::Green, Align::Centre}
                                                 : Style{Ink::Text, Ink::Shade, Align::Centre});
    screen.quote({slot.column + 8 + width, slot.row, slot.columns - 8 - width}, screen.in(signal.name));
}

class IoPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const std::vector<Signal> signals = signalsOf(hmi);
        for (const int side : {0, 1}) {
            const Area pane = drawPane(screen, {40 * side, area.row, 40, registerRows + 4},
                                       (side == 0 ? Phrase{"X: inputs", "X：输入"} : Phrase{"Y: outputs", "Y：输出"}) +
                                           "   " + std::to_string(page_ + 1) + "/" + std::to_string(pageCount()));
            for (const Signal& signal : signals) {
                if (signal.area == "XY"[side] && signal.index / 2 == page_) {
                    drawSignal(screen, pane.line(1 + signal.index % 2 * 9 + *signal.bit), signal);
                }
            }
        }
        drawFootnote(screen, area, addressNote);
    }

    SoftKeys softKeys() override { return diagnosisMenu(hmi); }
    void press(const std::string& key) override { page_ = movedWithin(page_, rowsMovedBy(key, 1), pageCount()); }

private:
    std::size_t pageCount() const {
        const IoList points = hmi.control().points();
        return static_cast<std::size_t>(std::ranges::count(points, true, &IoPoint::isInput) + 15) / 16;
    }

    int page_ = 0;
};

class RegisterPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        static const std::vector<Phrase> kinds{{"X in", "X 输入"},          {"Y out", "Y 输出"},
                                               {"F from CNC", "F 来自CNC"}, {"G to CNC", "G 送往CNC"},
                                               {"R relays", "R 继电器"},    {"B retained", "B 断电保护"}};
        drawChoices(screen, drawPane(screen, {0, area.row, 13, registerRows + 4}, {"Register", "寄存器"}), kinds, kind_,
                    !isInList_);
        const std::vector<Signal> signals = signalsOf(hmi);
        const int width = letter() == 'B' ? 67 : 28;
        const Area list = drawPane(screen, {13, area.row, width, registerRows + 4}, {"Value", "值"});
        for (int index = pageStart(row_, registerRows); index < pageStart(row_, registerRows) + registerRows; ++index) {
            const int at = list.row + 1 + index % registerRows;
            const std::int64_t value = letter() == 'B' ? retained(index) : registerValue(signals, letter(), index);
            screen.write({list.column, at, 5}, letter() + std::to_string(index), dimmed);
            screen.quote({list.column + 5, at, std::min(list.columns - 5, 34)},
                         registerText(value, base_, bitsIn(letter())),
                         cursorStyle(index == row_, isInList_, Align::Right));
        }
        if (letter() == 'B') {
            drawFootnote(screen, area,
                         {"→ and Enter edit a B register. It is kept through power-off, but Swarf's logic reads none.",
                          "按 → 和 Enter 可编辑 B 寄存器。其值断电保持，但 Swarf 的逻辑不使用它。"});
            return;
        }
        const Area bits =
            drawPane(screen, {41, area.row, 39, registerRows + 4}, inBoth(letter() + std::to_string(row_)));
        int row = 1;
        for (const Signal& signal : signals) {
            if (signal.area == letter() && signal.index == row_) {
                drawSignal(screen, bits.line(row++), signal);
            }
        }
        drawFootnote(screen, area, addressNote);
    }

    SoftKeys softKeys() override {
        const auto baseKey = [this](Phrase label, int base) {
            return SoftKey{std::move(label), [this, base] { base_ = base; }, base_ == base};
        };
        SoftKeys keys{baseKey({"Binary", "二进制"}, 2),
                      baseKey({"Decimal", "十进制"}, 10),
                      baseKey({"Hex", "十六进制"}, 16),
                      {{"Find", "查找"}, [this] {
                           hmi.prompt({"Register, such as G16", "寄存器，如 G16"}, [this](auto& text) { find(text); });
                       }}};
        if (letter() == 'G') {
            keys.push_back({{"System", "系统"}, [this] { typeWithAlt('S'); }, row_ < firstChannelRegister});
            keys.push_back({{"Channel", "通道"},
                            [this] { typeWithAlt('C'); },
                            pageStart(row_, registerRows) == firstChannelRegister});
            keys.push_back({{"Axis", "轴"}, [this] { typeWithAlt('A'); }, row_ >= firstAxisRegister});
        }
        return keys;
    }

    void press(const std::string& key) override {
        if (columnsMovedBy(key) != 0) {
            isInList_ = key == "RIGHT";
        } else if (key == "ENTER" && letter() == 'B') {
            hmi.promptWhole(inBoth("B" + std::to_string(row_)), std::numeric_limits<int>::min(),
                            std::numeric_limits<int>::max(), [this](int value) {
                                hmi.data().remember(keyOfRetained(row_), value == 0 ? "" : std::to_string(value));
                            });
        } else if (key == "ENTER") {
            hmi.notify({"Only the B registers can be edited.", "只有 B 寄存器可以编辑。"});
        } else if (isInList_ || key.starts_with("PAGE_")) {
            row_ = movedWithin(row_, rowsMovedBy(key, registerRows), registerCount);
        } else {
            kind_ = movedWithin(kind_, rowsMovedBy(key), areas.size());
            row_ = 0;
        }
    }

    void typeWithAlt(char key) override {
        if (letter() == 'G' && contains("SCA", {&key, 1})) {
            row_ = key == 'S' ? 0 : key == 'C' ? firstChannelRegister : firstAxisRegister;
        } else {
            Page::typeWithAlt(key);
        }
    }

private:
    static std::string keyOfRetained(int index) { return "register/B" + std::to_string(index); }
    char letter() const { return itemAt(areas, kind_); }
    int retained(int index) const { return wholeNumberIn(hmi.recalled(keyOfRetained(index))).value_or(0); }

    void find(const std::string& text) {
        const std::size_t named = areas.find(text[0]);
        const int index = wholeNumberIn(text.substr(named == std::string_view::npos ? 0 : 1)).value_or(-1);
        if (index < 0 || index >= registerCount) {
            hmi.notify(
                {"The registers are X, Y, F, G, R and B, from 0 to 47.", "寄存器为 X、Y、F、G、R、B，编号 0 至 47。"});
            return;
        }
        kind_ = named == std::string_view::npos ? kind_ : static_cast<int>(named);
        row_ = index;
        isInList_ = true;
    }

    int kind_ = 0;
    int row_ = 0;
    int base_ = 2;
    bool isInList_ = false;
};

class VariablePage : public Page {
public:
    explicit VariablePage(Hmi& owner) : Page(owner) {
        for (const auto& [first, last] : {std::pair{50, 199}, {1000, 1098}, {1191, 1191}, {50'000, 54'999}}) {
            for (int number = first; number <= last; ++number) {
                if (first != 1000 || number % 10 != 9) {
                    numbers_.push_back(number);
                }
            }
        }
    }

    void draw(Screen& screen, Area area) const override {
        const int first = pageStart(row_, inPage);
        for (int column = 0; column < 3; ++column) {
            const Area pane = drawPane(screen, {1 + 26 * column, area.row, 26, rows + 1}, {"Variable", "宏变量"});
            for (int row = 0, index = first + column * rows; row < rows && index < std::ssize(numbers_);
                 ++row, ++index) {
                screen.write({pane.column, pane.row + row, 7}, "#" + std::to_string(itemAt(numbers_, index)), dimmed);
                screen.quote({pane.column + 7, pane.row + row, 17}, fixed(valueOf(itemAt(numbers_, index)), 4),
                             cursorStyle(index == row_, true, Align::Right));
            }
        }
        drawFootnote(
            screen, area,
            {"Swarf shows the global and user variables, and the positions from #1000; not the locals or the other "
             "system variables.",
             "Swarf 显示全局变量、用户变量和 #1000 起的位置变量，不显示局部变量和其他系统变量。"});
    }

    SoftKeys softKeys() override {
        return {{{"Find", "查找"}, [this] {
                     hmi.promptWhole({"Variable's number", "宏变量编号"}, 0, 99'999,
                                     [this](int number) { find(number); });
                 }}};
    }

    void press(const std::string& key) override {
        row_ = movedWithin(row_, rowsMovedBy(key, inPage) + rows * columnsMovedBy(key), numbers_.size());
    }

    void type(char /*letter*/) override {
        hmi.notify({"Variables are only shown here; set them in MDI.", "此处只能查看；请在 MDI 中给变量赋值。"});
    }

private:
    static constexpr int rows = 20;
    static constexpr int inPage = 3 * rows;

    double valueOf(int number) const {
        const ControlUnit& control = hmi.control();
        const auto axis = static_cast<std::size_t>(number % 10);
        if (number < 1000 || number >= 1100 || axis >= axisCount) {
            return entryOr0(hmi.kept().memory.variables.numbered, number);
        }
        const Position& zero =
            number < 1040 ? control.workOrigin() : entryOr0(hmi.kept().memory.workOffsets, (number - 1040) / 10);
        // On a mill, the work zero's variable leaves the tool's length out.
        const double lengthMm = number / 10 == 103 && !hmi.isLathe() && axis <= axisZ
                                    ? (control.modes().toolOffsetMm + Vec3{0, 0, control.modes().lengthOffsetMm})[axis]
                                    : 0;
        return number < 1030 ? positionOf(control, number < 1020 ? Coordinates::Machine : Coordinates::Work, axis)
                             : (zero[axis] - lengthMm) * control.shownScale(axis);
    }

    void find(int number) {
        const auto found = std::ranges::find(numbers_, number);
        if (found == numbers_.end()) {
            hmi.notify({"Swarf does not show that variable.", "Swarf 不显示该变量。"});
        } else {
            row_ = static_cast<int>(found - numbers_.begin());
        }
    }

    std::vector<int> numbers_;
    int row_ = 0;
};

} // namespace

void addRegisterPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<IoPage>(hmi), {"io"});
    hmi.addPage(std::make_unique<RegisterPage>(hmi), {"registers"});
    hmi.addPage(std::make_unique<VariablePage>(hmi), {"variables"});
}

} // namespace swarf::panel::hnc818
