#include "app/panel/pages/table_pages.h"

#include "core/base/text.h"

#include "core/parameters/values.h"

#include <utility>

namespace swarf::panel {
namespace {

constexpr int nameColumns = 10;
constexpr double longestOffsetMm = 9999.999;

struct OffsetColumn {
    Phrase name;
    double OffsetRegister::* value; ///< null for the tip's number
    bool isDiameter = false;
};

const std::vector<OffsetColumn>& offsetColumns(bool isLathe) {
    using Register = OffsetRegister;
    static const std::vector<OffsetColumn> lathe{{{"X", "X"}, &Register::xMm, true},
                                                 {{"Z", "Z"}, &Register::zMm},
                                                 {{"X wear", "X 磨损"}, &Register::xWearMm, true},
                                                 {{"Z wear", "Z 磨损"}, &Register::zWearMm},
                                                 {{"Nose R", "刀尖半径"}, &Register::radiusMm},
                                                 {{"Tip", "刀尖方位"}, nullptr}};
    static const std::vector<OffsetColumn> mill{{{"Length", "长度"}, &Register::lengthMm},
                                                {{"Length wear", "长度磨损"}, &Register::lengthWearMm},
                                                {{"Radius", "半径"}, &Register::radiusMm},
                                                {{"Radius wear", "半径磨损"}, &Register::radiusWearMm}};
    return isLathe ? lathe : mill;
}

Message outOfRange() {
    return say("the value is out of range");
}

const ParameterEntry& entryAt(const Panel& panel, int row) {
    return panel.kept().storedParameters.catalogue().entries().at(static_cast<std::size_t>(row));
}

} // namespace

std::string TablePage::textAt(int row, int column) const {
    const auto value = valueAt(row, column);
    return value ? fixed(*value) : "-";
}

std::string TablePage::footnote(Language language) const {
    std::string text = Phrase{"Machine:", "机床坐标："}.in(language);
    for (const std::size_t axis : axesOf(control())) {
        text += "  " + (axisLetters[axis] + fixed(positionOf(control(), Coordinates::Machine, axis)));
    }
    return text;
}

void TablePage::draw(Screen& screen, Area area) const {
    if (rowCount() == 0) {
        screen.label(area.line(1), {"This control has none that Swarf knows", "此系统没有 Swarf 已知的此类数据"},
                     dimmed);
        return;
    }
    const std::vector<Phrase> names = columnNames();
    const auto count = static_cast<int>(names.size());
    const int width = std::min(16, (area.columns - nameColumns) / count);
    const auto cell = [&](int column, int line) {
        return Slot{area.column + nameColumns + column * width, area.row + line, width};
    };
    for (int column = 0; column < count; ++column) {
        screen.label(cell(column, 0), names[static_cast<std::size_t>(column)], aligned(Align::Right, dimmed));
    }
    const int first = pageStart(row_, rowsInPage);
    for (int row = first; row < std::min(first + rowsInPage, static_cast<int>(rowCount())); ++row) {
        const int line = row - first + 1;
        screen.quote({area.column, area.row + line, nameColumns}, rowName(row), accented);
        for (int column = 0; column < count; ++column) {
            screen.quote(cell(column, line), textAt(row, column),
                         selectedIf(row == row_ && column == column_, aligned(Align::Right)));
        }
        if (count == 1) {
            screen.quote({cell(1, 0).column + 2, area.row + line, area.columns - nameColumns - width - 2},
                         remarkOn(row, screen.language()), dimmed);
        }
    }
    screen.paragraph({area.column, area.row + rowsInPage + 1, area.columns, area.rows - rowsInPage - 1},
                     footnote(screen.language()));
}

std::function<void()> TablePage::withNumber(std::function<Message(double)> work) const {
    return [this, work = std::move(work)] {
        if (const auto number = panel().takeNumber(); number && rowCount() > 0) {
            panel().accepted(work(*number));
        }
    };
}

void TablePage::press(const std::string& key) {
    row_ = movedWithin(row_, rowsMovedBy(key, rowsInPage), rowCount());
    column_ = movedWithin(column_, key == "LEFT" ? -1 : key == "RIGHT" ? 1 : 0, columnNames().size());
    if (key == "ENTER") {
        withNumber([this](double value) { return store(value); })();
    }
}

/// By its name, or by the number in that.
void TablePage::find() {
    const auto wanted = panel().takeText();
    for (int row = 0; wanted && std::cmp_less(row, rowCount()); ++row) {
        const std::string name = rowName(row);
        const auto number = wholeNumberIn(name.substr(std::min(name.find_first_of("0123456789"), name.size())));
        if (lowered(name) == lowered(*wanted) || (number && number == wholeNumberIn(*wanted))) {
            row_ = row;
            return;
        }
    }
    if (wanted) {
        panel().notify({"Not found", "未找到"});
    }
}

std::vector<SoftKey> TablePage::softKeys() {
    return {{{"Find", "查找"}, [this] { find(); }}, {{"Add", "增量输入"}, withNumber([this](double value) {
                                                         return store(valueAt(row_, column_).value_or(0) + value);
                                                     })}};
}

std::vector<Phrase> OffsetPage::columnNames() const {
    std::vector<Phrase> names;
    std::ranges::transform(offsetColumns(panel().isLathe()), std::back_inserter(names), &OffsetColumn::name);
    return names;
}

std::optional<double> OffsetPage::valueAt(int row, int column) const {
    const OffsetColumn& own = offsetColumns(panel().isLathe()).at(static_cast<std::size_t>(column));
    const OffsetRegister values = entryOr0(panel().kept().memory.offsets, row + 1);
    return own.value == nullptr ? values.tip : values.*own.value * (own.isDiameter ? control().shownScale(axisX) : 1);
}

std::string OffsetPage::textAt(int row, int column) const {
    return fixed(*valueAt(row, column),
                 offsetColumns(panel().isLathe()).at(static_cast<std::size_t>(column)).value == nullptr ? 0 : 3);
}

Message OffsetPage::put(const OffsetRegister& values) const {
    return panel().data().setOffset(row() + 1, values);
}

Message OffsetPage::store(double value) {
    const OffsetColumn& own = offsetColumns(panel().isLathe()).at(static_cast<std::size_t>(column()));
    OffsetRegister values = entryOr0(panel().kept().memory.offsets, row() + 1);
    if (own.value == nullptr ? value != std::clamp(std::round(value), 0.0, 9.0) : std::abs(value) > longestOffsetMm) {
        return outOfRange();
    }
    if (own.value == nullptr) {
        values.tip = static_cast<int>(value);
    } else {
        values.*own.value = value / (own.isDiameter ? control().shownScale(axisX) : 1);
    }
    return put(values);
}

Message OffsetPage::measure(std::size_t axis, double shownMm) const {
    if (std::abs(shownMm) > longestOffsetMm || panel().isLathe()) {
        return std::abs(shownMm) > longestOffsetMm ? outOfRange()
                                                   : control().setToolByMeasuring(row() + 1, axis, shownMm);
    }
    OffsetRegister values = entryOr0(panel().kept().memory.offsets, row() + 1);
    values.lengthMm = positionOf(control(), Coordinates::Work, axisZ) + control().modes().lengthOffsetMm - shownMm;
    values.lengthWearMm = 0;
    return put(values);
}

std::vector<SoftKey> OffsetPage::softKeys() {
    std::vector<SoftKey> keys = TablePage::softKeys();
    keys.push_back({{"Measure Z", "测量 Z"}, withNumber([this](double mm) { return measure(axisZ, mm); })});
    if (panel().isLathe()) {
        keys.push_back({{"Measure X", "测量 X"}, withNumber([this](double mm) { return measure(axisX, mm); })});
    }
    return keys;
}

std::vector<Phrase> WorkOffsetPage::columnNames() const {
    std::vector<Phrase> names;
    for (const std::size_t axis : axesOf(control())) {
        names.push_back({{axisLetters[axis]}, {axisLetters[axis]}});
    }
    return names;
}

std::optional<double> WorkOffsetPage::valueAt(int row, int column) const {
    return entryOr0(panel().kept().memory.workOffsets, row)[axisAt(column)] * control().shownScale(axisAt(column));
}

Message WorkOffsetPage::store(double value) {
    Position offset = entryOr0(panel().kept().memory.workOffsets, row());
    offset[axisAt(column())] = value / control().shownScale(axisAt(column()));
    return std::abs(value) > longestOffsetMm ? outOfRange() : panel().data().setWorkOffset(row(), offset);
}

std::vector<SoftKey> WorkOffsetPage::softKeys() {
    std::vector<SoftKey> keys = TablePage::softKeys();
    // Whatever system is in force, the one at the cursor is to read the typed figure here.
    keys.push_back(
        {{"Measure", "测量"}, withNumber([this](double mm) {
             const std::size_t axis = axisAt(column());
             const double inForceMm = entryOr0(panel().kept().memory.workOffsets, control().modes().workSystem)[axis];
             return store(inForceMm * control().shownScale(axis) + positionOf(control(), Coordinates::Work, axis) - mm);
         })});
    return keys;
}

VariablePage::VariablePage(PagedPanel& panel) : TablePage(panel) {
    constexpr int highest = 9999;
    const MacroRules& macros = control().configuration().dialect.macros;
    for (int number = std::max(macros.lastLocal + 1, macros.firstVariable); macros.isCommon && number <= highest;
         ++number) {
        if (macros.isCommon(number)) {
            numbers_.push_back(number);
        }
    }
}

std::optional<double> VariablePage::valueAt(int row, int /*column*/) const {
    const auto& variables = panel().kept().memory.variables.numbered;
    return variables.contains(numberAt(row)) ? std::optional(variables.at(numberAt(row))) : std::nullopt;
}

std::vector<SoftKey> VariablePage::softKeys() {
    std::vector<SoftKey> keys = TablePage::softKeys();
    if (rowCount() > 0) {
        keys.push_back(
            {{"Make empty", "置空"}, [this] { panel().accepted(panel().data().setVariable(numberAt(row()), {})); }});
    }
    return keys;
}

std::size_t ParameterPage::rowCount() const {
    return panel().kept().storedParameters.catalogue().entries().size();
}

std::string ParameterPage::rowName(int row) const {
    return entryAt(panel(), row).key;
}

std::optional<double> ParameterPage::valueAt(int row, int /*column*/) const {
    return panel().kept().storedParameters.find(entryAt(panel(), row).id);
}

std::string ParameterPage::textAt(int row, int column) const {
    const ParameterEntry& entry = entryAt(panel(), row);
    const auto value = valueAt(row, column);
    return !value ? "-" : entry->isSecret ? "******" : valueText(&entry, *value);
}

std::string ParameterPage::remarkOn(int row, Language language) const {
    return entryAt(panel(), row).text(entryAt(panel(), row)->name, language);
}

std::string ParameterPage::footnote(Language language) const {
    const ParameterEntry& entry = entryAt(panel(), row());
    return (entry->obeyed == Obeyed::No ? Phrase{"[Not simulated] ", "[未模拟] "}.in(language) : "") +
           entry.text(entry->about, language);
}

Message ParameterPage::store(double value) {
    return control().setParameter(rowName(row()), value);
}

void ParameterPage::press(const std::string& key) {
    if (key != "ENTER" || rowCount() == 0 || !entryAt(panel(), row()).isBits()) {
        TablePage::press(key);
    } else if (const auto text = panel().takeText()) {
        const auto bits = bitsIn(*text);
        panel().accepted(bits ? store(*bits) : say("type all its bits, as 0 and 1"));
    }
}

std::vector<SoftKey> ParameterPage::softKeys() {
    return rowCount() == 0 ? std::vector<SoftKey>() : std::vector{TablePage::softKeys().front()};
}

} // namespace swarf::panel
