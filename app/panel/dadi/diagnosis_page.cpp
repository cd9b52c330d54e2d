// Inputs, outputs, keys and inner values, by their diagnostic numbers.

#include "app/panel/dadi/drawing.h"

#include <numeric>

namespace swarf::panel::dadi {
namespace {

constexpr int lastInputByte = 12;
constexpr int lastOutputByte = 16;
constexpr int lastKeyByte = 29;
constexpr int lastNumber = 57;
constexpr int firstOutputPort = 101;
constexpr double sampleS = 0.004096;

// Each line names eight bits from the left, which is also the order of their ports.
const std::array<Phrase, 6> inputNames{
    {{"Start button|Spindle alarm|Three-way 1|Hold button|Chuck pedal|Three-way 2|E-stop|Tailstock pedal",
      "外启动|主轴报警|三开1|外暂停|卡盘脚踏|三开2|外急停|尾座脚踏"},
     {"X home switch|Upper limit|Y home switch|Door|Chuck clamped|Chuck open|Z home switch|Lower limit",
      "X粗定位|正限位|Y粗定位|防护门|卡盘紧|卡盘松|Z粗定位|负限位"},
     {"Y alarm|M41.I|Y ready|X ready|Z alarm|Z ready|M42.I|X alarm", "Y报警|M41.I|Y就绪|X就绪|Z报警|Z就绪|M42.I|X报警"},
     same("**|**|**|**|**|**|**|**"),
     same("T8|T3|T4|T1|T2|T5|T7|T6"),
     {"Wheel 100|Wheel Z|Wheel B|Wheel A|Wheel 10|Wheel Y|Wheel 1|Wheel X",
      "手轮100|手轮Z轴|手轮B轴|手轮A轴|手轮10|手轮Y轴|手轮1|手轮X轴"}}};
const std::array<Phrase, 4> outputNames{
    {{"M03|Turret back|Turret on|M04|Clamp chuck|M32|M05|M08", "M03|刀架反转|刀架正转|M04|卡盘紧|M32|M05|M08"},
     {"S02|Spindle brake|S01|S03|Tailstock in|Tailstock out|Open chuck|S04",
      "S02|主轴制动|S01|S03|台尾进|台尾退|卡盘松|S04"},
     {"A enable|X enable|Y enable|Z enable|M14|C enable|B enable|Buzzer",
      "A使能|X使能|Y使能|Z使能|M14|C使能|B使能|蜂鸣器"},
     {"Rapid LED|MST LED|Lock LED|Skip LED|Unclamp turret|Red lamp|Yellow lamp|Green lamp",
      "快速LED|辅助LED|机床LED|跳段LED|刀盘松|三色红|三色黄|三色绿"}}};
constexpr std::array<std::string_view, 13> keyIds{"RESET|O|N|G|P|7|8|9",
                                                  "PAGE_UP|X|Z|U|W|4|5|6",
                                                  "PAGE_DOWN|H|F|R|L|1|2|3",
                                                  "UP|RIGHT|I|J|K|MINUS|0|POINT",
                                                  "DOWN|LEFT|M|S|T|SPACE|SLASH|HASH",
                                                  "IN|OUT|CHG|ALT|INS|DEL|CAN|EOB",
                                                  "POS|PRG|OFT|ALM|SET|PAR|DGN|GRA",
                                                  "LOCK|MST_LOCK|DRY_RUN|SKIP|LIMIT|SINGLE|**|**",
                                                  "EDIT|AUTO|MDI|STEP|JOG|ZERO|**|**",
                                                  "COOLANT|TOOL|CHUCK|LUBE|CW|SPINDLE_STOP|CCW|TAILSTOCK",
                                                  "AXIS|RATE|FEED+|RAPID+|SPEED+|FEED-|RAPID-|SPEED-",
                                                  "X+|X-|Y+|Y-|Z+|Z-|RAPID|**",
                                                  "HOLD|START|**|**|**|**|**|**"};
/// The inputs that a parameter can make active when they are open.
const std::map<int, Bit> levelBits{{2, {13, 1}},  {7, {22, 0}},  {9, {2, 3}},   {10, {19, 3}}, {11, {6, 3}},
                                   {15, {4, 3}},  {16, {19, 1}}, {17, {5, 2}},  {21, {3, 2}},  {24, {1, 2}},
                                   {33, {17, 7}}, {34, {17, 2}}, {35, {17, 3}}, {36, {17, 0}}, {37, {17, 1}},
                                   {38, {17, 4}}, {39, {17, 6}}, {40, {17, 5}}};

std::string fieldOf(std::string_view list, int place) {
    for (; place > 0; --place) {
        list.remove_prefix(list.find('|') + 1);
    }
    return std::string(list.substr(0, list.find('|')));
}

std::size_t at(int index) {
    return static_cast<std::size_t>(index);
}

/// `place` counts from the left.
int portOf(int number, int place) {
    if (number <= lastInputByte) {
        return 1 + (number - 1) / 2 * 8 + place;
    }
    // The last byte has four lamps, and then the ports 127 to 130.
    return firstOutputPort + (number - lastInputByte - 1) * 8 + place - (number == lastOutputByte ? 2 : 0);
}

class DiagnosisPage : public Page {
public:
    explicit DiagnosisPage(DadiPanel& panel) : Page(panel, "diagnosis") {}

    Phrase hint() const override {
        return {"CHG: bit by bit. P, a number, IN: find. Nothing can be changed here",
                "[转换/复制]：按位查看  P加序号再[输入]：检索  此处数据不可修改"};
    }

    void draw(Screen& screen) const override {
        const IoList points = panel().control().points();
        drawTableHeads(screen);
        const int first = pageStart(number_ - 1, cellsInTable) + 1;
        for (int number = first; number < first + cellsInTable && number <= lastNumber; ++number) {
            const Slot cell = tableCell(number - 1);
            const Slot figure{cell.column + 10, cell.row, 13};
            screen.write({cell.column, cell.row, 4}, padded(number, 4));
            if (number <= lastKeyByte) {
                unsigned value = 0;
                for (int place = 0; place < 8; ++place) {
                    value = 2 * value + (isOn(points, number, place) ? 1 : 0);
                }
                drawByte(screen, figure, value, number == number_, bit_);
            } else {
                const auto value = innerValue(number).second;
                screen.quote(figure, value ? fixed(*value, 0) : "--",
                             selectedIf(number == number_, aligned(Align::Right)));
            }
        }
        drawMeaning(screen);
    }

    bool press(const std::string& key) override {
        if (const int rows = rowsMovedBy(key, cellsInTable); rows != 0) {
            number_ = movedWithin(number_ - 1, rows, lastNumber) + 1;
        } else if (bit_ && columnsMovedBy(key) != 0) {
            bit_ = static_cast<unsigned>(movedWithin(static_cast<int>(*bit_), -columnsMovedBy(key), 8));
        } else if (key == "CHG") {
            bit_ = bit_ ? std::nullopt : std::optional(7U);
        } else if (confirms(key) && panel().entry().starts_with('P')) {
            number_ =
                static_cast<int>(panel().figureIn(panel().takeEntry().substr(1), 1, lastNumber).value_or(number_));
        } else {
            return false;
        }
        return true;
    }

private:
    bool isOn(const IoList& points, int number, int place) const {
        if (number > lastOutputByte) {
            return panel().isHeld(fieldOf(keyIds.at(at(number - lastOutputByte - 1)), place));
        }
        if (number == lastOutputByte && place < 4) {
            return panel().isLit(fieldOf("RAPID|MST_LOCK|LOCK|SKIP", place));
        }
        const int port = portOf(number, place);
        const auto point = std::ranges::find(points, std::to_string(port), &IoPoint::address);
        const std::string& threeWay = panel().knob("THREE_WAY");
        const bool isActive = (point != points.end() && point->isOn) || (port == 3 && threeWay != "RUN") ||
                              (port == 6 && threeWay == "SPINDLE_STOP");
        if (number > lastInputByte || number % 2 == 0) {
            return isActive;
        }
        // The three-way switch has contacts that open.
        const bool isActiveHigh =
            port == 3 || port == 6 || (levelBits.contains(port) && panel().isSet(levelBits.at(port)));
        return isActive == isActiveHigh;
    }

    std::string nameOfBit(const Screen& screen, int place) const {
        if (number_ <= lastOutputByte) {
            return fieldOf(screen.in(number_ <= lastInputByte ? inputNames.at(at(number_ - 1) / 2)
                                                              : outputNames.at(at(number_ - lastInputByte - 1))),
                           place);
        }
        const Part* key = panel().layout().find(fieldOf(keyIds.at(at(number_ - lastOutputByte - 1)), place));
        return key == nullptr ? "**" : replaced(screen.in(key->legend), "\n", " ");
    }

    void drawMeaning(Screen& screen) const {
        if (number_ > lastKeyByte) {
            const auto [name, value] = innerValue(number_);
            screen.label(belowTable.line(0), name);
            screen.label(belowTable.line(1), value ? Phrase() : Phrase{"Not simulated", "未模拟"}, {Ink::Yellow});
            return;
        }
        screen.label(belowTable.line(0),
                     number_ > lastOutputByte  ? Phrase{"Keys: 1 is pressed", "按键状态：1 表示按下"}
                     : number_ > lastInputByte ? Phrase{"Outputs: 1 is on", "输出信号：1 表示有效"}
                     : number_ % 2 == 0
                         ? Phrase{"Inputs as the control reads them: 1 is active", "有效信号：1 表示逻辑有效"}
                         : Phrase{"Inputs at the pin: 0 is joined to 24GND", "输入信号：0 表示与 24GND 导通"});
        for (int place = 0; place < 8; ++place) {
            const std::string port = number_ <= lastInputByte ? " / UI." + std::to_string(portOf(number_, place))
                                     : number_ < lastOutputByte || (number_ == lastOutputByte && place >= 4)
                                         ? " / UO." + std::to_string(portOf(number_, place))
                                         : "";
            screen.quote({belowTable.column + place / 4 * 39, belowTable.row + 1 + place % 4, 36},
                         std::to_string(7 - place) + " " + nameOfBit(screen, place) + port,
                         selectedIf(bit_ == static_cast<unsigned>(7 - place), dimmed));
        }
    }

    /// The two words from which the encoder's counter learns the gearing.
    double encoderWord(bool isSecond) const {
        const auto whole = [&](int number) {
            return static_cast<std::uint64_t>(std::max(1.0, panel().parameters()[number]));
        };
        const std::uint64_t above = 4 * whole(SpindleTeeth) * whole(EncoderLines) - whole(EncoderTeeth);
        const std::uint64_t common = std::gcd(above, whole(EncoderTeeth));
        const std::uint64_t direct = whole(SpindleTeeth) == 1 && whole(EncoderTeeth) == 1 ? 0xC000U : 0U;
        return static_cast<double>(isSecond ? direct | ((above / common >> 8U) & 0x3F00U) |
                                                  (whole(EncoderTeeth) / common & 0xFFU)
                                            : above / common & 0xFFFFU);
    }

    std::pair<Phrase, std::optional<double>> axisValue(int index) const {
        const ControlUnit& control = panel().control();
        const std::size_t axis = dadi_t::axisOrder.at(at(index % 3));
        const double pulsesPerMm = 1000 * control.shownScale(axis) *
                                   panel().parameters()[dadi_t::Multiplier + index % 3] /
                                   panel().parameters()[dadi_t::Divisor + index % 3];
        const std::array<std::pair<Phrase, double>, 4> values{
            {{{": pulses in 4.096 ms", "轴插补输出脉冲数"},
              control.kernel().commandedPerS()[axis] * sampleS * pulsesPerMm},
             {{": pulses from machine zero", "轴输出总脉冲数"}, control.kernel().commanded()[axis] * pulsesPerMm},
             {{": where it was held, µm", "轴暂停点坐标 µm"}, 1000 * panel().notes().holdPoint[axis]},
             {{": program zero, µm", "轴程序零点 µm"}, 1000 * panel().notes().programZero[axis]}}};
        const auto& [name, value] = values.at(at(index / 3));
        return {same({axisLetters[axis]}) + name, value};
    }

    std::pair<Phrase, std::optional<double>> innerValue(int number) const {
        const Parameters& parameters = panel().parameters();
        const Wiring& wiring = panel().machine().wiring();
        const int gear = wiring.out[Out::Gear4] ? 4 : wiring.out[Out::Gear3] ? 3 : wiring.out[Out::Gear2] ? 2 : 1;
        switch (number) {
        case 30:
            return {{"Spindle encoder counts in 4.096 ms", "4.096ms 内收到的主轴编码器脉冲数"},
                    wiring.spindleRpm / 60 * sampleS * 4 * parameters[EncoderLines] * parameters[SpindleTeeth] /
                        parameters[EncoderTeeth]};
        case 31: return {{"Spindle gear", "当前模拟主轴档位"}, gear};
        case 32:
            return {{"Spindle's analogue output, mV", "主轴模拟电压 mV"},
                    panel().isSet(bits::analogueSpindle)
                        ? 10'000 * std::min(1.0, std::abs(wiring.askedRpm) / parameters[dadi_t::GearTopRpm + gear - 1])
                        : 0};
        case 33: return {{"Second analogue output, mV", "第二路模拟电压 mV"}, {}};
        case 34: return {{"Handwheel count", "手轮编码器数据"}, static_cast<double>(panel().notes().wheelClicks)};
        case 47:
            return {{"Interpolating: 1 while an axis moves", "插补状态：1 表示有轴在动"},
                    panel().control().kernel().isStill() ? 0 : 1};
        case 48: return {{"Handwheel step, µm", "手轮进给量 µm"}, 1000 * panel().stepMm()};
        case 49: return {{"EPLD word 1", "EPLD 数据1"}, encoderWord(false)};
        case 50: return {{"EPLD word 2", "EPLD 数据2"}, encoderWord(true)};
        case 51: return {{"Clock chip errors", "RTC 读写错误次数"}, {}};
        case 52: return {{"USB stick: 1 is plugged in", "USB 标志：1 表示接入"}, 1};
        case 53: return {{"SPI errors", "SPI 读写错误次数"}, {}};
        case 54: return {{"Spindle's travel in a thread's run-up", "螺纹升速主轴旋转距离"}, {}};
        case 55: return {{"Long axis's travel in a thread's run-up", "螺纹升速长轴移动坐标"}, {}};
        case 56: return {{"Spindle's travel in a thread's first period", "螺纹第一周期主轴距离"}, {}};
        case 57: return {{"Inner time, s", "内部时间 s"}, std::floor(panel().kept().poweredS)};
        default: return axisValue(number - 35);
        }
    }

    int number_ = 1;
    std::optional<unsigned> bit_; ///< while the cursor is on one
};

} // namespace

Pages diagnosisPages(DadiPanel& panel) {
    Pages pages;
    pages.push_back(std::make_unique<DiagnosisPage>(panel));
    return pages;
}

} // namespace swarf::panel::dadi
