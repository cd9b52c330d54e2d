// The part of DadiPanel that leads keys to pages, and keeps the entry line.

#include "app/panel/dadi/dadi_panel.h"

#include "app/panel/registry.h"

#include <utility>

namespace swarf::panel {

std::unique_ptr<Panel> makeDadiPanel(const Wires& wires) {
    return std::make_unique<dadi::DadiPanel>(wires);
}

namespace dadi {
namespace {

constexpr std::size_t longestEntry = 58;
constexpr std::size_t longestAnswer = 8;

} // namespace

bool Page::type(char letter, bool replacesLast) {
    return panel_.addToEntry(letter, replacesLast);
}

DadiPanel::DadiPanel(const Wires& wires) : Panel(wires) {
    for (const auto& [key, make] : {std::pair{"POS", &positionPages},
                                    {"PRG", &programPages},
                                    {"OFT", &offsetPages},
                                    {"ALM", &alarmPages},
                                    {"SET", &settingPages},
                                    {"PAR", &parameterPages},
                                    {"DGN", &diagnosisPages},
                                    {"GRA", &graphicsPages}}) {
        groups_.push_back({key, make(*this)});
    }
    notes_.isProgramSwitchOn = isSet(bits::programSwitchAtStart);
    notes_.isParameterSwitchOn = isSet(bits::parameterSwitchAtStart);
    notes_.gripsFromInside = recalled("chuck") == "inside";
    program_.follow();
    if (!isSet(bits::startsOnPosition)) {
        show(recalled("page"));
    }
    for (const auto& [key, which] : {std::pair{"feed", &Switches::feedPercent}, {"rapid", &Switches::rapidPercent}}) {
        if (const auto percent = wholeNumberIn(recalled(key)); percent && isSet(bits::keepsOverrides)) {
            Switches switches = control().switches();
            switches.*which = *percent;
            control().setSwitches(switches);
        }
    }
}

void DadiPanel::show(std::size_t group, std::size_t page) {
    notes_.offsetBeingSet = group == group_ ? notes_.offsetBeingSet : std::nullopt;
    group_ = group;
    page_ = page;
    entry_.clear();
    question_.reset();
    data().remember("page", screenId());
    this->page().open();
}

void DadiPanel::show(const std::string& id) {
    for (std::size_t group = 0; group < groups_.size(); ++group) {
        for (std::size_t page = 0; page < groups_[group].pages.size(); ++page) {
            if (groups_[group].pages[page]->id() == id) {
                show(group, page);
                return;
            }
        }
    }
}

bool DadiPanel::pressDisplayKey(const std::string& id) {
    const auto found = std::ranges::find(groups_, id, &Group::key);
    if (found == groups_.end()) {
        return false;
    }
    const auto group = static_cast<std::size_t>(found - groups_.begin());
    show(group, group == group_ ? (page_ + 1) % found->pages.size() : 0);
    return true;
}

void DadiPanel::press(const Part& key) {
    const bool isSecondPress = std::exchange(lastTypingKey_, {}) == key.id && !key.typesSecond.empty();
    program_.follow();
    if (key.id == "RESET" || (key.id == "CAN" && isSet(bits::cancelResets) && control().runner() != nullptr)) {
        reset();
    } else if (pressDisplayKey(key.id) || pressMachineKey(key.id)) {
        if (std::exchange(question_, {})) {
            entry_.clear();
        }
    } else if (question_) {
        answer(key);
    } else {
        pressOnPage(key, isSecondPress);
    }
    program_.follow();
}

void DadiPanel::reset() {
    control().reset();
    program_.editor().moveTo({});
    entry_.clear();
    question_.reset();
    notes_.offsetBeingSet.reset();
    pausedSpindle_.reset();
    pausedFunctions_.clear();
}

bool DadiPanel::hasBlockInEntry() const {
    return mode() == Mode::Jog && isSet(bits::blocksInJog) && page().takesBlocks() && !entry_.empty() &&
           contains("GSMTF", entry_.substr(0, 1));
}

void DadiPanel::pressOnPage(const Part& key, bool isSecondPress) {
    if (key.id == "EOB" && hasBlockInEntry()) {
        runEntry();
    } else if (key.id != "EOB" && !key.types.empty()) {
        const char letter = (isSecondPress ? key.typesSecond : key.types).front();
        if (!isSecondPress && entry_.empty() && page().command(letter)) {
            return;
        }
        lastTypingKey_ = page().type(letter, isSecondPress) && !isSecondPress ? key.id : "";
    } else if (key.id == "CAN" && !entry_.empty()) {
        entry_.clear();
    } else if (key.id == "LEFT" && !entry_.empty()) {
        entry_.pop_back();
    } else if (!page().press(key.id)) {
        notify({"This key has no use here", "此键在这里无效"});
    }
}

void DadiPanel::answer(const Part& key) {
    using enum Question::Answer;
    const Question::Answer wanted = question_->answer;
    if (wanted >= Text && key.id != "CAN" && !confirms(key.id)) {
        if (key.id == "LEFT" && !entry_.empty()) {
            entry_.pop_back();
        } else if (key.types.size() == 1 && (isDigit(key.types[0]) || key.types == "-")) {
            entry_ += entry_.size() < longestAnswer ? key.types : "";
        } else if (key.types != "O") {
            notify({"Type digits and confirm them, or press CAN", "请输入数字并确认，或按[取消]"});
        }
        return;
    }
    const auto then = std::exchange(question_, {})->then;
    const std::string typed = takeEntry();
    if (wanted == In ? key.id == "IN" : wanted == Eob ? key.id == "EOB" : confirms(key.id)) {
        then(typed);
    } else {
        notify({"Cancelled", "已取消"});
    }
}

void DadiPanel::ask(Phrase text, Question::Answer answer, std::function<void(const std::string&)> then) {
    entry_.clear();
    question_ = {std::move(text), answer, std::move(then)};
}

void DadiPanel::confirm(Phrase text, Question::Answer answer, std::function<void()> then) {
    ask(std::move(text), answer, [work = std::move(then)](const std::string&) { work(); });
}

std::string DadiPanel::takeEntry() {
    return std::string(trimmed(std::exchange(entry_, {})));
}

bool DadiPanel::addToEntry(char letter, bool replacesLast) {
    if (replacesLast && !entry_.empty()) {
        entry_.pop_back();
    }
    const bool fits = require(entry_.size() < longestEntry, {"A line holds 58 characters", "一行最多 58 个字符"});
    entry_.append(fits ? 1 : 0, letter);
    return fits;
}

std::optional<double> DadiPanel::figureIn(std::string_view text, double least, double most) const {
    const auto figure = numberIn(trimmed(text));
    const std::string from = formatNumber(least);
    const std::string to = formatNumber(most);
    return require(figure && least <= *figure && *figure <= most,
                   {"Type a number from " + from + " to " + to, "请输入 " + from + " 至 " + to + " 之间的数值"})
               ? std::optional(std::round(*figure * 1000) / 1000)
               : std::nullopt;
}

bool DadiPanel::require(bool holds, const Phrase& otherwise) const {
    if (!holds) {
        notify(otherwise);
    }
    return holds;
}

bool DadiPanel::requireIdle() const {
    return require(control().runner() == nullptr,
                   {"A program is under way: let it end, or press RESET", "程序尚未结束：请等它结束，或按[复位]"});
}

bool DadiPanel::mayChangePrograms() const {
    return require(mode() == Mode::Edit, {"Programs are changed in Edit mode", "请在编辑方式下修改程序"}) &&
           require(notes_.isProgramSwitchOn,
                   {"The program switch is off: press SET, then 1", "程序开关已关：按[设置]，再按 1"}) &&
           accepted(data().needs(control().configuration().profile.store.programLevel));
}

bool DadiPanel::storeProgram(const std::string& name, std::string text, bool replaces) const {
    const bool isStored = accepted(data().storeProgram(name, std::move(text), replaces));
    if (isStored) {
        data().remember("date " + name, dateText(clockS()));
    }
    return isStored;
}

void DadiPanel::onTick() {
    program_.follow();
    followThreeWay();
    followRun();
    followHoming();
    followToolChange();
    for (const Trail::Run& run : trail().runs()) {
        for (std::size_t index = 1; index < run.points.size() && notes_.isDrawing; ++index) {
            notes_.drawn.add(run.kind, run.points[index - 1], run.points[index]);
        }
    }
    if (!trail().runs().empty()) {
        trail().clear();
    }
}

} // namespace dadi
} // namespace swarf::panel
