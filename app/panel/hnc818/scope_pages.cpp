#include "app/panel/hnc818/sampler.h"

namespace swarf::panel::hnc818 {
namespace {

enum class View : std::uint8_t { Contour, Speed, Tapping };

const std::vector<Phrase> viewNames{{"Contour", "轮廓"}, {"Speed", "速度"}, {"Rigid tap", "刚性攻丝"}};
constexpr int firstSpeedChannel = 2;
constexpr int speedPairs = 5;
constexpr int tapAxisChannel = 12;
constexpr int tapSpindleChannel = 13;
constexpr double mostZoom = 256;

struct Trace {
    Phrase name;
    std::string unit;
    Ink ink = Ink::Yellow;
    std::vector<double> values;

    double peak() const {
        double most = 0;
        for (const double value : values) {
            most = std::max(most, std::abs(value));
        }
        return most;
    }
};

class ScopePage : public Page {
public:
    explicit ScopePage(Hmi& owner) : Page(owner), sampler_(owner) {}

    void tick() override { sampler_.tick(); }

    void draw(Screen& screen, Area area) const override {
        if (isSetup()) {
            drawSetup(screen, area);
            return;
        }
        const Area side = drawPane(screen, {0, area.row, 16, area.rows}, {"Type", "调试类型"});
        drawChoices(screen, side, viewNames, static_cast<int>(view_));
        screen.label(side.line(4),
                     sampler_.stopsWhenFull ? Phrase{"Storage mode", "存储式"} : Phrase{"Scope mode", "示波器方式"});
        screen.label(side.line(5), sampler_.isSampling() ? Phrase{"Sampling", "采样中"} : Phrase{"Stopped", "已停止"},
                     {sampler_.isSampling() ? Ink::Green : Ink::Dim});
        screen.quote(side.line(6), std::to_string(sampler_.points().size()) + screen.in(Phrase{" points", " 点"}));
        screen.label(side.line(7), {"10 ms apart", "间隔 10 ms"}, dimmed);
        screen.quote(side.line(9), "Y ×" + formatNumber(zoomY_));
        screen.quote(side.line(10), "X ×" + formatNumber(view_ == View::Contour ? zoomY_ : zoomX_));
        screen.paragraph({side.column, side.row + 13, side.columns, 8},
                         screen.in(Phrase{"PgUp/PgDn mode\n+ - = size\n[ ] time\n← → move\n1-5 channels",
                                          "PgUp/PgDn 方式\n+ - = 缩放\n[ ] 时间轴\n← → 移动\n1-5 通道"}),
                         dimmed);
        const Area chart{16, area.row, area.columns - 16, area.rows - 3};
        drawGrid(screen, chart);
        const std::vector<Trace> shown = traces();
        view_ == View::Contour ? drawContour(screen, chart, shown) : drawAgainstTime(screen, chart, shown);
        int row = chart.row + chart.rows + 1;
        for (const Trace& trace : shown) {
            screen.quote({17, row++, 62},
                         screen.in(trace.name) + (trace.values.empty() ? ""
                                                                       : screen.in(Phrase{"   peak ", "   峰值 "}) +
                                                                             fixed(trace.peak()) + " " + trace.unit),
                         {trace.ink});
        }
    }

    SoftKeys softKeys() override {
        return {{{"Start sample", "采样开始"},
                 [this] {
                     sampler_.start();
                     hmi.show("scope");
                 },
                 sampler_.isSampling()},
                {{"Stop sample", "采样停止"}, [this] { sampler_.stop(); }},
                hmi.keyTo("scope-setup", {"Set up", "配置"}),
                {{"Export", "导出"}, [this] { exportPoints(); }},
                {{"Params", "参数"}, [this] {
                     hmi.promptNumber(
                         {"Tap's pitch; minus if Z falls as C turns forward", "螺距（Z 向下且 C 正转时取负）"}, -100,
                         100, [this](double mm) { hmi.data().remember("scope/pitch", fixed(mm, 4)); });
                 }}};
    }

    void press(const std::string& key) override {
        if (isSetup()) {
            pressInSetup(key);
        } else if (key.starts_with("PAGE_")) {
            sampler_.stopsWhenFull = key == "PAGE_DOWN";
        } else {
            view_ = static_cast<View>(movedWithin(static_cast<int>(view_), rowsMovedBy(key), viewNames.size()));
            startShare_ =
                std::clamp(startShare_ - columnsMovedBy(key) * 0.25 / zoomX_, 0.0, std::max(0.0, 1 - 1 / zoomX_));
        }
    }

    void type(char letter) override {
        if (isSetup()) {
            Page::type(letter);
        } else if (letter == '+' || letter == '-') {
            zoomY_ = std::clamp(zoomY_ * (letter == '+' ? 2 : 0.5), 0.125, mostZoom);
        } else if (letter == '[' || letter == ']') {
            zoomX_ = std::clamp(zoomX_ * (letter == '[' ? 2 : 0.5), 0.125, mostZoom);
            startShare_ = std::min(startShare_, std::max(0.0, 1 - 1 / zoomX_));
        } else if (letter == '=') {
            zoomX_ = zoomY_ = 1;
            startShare_ = 0;
        } else if (letter >= '1' && letter < '1' + speedPairs) {
            pair_ = letter - '1';
        } else {
            hmi.notify({"The scope's keys are + - = [ ] and 1 to 5.", "示波器的快捷键为 + - = [ ] 和 1 至 5。"});
        }
    }

private:
    bool isSetup() const { return hmi.screenId() == "scope-setup"; }

    Trace traceOf(int channel, Ink ink) const {
        Trace trace{inBoth(std::to_string(channel) + ": " + letterOf(sampler_.channel(channel).axis) + " ") +
                        Sampler::nameOf(sampler_.channel(channel).quantity),
                    sampler_.unitOf(channel), ink};
        if (!sampler_.hasSignal(channel)) {
            trace.name = trace.name + Phrase{" (not simulated)", "（未模拟）"};
            return trace;
        }
        std::ranges::transform(sampler_.points(), std::back_inserter(trace.values),
                               [&](const Sampler::Point& point) { return itemAt(point.values, channel); });
        return trace;
    }

    /// How far Z has strayed from the thread since each rigid tap began; zero between taps.
    Trace tappingError() const {
        const double pitchMm = std::clamp(hmi.recalledNumber("scope/pitch", -1), -100.0, 100.0);
        Trace trace{Phrase{"Z less pitch × turns, pitch ", "同步误差，螺距 "} + formatNumber(pitchMm), "mm",
                    Ink::Yellow};
        const auto isPosition = [&](int channel, std::size_t axis) {
            return sampler_.channel(channel).axis == axis &&
                   sampler_.channel(channel).quantity <= Sampler::Quantity::ActualPosition;
        };
        if (!isPosition(tapAxisChannel, axisZ) || !isPosition(tapSpindleChannel, axisC)) {
            trace.name = {"Channels 12 and 13 must be the positions of Z and C",
                          "通道 12、13 必须配置为 Z、C 轴的位置"};
            return trace;
        }
        std::optional<double> startMm;
        for (const Sampler::Point& point : sampler_.points()) {
            const double offMm = point.values[tapAxisChannel] - pitchMm * point.values[tapSpindleChannel] / 360;
            startMm = point.isTapping ? std::optional(startMm.value_or(offMm)) : std::nullopt;
            trace.values.push_back(offMm - startMm.value_or(offMm));
        }
        return trace;
    }

    std::vector<Trace> traces() const {
        const int first = view_ == View::Contour ? 0 : firstSpeedChannel + pair_;
        return view_ == View::Tapping
                   ? std::vector{tappingError()}
                   : std::vector{traceOf(first, Ink::Yellow),
                                 traceOf(first + (view_ == View::Contour ? 1 : speedPairs), Ink::Green)};
    }

    static void drawGrid(Screen& screen, Area chart) {
        screen.frame(chart);
        for (int step = 1; step < 8; ++step) {
            const double x = chart.column + chart.columns * step / 8.0;
            const double y = chart.row + chart.rows * step / 8.0;
            screen.polyline({{x, chart.row + 0.0}, {x, chart.row + chart.rows + 0.0}}, Ink::Shade, chart);
            screen.polyline({{chart.column + 0.0, y}, {chart.column + chart.columns + 0.0, y}},
                            step == 4 ? Ink::Line : Ink::Shade, chart);
        }
    }

    void drawContour(Screen& screen, Area chart, const std::vector<Trace>& shown) const {
        std::vector<Vec3> points;
        Box box;
        for (std::size_t index = 0; index < std::min(shown[0].values.size(), shown[1].values.size()); ++index) {
            box.add(points.emplace_back(Vec3{shown[0].values[index], shown[1].values[index], 0}));
        }
        Plot plot{chart, {1, 0, 0}, {0, 1, 0}};
        plot.fit(screen, box);
        plot.widthMm /= zoomY_;
        plot.draw(screen, points, Ink::Yellow);
        screen.quote({chart.column + 1, chart.row + chart.rows, 62},
                     screen.in(Phrase{"Width ", "宽度 "}) + fixed(plot.widthMm) + " " + shown[0].unit, dimmed);
    }

    void drawAgainstTime(Screen& screen, Area chart, const std::vector<Trace>& shown) const {
        double peak = 0.001;
        for (const Trace& trace : shown) {
            peak = std::max(peak, trace.peak());
        }
        const double halfHeight = 1.1 * peak / zoomY_;
        const double count = std::max(100.0, static_cast<double>(sampler_.points().size()));
        for (const Trace& trace : shown) {
            std::vector<Vec2> cells;
            for (std::size_t index = 0; index < trace.values.size(); ++index) {
                if (const double share = (static_cast<double>(index) / count - startShare_) * zoomX_;
                    share >= 0 && share <= 1) {
                    cells.push_back({chart.column + share * chart.columns,
                                     chart.row + chart.rows * (1 - trace.values[index] / halfHeight) / 2});
                }
            }
            screen.polyline(std::move(cells), trace.ink, chart);
        }
        const double lengthS = count * Panel::tickS;
        screen.quote({chart.column + 1, chart.row + chart.rows, 62},
                     fixed(startShare_ * lengthS, 2) + " … " + fixed((startShare_ + 1 / zoomX_) * lengthS, 2) +
                         " s    ±" + fixed(halfHeight) + " " + shown[0].unit,
                     dimmed);
    }

    void drawSetup(Screen& screen, Area area) const {
        const Area table = drawPane(screen, {0, area.row, area.columns, Sampler::channelCount + 3},
                                    {"Channel  View        Axis        Data type   Name",
                                     "通道     用于        轴号        数据类型    类型名"});
        for (int index = 0; index < Sampler::channelCount; ++index) {
            const auto [axis, quantity] = sampler_.channel(index);
            const int row = table.row + 1 + index;
            screen.write({1, row, 4}, std::to_string(index), dimmed);
            screen.label({10, row, 11},
                         viewNames.at(index < firstSpeedChannel ? 0
                                      : index < tapAxisChannel  ? 1
                                                                : 2),
                         dimmed);
            screen.write({22, row, 8}, std::to_string(axis) + " (" + letterOf(axis) + ")",
                         cursorStyle(index == row_ && column_ == 0));
            screen.write({34, row, 8}, std::to_string(static_cast<int>(quantity)),
                         cursorStyle(index == row_ && column_ == 1));
            screen.quote({46, row, 33},
                         screen.in(Sampler::nameOf(quantity) +
                                   (sampler_.hasSignal(index) ? Phrase() : Phrase{" (no signal)", "（无信号）"})));
        }
        drawFootnote(
            screen, area,
            {"Types: 1 and 2 commanded and actual position, 3 following error, 4 and 5 commanded and actual speed, 6 "
             "load current, which Swarf's drives do not have. Axis 5 is the spindle, unless a C axis is fitted. "
             "Lengths are the slide's, so a lathe's X is a radius.",
             "数据类型：1 指令位置，2 实际位置，3 跟随误差，4 指令速度，5 实际速度，6 负载电流（Swarf "
             "的驱动器没有此信号）。"
             "未装 C 轴时，5 号轴即主轴。长度为滑板的实际位移，因此车床的 X 为半径值。"},
            5);
    }

    void pressInSetup(const std::string& key) {
        row_ = movedWithin(row_, rowsMovedBy(key), Sampler::channelCount);
        column_ = movedWithin(column_, columnsMovedBy(key), 2);
        if (key == "ENTER" && column_ == 0) {
            hmi.promptWhole({"Axis number", "轴号"}, 0, static_cast<int>(axisCount) - 1, [this](int axis) {
                sampler_.configure(row_, {static_cast<std::size_t>(axis), sampler_.channel(row_).quantity});
            });
        } else if (key == "ENTER") {
            hmi.promptWhole({"Data type", "数据类型"}, 1, 6, [this](int type) {
                sampler_.configure(row_, {sampler_.channel(row_).axis, static_cast<Sampler::Quantity>(type)});
            });
        }
    }

    void exportPoints() {
        if (sampler_.points().empty()) {
            hmi.notify({"Nothing has been sampled.", "没有采样数据。"});
            return;
        }
        hmi.prompt({"File name", "文件名"}, [this](const std::string& name) {
            if (hmi.disks().write({Folder::Temporary, name}, sampler_.csv(), false)) {
                hmi.notify(Phrase{"Saved: ", "已保存："} + folderName(Folder::Temporary) + "/" + name);
            }
        });
    }

    Sampler sampler_;
    View view_ = View::Contour;
    int pair_ = 0;
    int row_ = 0;
    int column_ = 0;
    double zoomX_ = 1;
    double zoomY_ = 1;
    double startShare_ = 0; ///< of the record, at the chart's left edge
};

} // namespace

void addScopePages(Hmi& hmi) {
    hmi.addPage(std::make_unique<ScopePage>(hmi), {"scope", "scope-setup"});
}

} // namespace swarf::panel::hnc818
