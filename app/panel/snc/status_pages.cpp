#include "app/panel/snc/status_pages.h"

#include "core/base/text.h"
#include "core/controllers/snc-mc/parameters.h"

#include <fmt/format.h>

#include <ranges>

namespace swarf::panel::snc {
namespace {

constexpr std::size_t axesWithButtons = 3;
constexpr int lastAddressByte = 39;
constexpr int flagCount = 32;

Phrase alike(const std::string& text) {
    return {text, text};
}

std::string lettersOfAxes(const std::vector<std::size_t>& axes) {
    std::string letters;
    for (const std::size_t axis : axes) {
        letters += std::string(letters.empty() ? "" : " ") + axisLetters[axis];
    }
    return letters;
}

/// The run's last MSG; without one, the last thing that Swarf had to assume in it.
std::string messageOf(const Screen& screen, const ControlUnit& control) {
    std::string warning;
    for (const Event& event : std::views::reverse(control.remarks())) {
        const auto& [severity, message] = std::get<Remark>(event.body);
        if (message.pattern() == "message: %1") {
            return message.text([](const char*) { return "%1"; });
        }
        warning = warning.empty() && severity == Severity::Warning ? "Swarf: " + screen.in(message) : warning;
    }
    return warning;
}

Phrase stateOf(const ProgramRunner::ChannelView& channel, RunState run) {
    if (channel.hasEnded) {
        return {"Ended", "已结束"};
    }
    if (!channel.awaited) {
        return nameOf(run == RunState::Stopped && channel.number != 0 ? RunState::Running : run);
    }
    const std::string number = std::to_string(channel.awaited->number);
    switch (channel.awaited->kind) {
    case ChannelCommand::Kind::AwaitFlag: return {"Waits for P" + number, "等待信号 P" + number};
    case ChannelCommand::Kind::AwaitChannel: return {"Waits for L" + number, "等待通道 L" + number};
    default: return {"Waits for " + channel.awaited->name, "等待 " + channel.awaited->name};
    }
}

} // namespace

void HomePage::draw(Screen& screen, Area area) const {
    const Parameters& parameters = hmi().kept().memory.parameters;
    screen.label(area.line(1), {"MC motion controller", "MC 系列运动控制器"},
                 {Ink::Accent, Ink::None, Align::Centre, 2});
    const bool isLinked = control().drives().isConnected();
    const std::vector<std::pair<Phrase, Phrase>> facts{
        {{"Controller's address", "控制器 IP 地址"}, alike("192.168.1." + formatNumber(parameters[lastAddressByte]))},
        {{"Axes", "轴"}, alike(lettersOfAxes(hmi().axes()))},
        {{"Channels", "通道数"}, alike(std::to_string(control().configuration().dialect.channels.count))},
        {{"Spindle", "主轴"},
         parameters[snc_mc::ServoSpindle] != 0 ? Phrase{"Servo", "伺服主轴"} : Phrase{"Analogue", "模拟主轴"}},
        {{"Servo bus", "伺服总线"}, isLinked ? Phrase{"Running", "正常"} : Phrase{"Down", "中断"}},
        {{"Date", "日期"}, alike(dateText(hmi().clockS()))}};
    const int middle = area.column + area.columns / 2;
    screen.fill({middle - 28, area.row + 4, 56, 8}, Ink::Shade, Ink::Line);
    int row = area.row + 5;
    for (const auto& [name, value] : facts) {
        screen.label({middle - 26, row, 24}, name, aligned(Align::Right, dimmed));
        screen.quote({middle + 1, row++, 26}, screen.in(value));
    }
    screen.paragraph(
        {area.column + 8, row + 2, area.columns - 16, 5},
        screen.in(Phrase{
            "This stands for PC-HMI, the program with which the controller is set up from a PC. Its switches and "
            "procedures are the manual's; the layout, and the pages that the manual does not name, are Swarf's. The "
            "controller's own touch screen is drawn by each machine builder, and will look different. The Ethernet "
            "link is not simulated, and never fails.",
            "此界面代表在电脑上调试控制器所用的 PC-HMI 软件。开关和操作步骤依据手册，布局及手册未提到的页面由 "
            "Swarf 自定。控制器自身的触摸屏画面由设备厂商设计，与此不同。以太网连接未模拟，不会中断。"}),
        dimmed);
}

Phrase AxesPage::guidance() const {
    const std::string letter(1, axisLetters[hmi().chosenAxis()]);
    switch (hmi().mode()) {
    case Mode::Home:
        return {"Set zero: axis " + letter + ". Set machine zero makes its present place the machine's zero.",
                "设置零点：" + letter + " 轴。【设置机床零点】把该轴的当前位置设为机床零点。"};
    case Mode::Jog: return {"An axis moves for as long as its button is held.", "按住轴按键，轴即连续移动。"};
    case Mode::Step: return {"Each press moves an axis by one step.", "每按一次轴按键，轴移动一个步长。"};
    default:
        return hmi().pendantChoosesAxis()
                   ? Phrase{"The pendant's switch chooses the axis (P002.0).", "由手持盒的轴选开关选轴（P002.0）。"}
                   : Phrase{"The buttons below choose the axis (P002.0).", "由下方按钮选轴（P002.0）。"};
    }
}

void AxesPage::draw(Screen& screen, Area area) const {
    PositionPage::draw(screen, {area.column, area.row, area.columns, area.rows - 2});
    const Slot bar = area.line(area.rows - 1);
    if (hmi().mode() >= Mode::Home) {
        screen.label(bar, guidance(), accented);
    } else {
        screen.quote(bar, messageOf(screen, control()), accented);
    }
}

std::vector<std::size_t> AxesPage::shownAxes() const {
    std::vector<std::size_t> axes = hmi().axes();
    axes.erase(axes.begin(), axes.begin() + static_cast<std::ptrdiff_t>(firstAxis_ < axes.size() ? firstAxis_ : 0));
    axes.resize(std::min(axes.size(), axesWithButtons));
    return axes;
}

void AxesPage::addAxisChoice(std::vector<SoftKey>& keys) {
    for (const std::size_t axis : shownAxes()) {
        const std::string letter(1, axisLetters[axis]);
        keys.push_back(
            {{"Axis " + letter, letter + " 轴"}, [this, axis] { hmi().chooseAxis(axis); }, hmi().chosenAxis() == axis});
    }
}

void AxesPage::addDirections(std::vector<SoftKey>& keys) {
    for (const std::size_t axis : shownAxes()) {
        for (const int way : {-1, 1}) {
            const std::string key = "F" + std::to_string(keys.size() + 1);
            keys.push_back({alike(axisLetters[axis] + std::string(way < 0 ? "-" : "+")),
                            [this, key, axis, way] { hmi().moveByKey(key, axis, way); }});
        }
    }
}

SoftKey AxesPage::stepKey() {
    return {{"Next step size", "切换步长"}, [this] {
                const bool isLongest =
                    hmi().stepMm() > (hmi().mode() == Mode::Handwheel && hmi().bit(1, 2) ? 0.05 : 0.5);
                hmi().setStep(isLongest ? 0.001 : std::round(hmi().stepMm() * 10'000) / 1000);
            }};
}

void AxesPage::setZero() {
    if (hmi().accepted(control().setZero(hmi().chosenAxis()))) {
        hmi().notify({"The zero is set. Work offsets and soft limits count from it, so check them.",
                      "零点已设置。工件零点偏置和软限位都以它为基准，请重新核对。"});
    }
}

std::vector<SoftKey> AxesPage::softKeys() {
    const Mode mode = hmi().mode();
    if (mode < Mode::Home) {
        return PositionPage::softKeys();
    }
    std::vector<SoftKey> keys;
    const bool hasAxisButtons = mode != Mode::Handwheel || !hmi().pendantChoosesAxis();
    if (mode == Mode::Jog || mode == Mode::Step) {
        addDirections(keys);
    } else if (hasAxisButtons) {
        addAxisChoice(keys);
    }
    keys.resize(softKeyCount);
    if (mode == Mode::Home) {
        keys[4] = {{"Set machine zero", "设置\n机床零点"}, [this] { setZero(); }};
        keys[6] = {{"Go to zero", "回零"}, [this] { hmi().accepted(control().home(hmi().chosenAxis())); }};
    } else if (mode == Mode::Jog) {
        keys[6] = {{"Rapid", "快速"}, [this] { hmi().toggleFast(); }, hmi().isFast()};
    } else if (mode == Mode::Step || !hmi().pendantChoosesStep()) {
        keys[6] = stepKey();
    }
    if (const std::size_t count = hmi().axes().size(); count > axesWithButtons && hasAxisButtons) {
        keys[7] = {{"More axes", "其他轴"}, [this, count] {
                       firstAxis_ = firstAxis_ + axesWithButtons < count ? firstAxis_ + axesWithButtons : 0;
                   }};
    }
    return keys;
}

std::vector<SoftKey> PlcSignalPage::softKeys() {
    return {{{"Page up", "上页"}, [this] { press("PAGE_UP"); }},
            {{"Page down", "下页"}, [this] { press("PAGE_DOWN"); }}};
}

void ChannelPage::draw(Screen& screen, Area area) const {
    const ProgramRunner* runner = control().runner();
    const auto views = runner != nullptr ? runner->channelViews() : std::vector<ProgramRunner::ChannelView>();
    const auto cell = [&](int row, int column, int columns) {
        return Slot{area.column + column, area.row + row, columns};
    };
    screen.label(cell(0, 0, 8), {"Channel", "通道"}, dimmed);
    screen.label(cell(0, 9, 14), {"Axes (P022)", "轴（P022）"}, dimmed);
    screen.label(cell(0, 24, 18), {"State", "状态"}, dimmed);
    screen.label(cell(0, 43, 14), {"Program", "程序"}, dimmed);
    screen.label(cell(0, 58, 14), {"Block", "程序段"}, dimmed);
    const Parameters& parameters = hmi().kept().memory.parameters;
    for (int number = 0; number <= control().configuration().dialect.channels.count; ++number) {
        const int row = number + 1;
        std::vector<std::size_t> axes = hmi().axes();
        std::erase_if(axes, [&](std::size_t axis) {
            return snc_mc::ofAxis(parameters, snc_mc::AxisChannel, snc_mc::numberOfAxis(parameters, axis)) != number;
        });
        screen.label(cell(row, 0, 8), number == 0 ? Phrase{"Main", "主通道"} : alike("L" + std::to_string(number)),
                     accented);
        screen.quote(cell(row, 9, 14), lettersOfAxes(axes));
        const auto view = std::ranges::find(views, number, &ProgramRunner::ChannelView::number);
        if (view == views.end()) {
            screen.label(cell(row, 24, 18), {"Idle", "空闲"}, dimmed);
            continue;
        }
        screen.quote(cell(row, 24, 18), screen.in(stateOf(*view, control().runState())),
                     {view->hasEnded  ? Ink::Dim
                      : view->awaited ? Ink::Yellow
                                      : Ink::Green});
        const SourceFile& file = runner->library().file(view->where.file);
        if (const int line = view->where.line; line > 0 && line <= file.lineCount()) {
            screen.quote(cell(row, 43, 14), fmt::format("{}:{}", nameOf(file), line));
            screen.quote(cell(row, 58, area.columns - 58), file.line(line));
        }
    }
    const int row = area.rows - 2;
    screen.label(cell(row, 0, 12), {"Flags P0-31", "信号 P0-31"}, dimmed);
    for (int flag = 0; flag < flagCount; ++flag) {
        const bool isSet = runner != nullptr && runner->flags().contains(flag);
        screen.write(cell(row, 13 + 2 * flag + flag / 8 * 2, 1), isSet ? "1" : "0",
                     isSet ? Style{Ink::Paper, Ink::Green} : dimmed);
    }
    if (hmi().isOn(Setting::ChannelMask)) {
        screen.label(area.line(row + 1),
                     {"The channel mask is on: M190 to M198 do nothing", "多通道屏蔽已打开：M190 至 M198 无效"},
                     {Ink::Yellow});
    }
}

} // namespace swarf::panel::snc
