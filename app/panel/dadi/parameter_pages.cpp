// The five parameter pages, and the turret's page, which gathers some of the same numbers.

#include "app/panel/dadi/access.h"
#include "app/panel/dadi/backups.h"
#include "app/panel/dadi/drawing.h"
#include "core/catalogue/parameters.h"
#include "core/parameters/values.h"

#include <utility>

namespace swarf::panel::dadi {
namespace {

struct Kind {
    const char* id;
    int first;
    int last;
};

constexpr std::array<Kind, 4> numberedKinds{{{"bit-parameters", 1, 36},
                                             {"axis-parameters", 37, 144},
                                             {"smt-parameters", 145, 180},
                                             {"other-parameters", 181, 200}}};

using Entries = std::vector<const ParameterEntry*>;

bool isPitch(const ParameterEntry& entry) {
    return entry.id.letter != 'P';
}

bool isPassword(const ParameterEntry& entry) {
    return entry->isSecret;
}

/// A parameter's own level, if it has been given one.
int levelOf(const DadiPanel& panel, const ParameterEntry& entry) {
    const StoreProfile& store = panel.control().configuration().profile.store;
    const int usual = isPitch(entry) ? store.pitchLevel : store.parameterLevel;
    return isPassword(entry)
               ? 1
               : std::clamp(wholeNumberIn(panel.recalled("level " + entry.key)).value_or(usual), 1, lowestLevel);
}

class ParameterPage : public Page {
public:
    ParameterPage(DadiPanel& panel, std::string id, Entries entries)
        : Page(panel, std::move(id)), entries_(std::move(entries)) {}

    /// The pages that a search can lead to.
    void setNeighbours(std::vector<ParameterPage*> pages) { neighbours_ = std::move(pages); }
    void open() override { bit_.reset(); }

    Phrase hint() const override {
        return bit_ ? Phrase{"0 or 1 sets the bit at once. CHG: back to whole bytes",
                             "按[0]或[1]直接修改参数  [转换/复制]：返回"}
               : current().isBits()
                   ? Phrase{"CHG: bit by bit. ← →: its level. P, a number, IN: find. -, DEL: reset",
                            "[转换]按位修改  [左][右]设置权限  P加序号再[输入]：检索  [-][删除]：恢复出厂值"}
                   : Phrase{"A number and IN sets it. ← →: its level. P, a number, IN: find",
                            "按数字键修改，[输入]确认，[取消]撤销  [左][右]设置权限  P加序号再[输入]：检索"};
    }

    void draw(Screen& screen) const override {
        drawTableHeads(screen);
        const int first = pageStart(cursor(), cellsInTable);
        for (int index = first; index < first + cellsInTable && std::cmp_less(index, shownCount()); ++index) {
            const ParameterEntry& entry = *entries_[static_cast<std::size_t>(index)];
            const Slot cell = tableCell(index);
            const Slot figure{cell.column + 12, cell.row, 11};
            const auto value = panel().kept().storedParameters.find(entry.id);
            screen.write({cell.column, cell.row, 5}, isPitch(entry) ? padded(entry.id.number, 4) : entry.key);
            screen.write({cell.column + 5, cell.row, 3}, "(" + std::to_string(levelOf(panel(), entry)) + ")", accented);
            if (entry.isBits()) {
                drawByte(screen, figure, static_cast<unsigned>(value.value_or(0)), index == cursor(), bit_);
            } else {
                screen.quote(figure, isPassword(entry) ? "******" : formatNumber(value.value_or(0)),
                             selectedIf(index == cursor(), aligned(Align::Right)));
            }
        }
        drawMeaning(screen);
    }

    bool command(char letter) override {
        if (bit_ && (letter == '0' || letter == '1') && mayChange(current())) {
            store(current(), bit_, letter - '0');
        }
        return bit_ && (letter == '0' || letter == '1');
    }

    bool press(const std::string& key) override {
        index_ = cursor();
        const std::string& typed = panel().entry();
        if (const int rows = rowsMovedBy(key, cellsInTable); rows != 0) {
            index_ = movedWithin(index_, rows, shownCount());
            bit_ = current().isBits() ? bit_ : std::nullopt;
        } else if (const int way = columnsMovedBy(key); way != 0 && bit_) {
            bit_ = static_cast<unsigned>(movedWithin(static_cast<int>(*bit_), -way, 8));
        } else if (way != 0) {
            changeLevel(way);
        } else if (key == "CHG" && current().isBits()) {
            bit_ = bit_ ? std::nullopt : std::optional(7U);
        } else if (confirms(key) && !trimmed(typed).empty()) {
            take(panel().takeEntry());
        } else if (key == "DEL" && (typed == "-" || typed == "-0")) {
            askToReset(panel().takeEntry() == "-0");
        } else if (key == "IN" && !neighbours_.empty()) {
            receiveParameters(panel());
        } else if (key == "OUT" && !neighbours_.empty()) {
            sendParameters(panel());
        } else {
            return false;
        }
        return true;
    }

private:
    /// Only level 1 sees the passwords, which come last.
    std::size_t shownCount() const {
        return static_cast<std::size_t>(std::ranges::count_if(
            entries_, [&](const ParameterEntry* entry) { return panel().data().level() == 1 || !isPassword(*entry); }));
    }
    int cursor() const { return movedWithin(index_, 0, shownCount()); }
    const ParameterEntry& current() const { return *entries_.at(static_cast<std::size_t>(cursor())); }

    void drawMeaning(Screen& screen) const {
        const ParameterEntry& entry = current();
        const auto text = [&](const Phrase& phrase) { return entry.text(phrase, screen.language()); };
        const NamedBit* bit = bit_ ? entry.bit(*bit_) : nullptr;
        const std::string place = bit_ ? screen.in(Phrase{"Bit ", "位"}) + std::to_string(*bit_) + " " : "";
        std::string heading = place + (!bit_ ? text(entry->name) : bit != nullptr ? text(bit->name) : "**");
        std::string more =
            bit != nullptr ? "1: " + text(bit->on) + "   0: " + text(bit->off) + "\n" + text(bit->about) : "";
        if (!entry.isBits()) {
            heading += entry->ranges.empty() ? "" : "  " + screen.in(rangeOf(entry)) + " " + entry->unit.value_or("");
            more = text(entry->about);
        }
        for (unsigned each = 8; entry.isBits() && !bit_ && each-- > 0;) {
            const NamedBit* named = entry.bit(each);
            const int index = 7 - static_cast<int>(each);
            screen.quote({belowTable.column + index / 4 * 39, belowTable.row + 1 + index % 4, 38},
                         std::to_string(each) + " " + (named == nullptr ? "**" : text(named->name)), dimmed);
        }
        screen.quote(belowTable.line(0), heading);
        screen.paragraph({belowTable.column, belowTable.row + 1, belowTable.columns, 5}, more, dimmed);
        if ((!bit_ || bit != nullptr) && !entry->isReserved && entry.obeyedOn(MachineKind::Lathe, bit) == Obeyed::No) {
            screen.label(belowTable.line(6),
                         {"It is stored, but its effect is not simulated", "此参数可以保存，但其作用未模拟"},
                         {Ink::Yellow});
        } else if (neighbours_.empty()) {
            screen.label(
                belowTable.line(6),
                {"The manual only names this page; its layout is Swarf's", "手册只提到此页面的名称，布局由 Swarf 自定"},
                dimmed);
        }
    }

    bool mayChangeAny() const {
        return panel().require(panel().mode() == Mode::ManualInput,
                               {"Parameters are changed in MDI mode", "请在录入方式下修改参数"}) &&
               requireParameterSwitch(panel());
    }

    bool mayChange(const ParameterEntry& entry) const {
        const std::string level = std::to_string(levelOf(panel(), entry));
        return mayChangeAny() && panel().require(panel().data().level() <= levelOf(panel(), entry),
                                                 {"This needs access level " + level + ": raise it on the SET page",
                                                  "您的权限不够，不能修改：请在设置页面升到 " + level + " 级"});
    }

    void store(const ParameterEntry& entry, std::optional<unsigned> bit, double value) const {
        if (const auto problem = problemWith(&entry, bit, value)) {
            panel().accepted(say("%1 %2", entry.key, problem->what));
        } else if (isPassword(entry)) {
            setPassword(panel(), std::max(1, entry.id.number - PresentPassword), static_cast<int>(value));
        } else {
            panel().accepted(panel().control().setParameter(entry.key + (bit ? "." + std::to_string(*bit) : ""), value,
                                                            levelOf(panel(), entry)));
        }
    }

    void changeLevel(int way) const {
        const int level = levelOf(panel(), current()) + way;
        if (mayChange(current()) &&
            panel().require(
                level >= panel().data().level() && level <= lowestLevel && !isPassword(current()),
                {"A parameter's level lies between your own and 5", "参数权限只能在当前权限与 5 级之间设置"})) {
            panel().data().remember("level " + current().key, std::to_string(level));
        }
    }

    bool pointAt(std::optional<int> number) {
        const auto found =
            std::ranges::find(entries_, number, [](const ParameterEntry* entry) { return entry->id.number; });
        const bool isShown = std::cmp_less(found - entries_.begin(), shownCount());
        if (isShown) {
            index_ = static_cast<int>(found - entries_.begin());
            panel().show(id());
        }
        return isShown;
    }

    void take(const std::string& typed) {
        if (typed.starts_with('P')) {
            const auto number = wholeNumberIn(typed.substr(1));
            panel().require(
                pointAt(number) ||
                    std::ranges::any_of(neighbours_, [&](ParameterPage* page) { return page->pointAt(number); }),
                {"There is no such parameter", "没有这个参数"});
        } else if (mayChange(current())) {
            const bool isBits = current().isBits();
            const auto value = !isBits ? numberIn(typed) : typed.size() == 8 ? bitsIn(typed) : std::nullopt;
            if (panel().require(value.has_value(),
                                isBits ? Phrase{"Type all eight bits, or press CHG", "请输入全部 8 位，或按[转换/复制]"}
                                       : Phrase{"Type a number", "请输入数值"})) {
                store(current(), std::nullopt, *value);
            }
        }
    }

    void askToReset(bool isAll) const {
        const ParameterEntry& entry = current();
        if (isAll && mayChangeAny()) {
            panel().confirm({"Reset all parameters?", "所有参数复位？"}, Question::Answer::InOrEob,
                            [this] { resetAll(); });
        } else if (!isAll && mayChange(entry) &&
                   panel().require(entry.initial().has_value(),
                                   {"The manual gives it no factory value", "手册未给出其出厂值"})) {
            panel().confirm({"Reset this parameter?", "当前参数复位？"}, Question::Answer::InOrEob,
                            [this, &entry] { store(entry, std::nullopt, *entry.initial()); });
        }
    }

    /// What the present level may not change stays as it is.
    void resetAll() const {
        const Parameters& stored = panel().kept().storedParameters;
        Parameters fresh(stored.catalogue());
        int kept = 0;
        for (const auto& [id, value] : stored.given()) {
            const ParameterEntry* entry = stored.catalogue().find(id);
            if (entry != nullptr && (isPassword(*entry) || panel().data().level() > levelOf(panel(), *entry))) {
                fresh.assign({id}, value);
                kept += isPassword(*entry) ? 0 : 1;
            }
        }
        if (panel().accepted(panel().control().replaceParameters(fresh))) {
            panel().notify(kept == 0 ? Phrase{"All parameters have their factory values", "所有参数已恢复出厂值"}
                                     : Phrase{"Reset, but for those that need a higher level",
                                              "已复位；需要更高权限的参数未改动"});
        }
    }

    Entries entries_;
    std::vector<ParameterPage*> neighbours_;
    int index_ = 0;
    std::optional<unsigned> bit_; ///< while the cursor is on one
};

Entries entriesWhere(const DadiPanel& panel, const std::function<bool(const ParameterEntry&)>& isWanted) {
    Entries entries;
    for (const ParameterEntry& entry : panel.parameters().catalogue().entries()) {
        if (isWanted(entry)) {
            entries.push_back(&entry);
        }
    }
    return entries;
}

} // namespace

Pages parameterPages(DadiPanel& panel) {
    Pages pages;
    std::vector<ParameterPage*> numbered;
    const auto add = [&](const char* id, const std::function<bool(const ParameterEntry&)>& isWanted) {
        auto page = std::make_unique<ParameterPage>(panel, id, entriesWhere(panel, isWanted));
        ParameterPage* added = page.get();
        pages.push_back(std::move(page));
        return added;
    };
    numbered.reserve(numberedKinds.size());
    for (const Kind& kind : numberedKinds) {
        numbered.push_back(add(kind.id, [&](const ParameterEntry& entry) {
            return !isPitch(entry) && kind.first <= entry.id.number && entry.id.number <= kind.last;
        }));
    }
    add("pitch", isPitch)->setNeighbours(numbered);
    for (ParameterPage* page : numbered) {
        page->setNeighbours(numbered);
    }
    return pages;
}

std::unique_ptr<Page> makeTurretPage(DadiPanel& panel) {
    return std::make_unique<ParameterPage>(panel, "turret", entriesWhere(panel, [](const ParameterEntry& entry) {
                                               return entry->group == "turret" && entry.id.number != MostTrimUm;
                                           }));
}

} // namespace swarf::panel::dadi
