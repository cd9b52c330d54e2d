#include "app/panel/hnc818/positions.h"

namespace swarf::panel::hnc818 {
namespace {

constexpr double largestMm = 20'000;
constexpr double turnStepDeg = 15;
constexpr int allViews = 4;

struct Setting {
    std::string key;
    Phrase name;
    double least = 0;
    double most = 0;
    double usual = 0;
};

struct SettingGroup {
    Phrase name;
    std::vector<Setting> settings;
};

SettingGroup triple(Phrase name, const std::string& key, double least, double most, Vec3 usual) {
    SettingGroup group{std::move(name)};
    for (const std::size_t axis : {axisX, axisY, axisZ}) {
        group.settings.push_back({key + letterOf(axis), inBoth(letterOf(axis)), least, most, usual[axis]});
    }
    return group;
}

const std::vector<SettingGroup>& groupsOf(bool isLathe) {
    static const std::vector<SettingGroup> lathe{{{"Blank's size", "毛坯尺寸"},
                                                  {{"length", {"Outside length", "外侧长度"}, 1, largestMm, 60},
                                                   {"outside", {"Outside diameter", "外侧直径"}, 1, largestMm, 40},
                                                   {"inside", {"Inside diameter", "内侧直径"}, 0, largestMm, 0},
                                                   {"zero", {"Zero position", "零点位置"}, -largestMm, 1000, -60}}}};
    static const std::vector<SettingGroup> mill{triple({"Origin", "起点"}, "origin", -largestMm, largestMm, {}),
                                                triple({"Scale", "放大"}, "scale", 0.01, 100, {1, 1, 1}),
                                                triple({"View angle", "视角"}, "angle", -360, 360, {-60, 0, -30}),
                                                triple({"Blank", "毛坯"}, "blank", 1, largestMm, {80, 60, 25})};
    return isLathe ? lathe : mill;
}

Vec3 turnedAbout(Vec3 point, std::size_t axis, double angleDeg) {
    const double cosine = std::cos(radians(angleDeg));
    const double sine = std::sin(radians(angleDeg));
    const Vec3 pole{axis == axisX ? 1.0 : 0.0, axis == axisY ? 1.0 : 0.0, axis == axisZ ? 1.0 : 0.0};
    return point * cosine + cross(pole, point) * sine + pole * (dot(pole, point) * (1 - cosine));
}

/// The picture and its settings.
class GraphicsPage : public Page {
public:
    using Page::Page;

    void enter() override { isInList_ = false; }

    void draw(Screen& screen, Area area) const override {
        if (isSetup()) {
            drawSetup(screen, area);
            return;
        }
        const Area main = drawSide(screen, area, hmi);
        drawPicture(screen, {0, main.row, main.columns, 18}, view_);
        drawProgram(screen, {0, main.row + 18, main.columns, main.rows - 18}, hmi);
    }

    SoftKeys softKeys() override { return isSetup() ? parameterMenu(hmi) : positionMenu(hmi); }

    void press(const std::string& key) override {
        if (isSetup()) {
            pressInSetup(key);
        } else if (key.starts_with("PAGE_") && isFree()) {
            zoom_ = std::clamp(zoom_ * (key == "PAGE_UP" ? 1.25 : 0.8), 0.01, 100.0);
        } else if (const int way = columnsMovedBy(key); way != 0 && isFree()) {
            hmi.isLathe() ? lengthen(way) : turn("angleZ", way);
        } else if (const int down = rowsMovedBy(key); down != 0 && isFree()) {
            hmi.isLathe() ? set("outside", value("outside") - down) : turn("angleX", down);
        }
    }

    void type(char letter) override {
        const bool choosesView = letter >= '1' && letter <= '5';
        if (isSetup() || hmi.isLathe() || (!choosesView && letter != '+' && letter != '-')) {
            Page::type(letter);
        } else if (isFree() && choosesView) {
            view_ = letter - '1';
        } else if (isFree()) {
            turn("angleY", letter == '+' ? 1 : -1);
        }
    }

private:
    bool isSetup() const { return hmi.screenId() == "graph-setup"; }
    const std::vector<SettingGroup>& groups() const { return groupsOf(hmi.isLathe()); }
    bool isFree() const {
        return hmi.control().runState() != RunState::Running ||
               hmi.refuse({"The picture cannot be set while a program runs.", "程序运行过程中不能设置图形。"});
    }

    const Setting& settingOf(const std::string& key) const {
        const auto isIt = [&](const Setting& setting) { return setting.key == key; };
        const auto group =
            std::ranges::find_if(groups(), [&](const auto& each) { return std::ranges::any_of(each.settings, isIt); });
        return *std::ranges::find_if(group->settings, isIt);
    }
    double value(const std::string& key) const {
        const Setting& setting = settingOf(key);
        return std::clamp(hmi.recalledNumber("graphics/" + key, setting.usual), setting.least, setting.most);
    }
    Vec3 values(const std::string& key) const { return {value(key + "X"), value(key + "Y"), value(key + "Z")}; }

    void set(const std::string& key, double figure) {
        const auto next = [&](const std::string& other) { return other == key ? figure : value(other); };
        if (figure < settingOf(key).least || figure > settingOf(key).most) {
            hmi.notify({"That is the end of its range.", "已到范围的极限。"});
        } else if (hmi.isLathe() && (next("length") / next("outside") >= 10'000 || next("inside") >= next("outside"))) {
            hmi.notify({"The bore must be less than the diameter, and the length under 10000 diameters.",
                        "内径须小于外径，长度与外径之比须小于 10000。"});
        } else {
            hmi.data().remember("graphics/" + key, fixed(figure));
        }
    }

    /// The right-hand face stays where it is.
    void lengthen(int way) {
        const double beforeMm = value("length");
        set("length", beforeMm + way);
        set("zero", value("zero") + beforeMm - value("length"));
    }

    void turn(const std::string& key, int way) { set(key, std::remainder(value(key) + way * turnStepDeg, 360)); }

    void drawPicture(Screen& screen, Area area, int view) const {
        if (hmi.isLathe()) {
            drawTurning(screen, area);
        } else if (view == allViews) {
            for (int each = 0; each < allViews; ++each) {
                drawMilling(screen,
                            {area.column + each % 2 * area.columns / 2, area.row + each / 2 * area.rows / 2,
                             area.columns / 2, area.rows / 2},
                            each);
            }
        } else {
            drawMilling(screen, area, view);
        }
    }

    void drawPath(Screen& screen, const Plot& plot) const {
        plot.drawCross(screen, {}, Ink::Accent);
        plot.draw(screen, hmi.trail(), Ink::Green);
        plot.drawCross(screen, toolPointOf(hmi.control()), Ink::Text);
    }

    void drawTurning(Screen& screen, Area area) const {
        const double leftMm = value("zero");
        const double rightMm = leftMm + value("length");
        const double radiusMm = value("outside") / 2;
        Plot plot{drawPane(screen, area,
                           Phrase{"ZX   blank Ø", "ZX   毛坯 Ø"} + formatNumber(2 * radiusMm) + " × " +
                               formatNumber(value("length")))};
        plot.fit(screen, {{-radiusMm, 0, leftMm}, {radiusMm, 0, rightMm}});
        plot.widthMm *= 1.3 / zoom_;
        for (const double mm : {radiusMm, value("inside") / 2}) {
            plot.draw(screen, {{mm, 0, leftMm}, {mm, 0, rightMm}, {-mm, 0, rightMm}, {-mm, 0, leftMm}, {mm, 0, leftMm}},
                      Ink::Dim);
        }
        Plot mirrored = plot;
        mirrored.up = {-1, 0, 0};
        for (const auto& [kind, points] : hmi.trail().runs()) {
            if (kind != MoveKind::Rapid) {
                mirrored.draw(screen, points, Ink::Line);
            }
        }
        drawPath(screen, plot);
    }

    /// The blank lies round the origin, with its top there.
    void drawMilling(Screen& screen, Area area, int view) const {
        const auto index = static_cast<std::size_t>(view);
        Plot plot{drawPane(screen, area, inBoth(std::array{"1 XYZ", "2 XY", "3 YZ", "4 XZ"}.at(index))),
                  view == 2 ? Vec3{0, 1, 0} : Vec3{1, 0, 0}, view < 2 ? Vec3{0, 1, 0} : Vec3{0, 0, 1}};
        for (const std::size_t axis : {axisY, axisX, axisZ}) {
            plot.right = turnedAbout(plot.right, axis, view == 0 ? -values("angle")[axis] : 0);
            plot.up = turnedAbout(plot.up, axis, view == 0 ? -values("angle")[axis] : 0);
        }
        const Vec3 size = values("blank");
        const Box blank{values("origin") - Vec3{size.x / 2, size.y / 2, size.z},
                        values("origin") + Vec3{size.x / 2, size.y / 2, 0}};
        plot.fit(screen, blank);
        plot.widthMm *= 1.2 / zoom_;
        const Vec3 scale = values("scale");
        for (Vec3* way : {&plot.right, &plot.up}) {
            *way = {way->x * scale.x, way->y * scale.y, way->z * scale.z};
        }
        const std::array<Vec2, 5> corners{{{blank.min.x, blank.min.y},
                                           {blank.max.x, blank.min.y},
                                           {blank.max.x, blank.max.y},
                                           {blank.min.x, blank.max.y},
                                           {blank.min.x, blank.min.y}}};
        for (std::size_t side = 0; side < 4; ++side) {
            const Vec2 from = corners.at(side);
            const Vec2 to = corners.at(side + 1);
            plot.draw(screen,
                      {{to.x, to.y, blank.min.z},
                       {from.x, from.y, blank.min.z},
                       {from.x, from.y, blank.max.z},
                       {to.x, to.y, blank.max.z}},
                      Ink::Dim);
        }
        drawPath(screen, plot);
    }

    void drawSetup(Screen& screen, Area area) const {
        std::vector<Phrase> names;
        std::ranges::transform(groups(), std::back_inserter(names), &SettingGroup::name);
        drawChoices(screen, drawPane(screen, {0, area.row, 32, 8}, {"Graphics parameters", "图形参数"}), names, group_,
                    !isInList_);
        const SettingGroup& group = itemAt(groups(), group_);
        const Area list = drawPane(screen, {0, area.row + 8, 32, 12}, group.name);
        for (int row = 0; row < std::ssize(group.settings); ++row) {
            const Setting& setting = itemAt(group.settings, row);
            screen.label({1, list.row + 1 + 2 * row, 18}, setting.name);
            screen.quote({19, list.row + 1 + 2 * row, 12}, fixed(value(setting.key)),
                         cursorStyle(isInList_ && row == row_, true, Align::Right));
        }
        drawPicture(screen, {32, area.row, 48, 20}, 0);
        drawFootnote(
            screen, area,
            (hmi.isLathe()
                 ? Phrase{"The zero position is the Z of the blank's left face. ", "零点位置是毛坯左端面的 Z 坐标。"}
                 : Phrase{"The origin is the middle of the blank's top. ", "起点是毛坯顶面的中心。"}) +
                Phrase{"These figures only shape the picture; they do not change the real blank.",
                       "这些数据只影响图形，不改变实际毛坯。"});
    }

    void pressInSetup(const std::string& key) {
        const std::vector<Setting>& settings = itemAt(groups(), group_).settings;
        if (!isInList_) {
            isInList_ = key == "RIGHT";
            group_ = movedWithin(group_, rowsMovedBy(key), groups().size());
            row_ = 0;
        } else if (key == "ENTER" && isFree()) {
            const Setting& setting = itemAt(settings, row_);
            hmi.promptNumber(setting.name, setting.least, setting.most,
                             [this, &setting](double figure) { set(setting.key, figure); });
        } else {
            isInList_ = key != "LEFT" || row_ > 0;
            row_ = movedWithin(row_, rowsMovedBy(key) + columnsMovedBy(key), settings.size());
        }
    }

    int view_ = 0;
    double zoom_ = 1;
    int group_ = 0;
    int row_ = 0;
    bool isInList_ = false;
};

} // namespace

void addGraphicsPages(Hmi& hmi) {
    hmi.addPage(std::make_unique<GraphicsPage>(hmi), {"graphics", "graph-setup"});
}

} // namespace swarf::panel::hnc818
