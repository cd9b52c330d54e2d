#include "app/panel/dadi/list_page.h"

#include "app/panel/dadi/drawing.h"

namespace swarf::panel::dadi {
namespace {

using enum Question::Answer;

constexpr int rowsInPage = 15;
const Phrase newName{"New name: O", "新程序名：O"};

/// "12" gives "O0012".
std::optional<std::string> programNumbered(std::string_view digits) {
    const bool isNumber = !digits.empty() && digits.size() <= 4 && std::ranges::all_of(digits, isDigit);
    return isNumber ? std::optional("O" + padded(*wholeNumberIn(digits), 4)) : std::nullopt;
}

std::string sizeText(std::size_t bytes) {
    return bytes < 1024 ? std::to_string(bytes) + "B" : std::to_string(bytes >> 10U) + "K";
}

} // namespace

std::optional<std::string> programOfFile(const std::string& file) {
    return upper(file[0]) == 'O' ? programNumbered(file.substr(0, file.find('.')).substr(1)) : std::nullopt;
}

Phrase copied(std::size_t count, std::size_t left) {
    const std::string done = std::to_string(count);
    const std::string rest = std::to_string(left);
    return Phrase{"Copied: " + done, "已复制 " + done + " 个"} +
           (left == 0 ? Phrase() : Phrase{". Left out: " + rest, "，未复制 " + rest + " 个"});
}

void ListPage::draw(Screen& screen) const {
    const std::vector<UsbStick::File> list = files();
    const int cursor = movedWithin(row_, 0, list.size());
    screen.frame({0, body.row + 1, 34, rowsInPage + 3});
    screen.frame({34, body.row + 1, 46, rowsInPage + 3});
    screen.label({1, body.row, 12}, {"Name", "程序名"}, accented);
    screen.label({14, body.row, 7}, {"Size", "大小"}, aligned(Align::Right, accented));
    screen.label({23, body.row, 10}, {"Changed", "修改时间"}, accented);
    screen.label({35, body.row, 20}, {"Preview", "程序预览"}, accented);
    const int first = pageStart(cursor, rowsInPage);
    for (int index = first; index < first + rowsInPage && index < std::ssize(list); ++index) {
        const auto& [name, bytes] = list[static_cast<std::size_t>(index)];
        const int row = body.row + 2 + index - first;
        const Style style{index == cursor ? Ink::SelectedText : isOpen(name) ? Ink::Green : Ink::Text};
        screen.fill({1, row, 32}, index == cursor ? Ink::Selection : Ink::None);
        screen.quote({1, row, 13}, name, style);
        screen.quote({14, row, 7}, sizeText(bytes), aligned(Align::Right, style));
        screen.quote({23, row, 10}, dateOf(name), style);
    }
    if (!list.empty()) {
        drawBlocks(screen, {35, body.row + 2, 44, shownLinesOfSecret},
                   SourceFile("", previewOf(list[static_cast<std::size_t>(cursor)].name)), 1, 0);
    }
    screen.quote({1, body.row + 19, 78},
                 screen.in(Phrase{"Programs: ", "程序个数："} + same(std::to_string(list.size())) + room()), dimmed);
}

bool ListPage::press(const std::string& key) {
    const std::vector<UsbStick::File> list = files();
    row_ = movedWithin(movedWithin(row_, 0, list.size()), rowsMovedBy(key, rowsInPage), list.size());
    if (rowsMovedBy(key, 1) != 0) {
        return true;
    }
    if (!panel().entry().empty()) {
        return pressWithEntry(key);
    }
    if (list.empty()) {
        panel().notify({"There is no program here", "此处没有程序"});
        return true;
    }
    return pressOn(list[static_cast<std::size_t>(row_)].name, key);
}

void ListPage::pointAt(const std::string& name) {
    const std::vector<UsbStick::File> list = files();
    const auto found = std::ranges::find(list, name, &UsbStick::File::name);
    row_ = found == list.end() ? row_ : static_cast<int>(found - list.begin());
}

std::optional<std::string> ListPage::nameIn(std::string_view digits) const {
    auto name = programNumbered(digits);
    panel().require(name.has_value(), {"A program's name is O and up to four digits", "程序名为字母 O 加最多四位数字"});
    return name;
}

std::optional<std::string> ListPage::takeName() const {
    const std::string entry = panel().takeEntry();
    return nameIn(entry.starts_with('O') ? entry.substr(1) : "");
}

void ListPage::askForName(const std::function<bool(const std::string&)>& isTaken,
                          const std::function<void(const std::string&)>& then) const {
    panel().ask(newName, Text, [this, isTaken, then](const std::string& digits) {
        const auto name = nameIn(digits);
        if (name && panel().require(!isTaken(*name), {"There is a " + *name + " already", *name + " 已存在"})) {
            then(*name);
        }
    });
}

bool ListPage::isInEdit() const {
    return panel().require(panel().mode() == Mode::Edit, {"Choose Edit mode first", "请先选择编辑方式"});
}

bool ListPage::receive(const std::string& file, const std::string& name) const {
    std::string text;
    return panel().accepted(panel().usb().read(file, text)) && panel().storeProgram(name, std::move(text), true);
}

void ListPage::receiveAll() const {
    std::size_t count = 0;
    const std::vector<UsbStick::File> list = programsOnStick();
    for (const UsbStick::File& file : list) {
        const auto name = programOfFile(file.name);
        count += name && receive(file.name, *name) ? 1 : 0;
    }
    panel().notify(copied(count, list.size() - count));
}

std::vector<UsbStick::File> ListPage::programsOnStick() const {
    std::vector<UsbStick::File> list = panel().usb().files();
    std::erase_if(list, [](const UsbStick::File& file) {
        const std::string name = lowered(file.name);
        return name == "machs" || name == "tool" || name == "宏参" || name == "报警" ||
               std::ranges::any_of(std::array{".mac", ".alm", ".dad", ".bin", ".bmp"},
                                   [&](const char* end) { return name.ends_with(end); });
    });
    return list;
}

} // namespace swarf::panel::dadi
