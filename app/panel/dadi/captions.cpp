// Captions, and the file page that loads them.

#include "app/panel/dadi/captions.h"

#include "app/panel/dadi/dadi_panel.h"

namespace swarf::panel::dadi {
namespace {

constexpr std::size_t longestFileBytes = std::size_t{64} << 10U;
constexpr int filesInPage = 15;

Phrase whenInForce(const std::string& place) {
    return place == alarmCaptions ? Phrase{"; switch off and on to finish", "，重新上电后生效"} : Phrase();
}

class FilePage : public Page {
public:
    explicit FilePage(DadiPanel& panel) : Page(panel, "files") {}

    void open() override {
        showsStick_ = false;
        list();
    }

    Phrase hint() const override {
        return {"CHG: control or USB stick. OUT loads a .MAC or an .ALM file from the stick",
                "[转换/复制]：切换系统与U盘  [输出]：加载U盘上的 .MAC 或 .ALM 文件"};
    }

    void draw(Screen& screen) const override {
        screen.label({2, body.row, 50},
                     showsStick_ ? Phrase{"Files on the USB stick", "U盘文件"}
                                 : Phrase{"Captions in the control", "系统中的注释文件"},
                     accented);
        screen.frame({1, body.row + 1, 78, filesInPage + 2});
        const int first = pageStart(row_, filesInPage);
        for (int index = first; index < first + filesInPage && index < std::ssize(files_); ++index) {
            const auto& [name, bytes] = files_[static_cast<std::size_t>(index)];
            const int row = body.row + 2 + index - first;
            screen.quote({3, row, 56}, screen.in(name), selectedIf(index == row_));
            screen.quote({60, row, 16}, std::to_string(bytes) + "B", aligned(Align::Right));
        }
        if (files_.empty()) {
            screen.label({3, body.row + 2, 20}, {"None", "无"}, dimmed);
        }
        screen.label(
            {2, body.row + 19, 76},
            {"The manual only names this page; its layout is Swarf's", "手册只提到此页面的名称，布局由 Swarf 自定"},
            dimmed);
    }

    bool press(const std::string& key) override {
        if (const int rows = rowsMovedBy(key, filesInPage); rows != 0) {
            row_ = movedWithin(row_, rows, files_.size());
        } else if (key == "CHG") {
            showsStick_ = !showsStick_;
            list();
        } else if (key == "OUT" && showsStick_ && !files_.empty()) {
            load(files_[static_cast<std::size_t>(row_)].first.english);
        } else {
            return false;
        }
        return true;
    }

private:
    void list() {
        files_.clear();
        row_ = 0;
        if (showsStick_) {
            for (const auto& [name, bytes] : panel().usb().files()) {
                files_.emplace_back(same(name), bytes);
            }
            return;
        }
        const std::string prefix = programCaptions({});
        for (const auto& [place, text] : panel().kept().panel) {
            if (place.starts_with(prefix)) {
                files_.emplace_back(place == alarmCaptions      ? Phrase{"Alarms", "报警"}
                                    : place == variableCaptions ? Phrase{"Variables", "宏参"}
                                                                : same(place.substr(prefix.size()) + ".MAC"),
                                    text.size());
            }
        }
    }

    void load(const std::string& name) const {
        const bool isForAlarms = lowered(name).ends_with(".alm");
        if (panel().require(isForAlarms || lowered(name).ends_with(".mac"),
                            {"Only .MAC and .ALM files are loaded here", "此处只能加载 .MAC 和 .ALM 文件"})) {
            loadCaptions(panel(), name, isForAlarms ? alarmCaptions : variableCaptions);
        }
    }

    std::vector<std::pair<Phrase, std::size_t>> files_;
    int row_ = 0;
    bool showsStick_ = false;
};

} // namespace

std::map<int, std::string> captionsIn(std::string_view text) {
    std::map<int, std::string> captions;
    while (!text.empty()) {
        const std::string_view line = trimmed(takeLine(text));
        const std::size_t end = std::min(line.size(), line.find_first_not_of("0123456789", 1));
        const auto number = line.starts_with('#') ? wholeNumberIn(line.substr(1, end - 1)) : std::nullopt;
        if (number && !trimmed(line.substr(end)).empty()) {
            captions[*number] = trimmed(line.substr(end));
        }
    }
    return captions;
}

void loadCaptions(DadiPanel& panel, const std::string& file, const std::string& place) {
    std::string text;
    if (panel.accepted(panel.usb().read(file, text)) &&
        panel.require(
            text.size() <= longestFileBytes && !captionsIn(text).empty(),
            {"The file must be short, with lines such as: #001 Teeth", "文件不能太大，且须有“#001 齿数”这样的行"})) {
        panel.data().remember(place, text);
        panel.notify(Phrase{"The captions are loaded", "注释已加载"} + whenInForce(place));
    }
}

void unloadCaptions(DadiPanel& panel, const std::string& place) {
    panel.data().remember(place, {});
    panel.notify(Phrase{"The captions are unloaded", "注释已取消"} + whenInForce(place));
}

std::unique_ptr<Page> makeFilePage(DadiPanel& panel) {
    return std::make_unique<FilePage>(panel);
}

} // namespace swarf::panel::dadi
