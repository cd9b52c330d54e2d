// The tool's path, and the window that sets what part of it shows.

#include "app/panel/dadi/drawing.h"

namespace swarf::panel::dadi {
namespace {

constexpr Area picture{0, body.row, 62, body.rows - 1};

struct Edge {
    std::string key;
    Phrase name;
    double usualMm;
};

/// The two greatest values, and then the two least.
const std::array<Edge, 4> edges{{{"graph X most", {"X greatest", "X最大值"}, 60},
                                 {"graph Z most", {"Z greatest", "Z最大值"}, 10},
                                 {"graph X least", {"X least", "X最小值"}, -4},
                                 {"graph Z least", {"Z least", "Z最小值"}, -65}}};

class GraphicsPage : public Page {
public:
    GraphicsPage(DadiPanel& panel, bool isSetUp) : Page(panel, isSetUp ? "graph-setup" : "graph"), isSetUp_(isSetUp) {}

    Phrase hint() const override {
        return isSetUp_
                   ? Phrase{"Move the cursor, type a coordinate, and press IN", "移动光标，输入坐标值后按[输入]确认"}
                   : Phrase{"S: start drawing   T: stop   R: clear   GRA: set-up",
                            "开始（S）  停止（T）  清除（R）  [图形]：参数"};
    }

    void draw(Screen& screen) const override {
        // With a front turret, X grows downwards.
        Plot plot{.area = picture, .up = {panel().isSet(bits::frontTurret) ? -1.0 : 1.0, 0, 0}};
        const double scale = panel().control().shownScale(axisX);
        Box window;
        window.add(Vec3{edgeMm(0) / scale, 0, edgeMm(1)});
        window.add(Vec3{edgeMm(2) / scale, 0, edgeMm(3)});
        plot.fit(screen, window);
        screen.frame(picture);
        const double farMm = plot.widthMm;
        plot.draw(screen, {{0, 0, plot.centre.z - farMm}, {0, 0, plot.centre.z + farMm}}, Ink::Line);
        plot.draw(screen, {{plot.centre.x - farMm, 0, 0}, {plot.centre.x + farMm, 0, 0}}, Ink::Line);
        plot.draw(screen, panel().notes().drawn);
        plot.drawCross(screen, toolPointOf(panel().control()), Ink::Green);
        screen.write({1, picture.row, 8}, plot.up.x < 0 ? "Z→ X↓" : "Z→ X↑", dimmed);
        const bool isDrawing = panel().notes().isDrawing;
        screen.label({47, picture.row, 14},
                     isDrawing ? Phrase{"Drawing", "正在作图"} : Phrase{"Not drawing", "作图停止"},
                     aligned(Align::Right, {isDrawing ? Ink::Green : Ink::Dim}));
        if (const auto program = programInView(panel().control())) {
            drawBlocks(screen, {1, picture.row + picture.rows, 60, 1}, *program, lineInView(panel()), 0);
        }
        drawReadoutColumn(screen, panel());
        if (isSetUp_) {
            constexpr double pixelsInCell = 10;
            drawSetUp(screen, picture.columns * pixelsInCell / plot.widthMm);
        }
    }

    bool command(char letter) override {
        Notes& notes = panel().notes();
        if (letter == 'R') {
            notes.drawn.clear();
        } else if (letter == 'S' || letter == 'T') {
            notes.isDrawing = letter == 'S';
        } else {
            return false;
        }
        return true;
    }

    bool press(const std::string& key) override {
        if (isSetUp_ && rowsMovedBy(key, 0) != 0) {
            edge_ = static_cast<std::size_t>(movedWithin(static_cast<int>(edge_), rowsMovedBy(key, 0), edges.size()));
        } else if (isSetUp_ && confirms(key)) {
            if (const auto mm = panel().figureIn(panel().takeEntry())) {
                panel().data().remember(edges.at(edge_).key, fixed(*mm));
            }
        } else {
            return false;
        }
        return true;
    }

private:
    double edgeMm(std::size_t index) const {
        return std::clamp(panel().recalledNumber(edges.at(index).key, edges.at(index).usualMm), -largestFigure,
                          largestFigure);
    }

    void drawSetUp(Screen& screen, double pixelsPerMm) const {
        const Area box{15, body.row + 4, 32, 12};
        screen.fill(box, Ink::Shade, Ink::Text);
        screen.label(box.line(1), {"Graphics set-up", "图形参数设置"}, aligned(Align::Centre, accented));
        int row = box.row + 3;
        const auto add = [&](const Phrase& name, const std::string& figure, Style style) {
            screen.label({box.column + 3, row, 13}, name, dimmed);
            screen.quote({box.column + 17, row++, 12}, figure, aligned(Align::Right, style));
        };
        for (std::size_t index = 0; index < edges.size(); ++index) {
            add(edges.at(index).name, formatNumber(edgeMm(index)), selectedIf(index == edge_));
        }
        ++row;
        add({"X centre", "X中心值"}, formatNumber((edgeMm(0) + edgeMm(2)) / 2), dimmed);
        add({"Z centre", "Z中心值"}, formatNumber((edgeMm(1) + edgeMm(3)) / 2), dimmed);
        add({"Scale", "缩放比例"}, fixed(pixelsPerMm, 2), dimmed);
    }

    bool isSetUp_;
    std::size_t edge_ = 0;
};

} // namespace

Pages graphicsPages(DadiPanel& panel) {
    Pages pages;
    pages.push_back(std::make_unique<GraphicsPage>(panel, false));
    pages.push_back(std::make_unique<GraphicsPage>(panel, true));
    return pages;
}

} // namespace swarf::panel::dadi
