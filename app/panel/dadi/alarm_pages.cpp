// The alarms that are showing, and their log.

#include "app/panel/dadi/captions.h"
#include "app/panel/dadi/drawing.h"

namespace swarf::panel::dadi {
namespace {

constexpr int logRows = 18;

/// A page that knows the builder's own alarm texts, as they were at power-on.
class AlarmPage : public Page {
public:
    AlarmPage(DadiPanel& panel, std::string id)
        : Page(panel, std::move(id)), captions_(captionsIn(panel.recalled(alarmCaptions))) {}

protected:
    Phrase titleOf(const std::string& code, const std::string& text) const {
        constexpr int firstUserAlarm = 200;
        const auto own = captions_.find(wholeNumberIn(code).value_or(0));
        return own != captions_.end() && own->first >= firstUserAlarm ? same(own->second)
                                                                      : alarmTitleOf(panel().control(), code, text);
    }

private:
    std::map<int, std::string> captions_;
};

class MessagePage : public AlarmPage {
public:
    explicit MessagePage(DadiPanel& panel) : AlarmPage(panel, "alarms") {}

    Phrase hint() const override {
        return {"RESET clears an alarm whose cause has gone. L loads own texts; R unloads",
                "排除原因后按[复位]清除报警  L：加载自定义报警  R：卸载"};
    }

    void draw(Screen& screen) const override {
        const ControlUnit& control = panel().control();
        screen.frame(body);
        Area area{2, body.row + 1, 76, body.rows - 2};
        const auto add = [&](const Phrase& text, Style style) {
            const int used = screen.paragraph(area, screen.in(text), style);
            area = {area.column, area.row + used, area.columns, area.rows - used};
        };
        if (control.alarms().active().empty()) {
            add({"No alarm", "无报警"}, dimmed);
        }
        for (const ActiveAlarm& alarm : control.alarms().active()) {
            add(headingOf(alarm) + same("\n") + titleOf(alarm.code, ""), {Ink::Red});
            add(Phrase{"Detail: ", "具体信息："} + alarmDetailOf(control, alarm), {});
            const AlarmEntry* entry = alarmEntryOf(control, alarm.code);
            add(entry == nullptr ? Phrase() : Phrase{"Swarf's advice: ", "Swarf 的建议："} + entry->remedy + same("\n"),
                dimmed);
        }
    }

    bool press(const std::string& /*key*/) override { return false; }

    bool command(char letter) override {
        if (letter == 'L') {
            panel().confirm({"Load the user's alarm texts?", "是否加载用户自定义报警信息？"}, Question::Answer::Eob,
                            [this] { loadCaptions(panel(), "报警", alarmCaptions); });
        } else if (letter == 'R') {
            panel().confirm({"Unload the user's alarm texts?", "是否卸载用户自定义报警信息？"}, Question::Answer::Eob,
                            [this] { unloadCaptions(panel(), alarmCaptions); });
        }
        return letter == 'L' || letter == 'R';
    }
};

class LogPage : public AlarmPage {
public:
    explicit LogPage(DadiPanel& panel) : AlarmPage(panel, "log") {}

    void open() override { first_ = 0; }
    Phrase hint() const override { return {"The last 150 alarms, newest first", "最近的 150 条报警，最新的在最前"}; }

    void draw(Screen& screen) const override {
        const auto drawRow = [&](int row, const std::array<Phrase, 4>& cells, Style style) {
            screen.quote({1, row, 14}, screen.in(cells[0]), style);
            screen.quote({16, row, 7}, screen.in(cells[1]), style);
            screen.quote({24, row, 38}, screen.in(cells[2]), style);
            screen.quote({63, row, 16}, screen.in(cells[3]), style);
        };
        screen.frame({0, body.row + 1, body.columns, body.rows - 1});
        drawRow(body.row, {{{"Kind", "报警类型"}, {"No.", "报警号"}, {"Alarm", "报警内容"}, {"Time", "报警时间"}}},
                accented);
        const auto& history = panel().kept().history;
        for (int row = 0; row < logRows && first_ + row < std::ssize(history); ++row) {
            const auto& [code, text, epochS] = *(history.begin() + first_ + row);
            // The log has the machine's time, and the operator may have set the clock otherwise.
            const std::int64_t shownS =
                epochS + std::llround(std::clamp(panel().recalledNumber("clock", 0), -1e11, 1e11));
            drawRow(body.row + 2 + row,
                    {kindOfAlarm(code), same(code), titleOf(code, text),
                     same(dateText(shownS) + "," + timeText(shownS).substr(0, 5))},
                    {});
        }
    }

    bool press(const std::string& key) override {
        const int rows = rowsMovedBy(key, 1) * logRows;
        first_ = pageStart(movedWithin(first_, rows, panel().kept().history.size()), logRows);
        return rows != 0;
    }

private:
    int first_ = 0;
};

} // namespace

Pages alarmPages(DadiPanel& panel) {
    Pages pages;
    pages.push_back(std::make_unique<MessagePage>(panel));
    pages.push_back(std::make_unique<LogPage>(panel));
    return pages;
}

} // namespace swarf::panel::dadi
