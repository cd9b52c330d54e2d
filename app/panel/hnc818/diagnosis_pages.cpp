#include "app/panel/hnc818/hmi.h"
#include "core/catalogue/parameters.h"

namespace swarf::panel::hnc818 {
namespace {

constexpr int historyRows = 22;

void drawFacts(Screen& screen, Area area, const std::vector<std::pair<Phrase, Phrase>>& facts, int cursor) {
    for (int index = 0; index < std::ssize(facts); ++index) {
        const auto& [name, value] = itemAt(facts, index);
        screen.label({area.column + 1, area.row + 1 + 2 * index, 26}, name, dimmed);
        screen.quote({area.column + 28, area.row + 1 + 2 * index, cursor < 0 ? 48 : 16}, screen.in(value),
                     cursorStyle(index == cursor));
    }
}

std::string stamped(std::int64_t epochS) {
    return dateText(epochS) + " " + timeText(epochS) + "  ";
}

class AlarmPage : public Page {
public:
    using Page::Page;

    void enter() override { row_ = 0; }

    void draw(Screen& screen, Area area) const override {
        hmi.screenId() == "history" ? drawHistory(screen, area) : drawActive(screen, area);
    }

    SoftKeys softKeys() override { return diagnosisMenu(hmi); }

    void press(const std::string& key) override {
        row_ = hmi.screenId() == "history"
                   ? movedWithin(row_, rowsMovedBy(key, historyRows), hmi.kept().history.size())
                   : movedWithin(row_, rowsMovedBy(key, 9), hmi.control().alarms().active().size());
    }

private:
    void drawActive(Screen& screen, Area area) const {
        const ControlUnit& control = hmi.control();
        const auto& active = control.alarms().active();
        const Area list = drawPane(screen, {0, area.row, area.columns, 10}, {"Number  Alarm", "报警号  报警信息"});
        const Area help =
            drawPane(screen, {0, area.row + 10, area.columns, area.rows - 11}, {"Cause and remedy", "原因与对策"});
        drawFootnote(screen, area,
                     {"The manual numbers no alarms: the numbers are Swarf's.",
                      "说明书未给出报警号，这里的编号是 Swarf 自定的。"},
                     1);
        if (active.empty()) {
            screen.label(list.line(0), {"No alarms", "无报警"}, dimmed);
            return;
        }
        std::vector<Phrase> names;
        for (const ActiveAlarm& alarm : active) {
            const Phrase line =
                alarm.where.line > 0 ? Phrase{"   line ", "   行 "} + std::to_string(alarm.where.line) : Phrase();
            names.push_back(inBoth(alarm.code + "    ") + alarmTitleOf(control, alarm.code, alarm.message.text()) +
                            line);
        }
        const int row = movedWithin(row_, 0, active.size());
        drawChoices(screen, list, names, row);
        const int used = screen.paragraph(help, screen.in(alarmDetailOf(control, itemAt(active, row))), {Ink::Red});
        if (const AlarmEntry* entry = alarmEntryOf(control, itemAt(active, row).code)) {
            screen.paragraph({help.column, help.row + used + 1, help.columns, help.rows - used - 1},
                             screen.in(entry->cause) + "\n" + screen.in(entry->remedy));
        }
    }

    void drawHistory(Screen& screen, Area area) const {
        const Area list =
            drawPane(screen, area, {"Time                 Number  Alarm", "时间                 报警号  报警信息"});
        // The control stamps its alarms by the clock as it was before anyone set it.
        const std::int64_t shiftS = std::llround(std::clamp(hmi.recalledNumber("clock", 0), -1e11, 1e11));
        std::vector<Phrase> names;
        for (const auto& [code, text, epochS] : hmi.kept().history) {
            names.push_back(inBoth(stamped(epochS + shiftS) + code + "    ") + alarmTitleOf(hmi.control(), code, text));
        }
        if (names.empty()) {
            screen.label(list.line(0), {"No alarms", "无报警"}, dimmed);
        }
        drawChoices(screen, list, names, row_);
    }

    int row_ = 0;
};

class StatisticsPage : public Page {
public:
    using Page::Page;

    void enter() override { row_ = 0; }

    void draw(Screen& screen, Area area) const override {
        if (hmi.screenId() == "log") {
            drawLog(screen, area);
            return;
        }
        const KeptState& kept = hmi.kept();
        const double poweredS = std::clamp(kept.poweredS - hmi.recalledNumber("powered-since", 0), 0.0, kept.poweredS);
        drawFacts(screen, drawPane(screen, area, {"Run statistics", "运行统计"}),
                  {{{"Parts made", "完成件数"}, inBoth(std::to_string(kept.parts))},
                   {{"Parts wanted", "需求件数"}, inBoth(fixed(wantedParts(), 0))},
                   {{"Parts to go", "剩余件数"},
                    inBoth(fixed(std::max(0.0, wantedParts() - static_cast<double>(kept.parts)), 0))},
                   {{"This run", "本次加工时间"}, inBoth(clockText(hmi.control().cycleTimeS()))},
                   {{"All runs", "累计加工时间"}, inBoth(clockText(kept.runS))},
                   {{"Switched on", "累计上电时间"}, inBoth(clockText(poweredS))}},
                  isPresetting_ ? row_ : -1);
        drawFootnote(screen, area,
                     {"M64 counts a part. Nothing stops when the wanted number is reached.",
                      "M64 计件。达到需求件数时不会停机。"});
    }

    SoftKeys softKeys() override {
        const bool isLog = hmi.screenId() == "log";
        const auto showStatistics = [this](bool presets) {
            if (!presets || hmi.hasLevel(machineBuilderLevel)) {
                isPresetting_ = presets;
                hmi.show("statistics");
            }
        };
        return {{{"Run stats", "运行统计"}, [=] { showStatistics(false); }, !isLog && !isPresetting_},
                {{"Preset", "预设"}, [=] { showStatistics(true); }, !isLog && isPresetting_},
                {{"Zero", "清零"}, [this] { clear(); }},
                hmi.keyTo("log", {"Log", "日志"})};
    }

    void leave() override { isPresetting_ = false; }

    void press(const std::string& key) override {
        if (hmi.screenId() == "log") {
            log_ = movedWithin(log_, rowsMovedBy(key), 3);
            row_ = pageStart(movedWithin(row_, key.starts_with("PAGE_") ? rowsMovedBy(key, historyRows) : -row_,
                                         hmi.logged(static_cast<Log>(log_)).size()),
                             historyRows);
            return;
        }
        row_ = movedWithin(row_, rowsMovedBy(key), 2);
        if (key == "ENTER" && isPresetting_) {
            hmi.promptWhole({"Parts", "件数"}, 0, 99'999'999, [this](int count) {
                row_ == 0 ? hmi.data().setParts(count) : hmi.data().remember("wanted-parts", std::to_string(count));
            });
        }
    }

private:
    double wantedParts() const { return hmi.recalledNumber("wanted-parts", 0); }

    void clear() {
        if (hmi.hasLevel(machineBuilderLevel) && hmi.accepted(hmi.control().carryOut(Function::ClearTime))) {
            hmi.data().setParts(0);
            hmi.data().remember("wanted-parts", {});
            hmi.data().remember("powered-since", fixed(hmi.kept().poweredS));
            hmi.log(Log::Settings, {"Statistics zeroed", "加工统计清零"});
        }
    }

    void drawLog(Screen& screen, Area area) const {
        drawChoices(screen, drawPane(screen, {0, area.row, 12, area.rows}, {"Log", "日志类型"}),
                    {{"Runs", "加工"}, {"Files", "文件"}, {"Settings", "设置"}}, log_);
        const Area list =
            drawPane(screen, {12, area.row, area.columns - 12, area.rows}, {"Newest first", "最新的在前"});
        const auto entries = hmi.logged(static_cast<Log>(log_));
        for (int row = 0; row < list.rows && row_ + row < std::ssize(entries); ++row) {
            const auto& [epochS, text] = itemAt(entries, row_ + row);
            screen.quote(list.line(row), stamped(epochS) + screen.in(text));
        }
    }

    int row_ = 0;
    int log_ = 0;
    bool isPresetting_ = false;
};

class VersionPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        std::string axes;
        for (const std::size_t axis : axesOf(hmi.control())) {
            axes += letterOf(axis) + " ";
        }
        drawFacts(screen, drawPane(screen, area, {"System", "系统信息"}),
                  {{{"Model", "型号"},
                    hmi.isLathe() ? Phrase{"HNC-818, T series", "HNC-818 T 系列"}
                                  : Phrase{"HNC-818, M series", "HNC-818 M 系列"}},
                   {{"Software", "系统软件"}, Phrase{"Swarf's simulation, ", "Swarf 仿真，"} + hmi.kept().controller},
                   {{"Axes", "坐标轴"}, inBoth(axes)},
                   {{"Interpolation cycle", "插补周期"}, inBoth(formatNumber(1000 * Kernel::cycleS) + " ms")},
                   {{"Programs on the disk", "系统盘程序数"},
                    inBoth(std::to_string(hmi.disks().files(Folder::Programs).size()))}},
                  -1);
        drawFootnote(screen, area,
                     {"None of the maker's software runs here, so there is no firmware version.",
                      "这里不运行厂家的任何软件，因此没有固件版本号。"});
    }

    SoftKeys softKeys() override { return diagnosisMenu(hmi); }
};

} // namespace

void addDiagnosisPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<AlarmPage>(hmi), {"alarms", "history"});
    hmi.addPage(std::make_unique<StatisticsPage>(hmi), {"statistics", "log"});
    hmi.addPage(std::make_unique<VersionPage>(hmi), {"version"});
}

} // namespace swarf::panel::hnc818
