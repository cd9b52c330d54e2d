#include "app/panel/hnc818/editing.h"
#include "app/panel/hnc818/positions.h"
#include "core/base/text.h"

#include <utility>

namespace swarf::panel::hnc818 {
namespace {

constexpr int textRows = 8;
constexpr std::size_t mostTypedBytes = 4000;
constexpr std::string_view dimensionLetters = "XYZUVWABCIJKR";

/// Where each letter with a plain number lies, outside comments and brackets.
std::vector<std::string_view> wordsIn(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (const std::size_t opener = std::string_view("(;[").find(text[at]); opener != std::string_view::npos) {
            at = std::min(text.size(), text.find(")\n]"[opener], at));
        } else if (isUpper(text[at]) && (at == 0 || !isUpper(text[at - 1]))) {
            const std::string_view word = text.substr(at, text.find_first_not_of("+-.0123456789", at + 1) - at);
            if (numberIn(word.substr(1))) {
                words.push_back(word);
            }
        }
    }
    return words;
}

/// The faults that do not depend on the modes in force: of syntax, an unknown code, and a word given twice.
bool isFaultOfSpelling(const Alarm& alarm) {
    return alarm.code == "S001" || alarm.code == "S002" || alarm.code == "S003" || alarm.code == "S005";
}

class MdiPage : public Page {
public:
    using Page::Page;

    void draw(Screen& screen, Area area) const override {
        const Area main = drawSide(screen, area, hmi);
        drawLargeReadouts(screen, {0, main.row, main.columns, 9}, hmi);
        const std::string& entered = hmi.cycle().enteredBlocks;
        const Area words = drawPane(screen, {0, main.row + 9, main.columns, 5}, {"Words entered", "已输入的指令字"});
        int index = 0;
        for (const char letter : std::string_view(hmi.isLathe() ? "GMTXZRUWFIKS" : "GMTXYZIJKRFS")) {
            const Slot slot{words.column + index % 3 * 18, words.row + index / 3, 17};
            std::string value;
            for (const std::string_view word : wordsIn(entered)) {
                if (word[0] == letter) {
                    const bool addsUp = (letter == 'G' || letter == 'M') && !value.empty();
                    (addsUp ? value.append(" ") : value.erase()).append(word.substr(1));
                }
            }
            screen.write({slot.column, slot.row, 1}, {&letter, 1}, dimmed);
            screen.quote({slot.column + 2, slot.row, slot.columns - 2}, value);
            ++index;
        }
        const bool runs = hmi.cycle().runsMdi();
        const Area text = drawPane(screen, {0, main.row + 14, main.columns, textRows + 1},
                                   runs              ? Phrase{"MDI: running", "MDI：运行中"}
                                   : entered.empty() ? Phrase{"MDI: type, then press Input", "MDI：键入后按“输入”"}
                                                     : Phrase{"MDI: ready for cycle start", "MDI：可按循环启动"});
        editor_.draw(screen, text,
                     {.showsCursor = !runs, .highlightedLine = runs ? runningLineOf(hmi.control()) - 1 : -1});
    }

    SoftKeys softKeys() override {
        return {{{"Input", "输入"}, [this] { input(); }},
                {{"Clear", "清除"}, [this] { change([this] { clear(); }); }},
                {{"Stop", "停止"},
                 [this] {
                     hmi.cycle().runsMdi() ? hmi.control().reset()
                                           : hmi.notify({"MDI is not running.", "MDI 未在运行。"});
                 }},
                {{"Save", "保存"}, [this] { save(); }}};
    }

    void press(const std::string& key) override {
        const auto work = [&] { pressInText(editor_, key, textRows); };
        key == "ENTER" || key == "BS" || key == "DEL" ? change(work) : work();
    }

    void type(char letter) override {
        editor_.text().size() < mostTypedBytes ? change([&] { editor_.insert({&letter, 1}); })
                                               : hmi.notify({"MDI takes no more.", "MDI 已满。"});
    }

    void reset() override {
        if (hmi.cycle().isInMdi()) {
            forget();
        }
    }

    void tick() override {
        if (hmi.cycle().takeMdiCompletion()) {
            lastRun_ = editor_.text();
            forget();
        }
    }

private:
    void forget() {
        editor_ = TextEditor();
        hmi.cycle().enteredBlocks.clear();
    }

    void change(const std::function<void()>& edit) {
        if (hmi.cycle().runsMdi()) {
            hmi.notify({"MDI is running: wait for it, or press Stop.", "MDI 正在运行：请等待，或按“停止”。"});
            return;
        }
        hmi.cycle().enteredBlocks.clear();
        edit();
    }

    void input() {
        const std::string text = editor_.text();
        if (text.find_first_not_of(" \n") == std::string::npos) {
            hmi.accepted(say("nothing has been typed"));
            return;
        }
        const DryRun run = dryRun(hmi.control(), std::make_shared<const SourceFile>("MDI", text));
        isFaulty_ = run.alarm && isFaultOfSpelling(*run.alarm);
        if (isFaulty_) {
            hmi.notify(dryRunAlarmOf(hmi.control(), *run.alarm, run.line));
        } else {
            hmi.cycle().enteredBlocks = text;
        }
    }

    /// Takes out the dimension words; with none, or after a fault, all of it.
    void clear() {
        const std::string text = editor_.text();
        std::string kept;
        std::size_t from = 0;
        for (const std::string_view word : wordsIn(text)) {
            if (const auto at = static_cast<std::size_t>(word.data() - text.data());
                contains(dimensionLetters, word.substr(0, 1))) {
                kept += text.substr(from, at - from);
                from = text.find_first_not_of(' ', at + word.size());
            }
        }
        editor_ = TextEditor(std::exchange(isFaulty_, false) || from == 0 ? "" : kept + text.substr(from));
        editor_.moveTo(editor_.end());
    }

    void save() {
        const std::string text = editor_.text().empty() ? lastRun_ : editor_.text();
        if (text.empty()) {
            hmi.accepted(say("nothing has been typed"));
            return;
        }
        hmi.prompt({"Save as the program", "保存为程序"}, [this, text](const std::string& name) {
            if (hmi.disks().write({Folder::Programs, name}, text, false)) {
                hmi.notify(Phrase{"Saved: ", "已保存："} + name);
            }
        });
    }

    TextEditor editor_;
    std::string lastRun_;
    bool isFaulty_ = false;
};

} // namespace

void addMdiPage(Hmi& hmi) {
    hmi.addPage(std::make_unique<MdiPage>(hmi), {"mdi"});
}

} // namespace swarf::panel::hnc818
