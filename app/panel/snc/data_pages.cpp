#include "app/panel/snc/data_pages.h"

#include "core/base/text.h"
#include "core/controllers/snc-mc/parameters.h"
#include "core/parameters/values.h"

#include <fmt/format.h>

namespace swarf::panel::snc {
namespace {

constexpr int bitsInByte = 8;
constexpr int channelRampMs = 23;
/// The manual's table lists so many axes, whatever the machine has.
constexpr int leastListedAxes = 4;
constexpr int plainWorkSystems = 6;
constexpr double farthestMm = 99'999.9999;

unsigned placeOf(int column) {
    return static_cast<unsigned>(bitsInByte - 1 - column);
}

int numberOf(const ParameterEntry& entry) {
    return entry.id.letter == ParameterId::perAxis ? entry.id.number / 100 : entry.id.number;
}

std::string markOf(Obeyed obeyed, Language language) {
    return obeyed == Obeyed::No ? Phrase{"  [Not simulated]", "  [未模拟]"}.in(language) : "";
}

int codeOfRow(int row) {
    return row < plainWorkSystems ? 54 + row : 500 + row - plainWorkSystems;
}

int systemOfRow(int row) {
    return row < plainWorkSystems ? row : extendedWorkSystems + 1 + row - plainWorkSystems;
}

} // namespace

ParameterTable::ParameterTable(PagedPanel& panel, bool isOfBits) : HmiPage(panel), isOfBits_(isOfBits) {
    list();
}

void ParameterTable::list() {
    const Parameters& stored = panel().kept().storedParameters;
    const int axes = std::max(leastListedAxes, static_cast<int>(stored[snc_mc::AxisTotal]));
    entries_.clear();
    for (const ParameterEntry& entry : stored.catalogue().entries()) {
        const int most = numberOf(entry) == channelRampMs ? control().configuration().dialect.channels.count : axes;
        if (entry.isBits() == isOfBits_ && (entry.id.letter != ParameterId::perAxis || entry.id.number % 100 <= most)) {
            entries_.push_back(&entry);
        }
    }
    std::ranges::stable_sort(entries_, {}, [](const ParameterEntry* entry) { return numberOf(*entry); });
    TablePage::press({}); // brings the cursor back onto a list that has shrunk
}

const ParameterEntry& ParameterTable::entryAt(int row) const {
    return *entries_.at(static_cast<std::size_t>(row));
}

std::string ParameterTable::rowName(int row) const {
    return "P" + entryAt(row).key.substr(1);
}

std::vector<Phrase> ParameterTable::columnNames() const {
    std::vector<Phrase> names;
    for (int column = 0; isOfBits_ && column < bitsInByte; ++column) {
        const std::string name = "." + std::to_string(placeOf(column));
        names.push_back({name, name});
    }
    return isOfBits_ ? names : std::vector<Phrase>{{"Value", "数值"}};
}

std::optional<double> ParameterTable::valueAt(int row, int column) const {
    const auto value = panel().kept().storedParameters.find(entryAt(row).id);
    return isOfBits_ ? (bitOfValue(value.value_or(0), placeOf(column)) ? 1 : 0) : value;
}

std::string ParameterTable::textAt(int row, int column) const {
    const auto value = valueAt(row, column);
    const NamedBit* bit = isOfBits_ ? entryAt(row).bit(placeOf(column)) : nullptr;
    const std::string label = bit != nullptr ? bit->label.substr(0, 7) + " " : "";
    return label + (value ? formatNumber(*value) : "-");
}

std::string ParameterTable::remarkOn(int row, Language language) const {
    const ParameterEntry& entry = entryAt(row);
    const std::string unit = entry->unit.value_or("");
    return fmt::format("{:8} {}{}", unit, entry.text(entry->name, language),
                       entry->needsRestart.value_or(false) ? " *" : "");
}

std::string ParameterTable::footnote(Language language) const {
    const ParameterEntry& entry = entryAt(row());
    if (!isOfBits_) {
        const std::string restart = Phrase{"  [* Needs a restart]", "  [* 需断电重启]"}.in(language);
        const auto factory = entry.factory;
        return "\n" + rowName(row()) +
               (factory ? Phrase{"  Factory value ", "  出厂值 "}.in(language) + formatNumber(*factory) : "") +
               (entry->needsRestart.value_or(false) ? restart : "") + markOf(entry->obeyed, language) + "\n" +
               entry.text(entry->about, language);
    }
    const std::string key = fmt::format("\n{}.{}  ", rowName(row()), placeOf(column()));
    const NamedBit* bit = entry.bit(placeOf(column()));
    return bit == nullptr
               ? key + Phrase{"The manual gives this bit no use", "手册未定义此位"}.in(language)
               : fmt::format("{}{}{}\n0: {}    1: {}\n{}", key, bit->name.in(language), markOf(bit->obeyed, language),
                             bit->off.in(language), bit->on.in(language), bit->about.in(language));
}

Message ParameterTable::store(double value) {
    return control().setParameter(rowName(row()) + (isOfBits_ ? "." + std::to_string(placeOf(column())) : ""), value);
}

void ParameterTable::moveTo(int wantedRow, int wantedColumn) {
    while (row() != wantedRow) {
        TablePage::press(row() < wantedRow ? "DOWN" : "UP");
    }
    while (column() != wantedColumn) {
        TablePage::press(column() < wantedColumn ? "RIGHT" : "LEFT");
    }
}

/// "20", "P020-3" or "13.2". A number alone finds its first axis.
void ParameterTable::find() {
    const auto text = hmi().takeText();
    if (!text) {
        return;
    }
    const auto key = parseKey(*text);
    const auto found = std::ranges::find_if(entries_, [&](const ParameterEntry* entry) {
        return key &&
               (key->id.letter == ParameterId::perAxis ? entry->id == key->id : numberOf(*entry) == key->id.number);
    });
    const unsigned place = key ? key->bit.value_or(placeOf(0)) : 0;
    if (hmi().insist(isOfBits_ || !key || !key->bit, {"That is a bit parameter", "这是位参数，请到位参数页面查找"}) &&
        hmi().insist(found != entries_.end() && place < bitsInByte, {"Not found", "未找到"})) {
        moveTo(static_cast<int>(found - entries_.begin()), isOfBits_ ? bitsInByte - 1 - static_cast<int>(place) : 0);
    }
}

/// Eight digits set a whole byte.
void ParameterTable::enter() {
    const auto text = hmi().takeText();
    if (!text || !hmi().mayChangeParameters()) {
        return;
    }
    const auto byte = isOfBits_ && text->size() == bitsInByte ? bitsIn(*text) : std::nullopt;
    const auto number = numberIn(*text);
    if (byte) {
        hmi().accepted(control().setParameter(entryAt(row()).key, *byte));
    } else if (hmi().insist(number.has_value(), {"That is not a number", "输入的不是数值"})) {
        hmi().accepted(store(number.value_or(0)));
    }
}

void ParameterTable::press(const std::string& key) {
    if (key == "ENTER") {
        enter();
    } else {
        TablePage::press(key);
    }
}

std::vector<SoftKey> ParameterTable::softKeys() {
    return {{{"Find", "查找"}, [this] { find(); }},
            {{"Data", "数据参数"}, [this] { hmi().show("parameters"); }, !isOfBits_},
            {{"Bits", "位参数"}, [this] { hmi().show("bits"); }, isOfBits_}};
}

std::string WorkSystemPage::rowName(int row) const {
    return "G" + std::to_string(codeOfRow(row));
}

std::size_t WorkSystemPage::axisAt(int column) const {
    return hmi().axes().at(static_cast<std::size_t>(column));
}

std::vector<Phrase> WorkSystemPage::columnNames() const {
    std::vector<Phrase> names;
    for (const std::size_t axis : hmi().axes()) {
        names.push_back({{axisLetters[axis]}, {axisLetters[axis]}});
    }
    return names;
}

std::optional<double> WorkSystemPage::valueAt(int row, int column) const {
    return entryOr0(panel().kept().memory.workOffsets, systemOfRow(row))[axisAt(column)];
}

Message WorkSystemPage::store(double value) {
    Position offset = entryOr0(panel().kept().memory.workOffsets, systemOfRow(row()));
    offset[axisAt(column())] = value;
    return std::abs(value) > farthestMm ? say("the value is out of range")
                                        : panel().data().setWorkOffset(systemOfRow(row()), offset);
}

bool MacroPage::mayChange() const {
    return hmi().insist(
        control().runState() == RunState::Idle || hmi().bit(7, 6),
        {"With P007.6 at 0, variables cannot be changed during a run", "P007.6 为 0 时，运行中不能写入宏变量"});
}

void MacroPage::press(const std::string& key) {
    if (key != "ENTER" || mayChange()) {
        VariablePage::press(key);
    }
}

std::vector<SoftKey> MacroPage::softKeys() {
    std::vector<SoftKey> keys = VariablePage::softKeys();
    // All but the first, which finds.
    for (std::size_t index = 1; index < keys.size(); ++index) {
        keys[index].act = [this, act = keys[index].act] {
            if (mayChange()) {
                act();
            }
        };
    }
    return keys;
}

} // namespace swarf::panel::snc
