// What every panel must do. Each has a tour of all its keys and screens, and keys that make the same test part.

#include "app/panel/panel_report.h"
#include "core/base/text.h"
#include "sim/machine/state_file.h"
#include "tests/support/panel_rig.h"

#include <QRegularExpression>

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

constexpr std::array languages{Language::English, Language::Chinese};

bool hasChineseLetter(std::string_view text) {
    return std::ranges::any_of(lettersOf(text), [](std::string_view letter) { return cellsOf(letter) == 2; });
}

QRectF rectOf(const Rect& rect) {
    return {rect.x, rect.y, rect.width, rect.height};
}

/// All that is drawn, but for clocks.
QString pictureOf(const Console& console) {
    QString picture;
    const Screen screen = console.screen(Language::English);
    for (const Screen::Item& item : screen.items()) {
        if (const auto* text = std::get_if<Screen::Text>(&item)) {
            picture += QString("%1 %2 %3 ").arg(text->area.column).arg(text->area.row).arg(int(text->style.ink)) +
                       text->text.c_str();
        } else if (const auto* patch = std::get_if<Screen::Patch>(&item)) {
            picture += QString("%1 %2 %3 %4|")
                           .arg(patch->area.column)
                           .arg(patch->area.row)
                           .arg(patch->area.columns)
                           .arg(int(patch->fill));
        } else if (const auto& points = std::get<Screen::Polyline>(item).points; !points.empty()) {
            picture += QString("%1 %2|").arg(points.back().x, 0, 'f', 1).arg(points.back().y, 0, 'f', 1);
        }
    }
    static const QRegularExpression clock(R"(\d+:\d\d(:\d\d)?)");
    return picture.remove(clock);
}

/// All else that a key can change.
std::string stateOf(const Console& console) {
    KeptState kept = console.workshop().machine().kept();
    kept.poweredS = 0;
    kept.position = {};
    std::string state = formatState(kept) + console.screenId() + (console.isDown(std::string(emergencyKey)) ? "!" : "");
    for (const Part& part : console.layout().parts) {
        state += console.isLit(part.id) ? '*' : '.';
    }
    if (const ControlUnit* control = console.control()) {
        for (const IoPoint& point : control->points()) {
            state += point.isOn ? '*' : '.';
        }
        state += say("%1 %2 %3 %4 %5 %6", control->data().level(), norm(control->kernel().commanded()),
                     keyOf(control->mode()), keyOf(control->runState()), control->alarms().active().size(),
                     console.usb().files().size())
                     .text();
    }
    return state;
}

/// Replays a log, and strikes off each key and each soft key's label that is seen to do something.
void strikeOffEffects(const std::vector<TimedAction>& log, Console& console, std::set<std::string>& idle) {
    std::set<std::string> working;
    for (std::size_t index = 0; index < log.size(); ++index) {
        console.run(log[index].atMs - console.nowMs());
        const Action& action = log[index].action;
        if (action.kind != Action::Kind::Press && action.kind != Action::Kind::Turn &&
            action.kind != Action::Kind::Wheel) {
            console.act(action);
            continue;
        }
        const auto labels = console.screen(Language::English).softKeys();
        for (const auto& [key, label] : labels) {
            idle.insert("soft key " + label);
        }
        // While the machine moves, the screen changes by itself.
        const bool isStill = console.control() == nullptr || console.control()->kernel().isStill();
        const auto before = std::pair(pictureOf(console), stateOf(console));
        console.act(action);
        const bool actsAtOnce =
            stateOf(console) != before.second || (pictureOf(console) != before.first && console.notice().empty());
        const bool answers = !console.notice().empty();
        console.run((index + 1 < log.size() ? log[index + 1].atMs : console.nowMs() + 50) - console.nowMs());
        const bool acts =
            actsAtOnce || (isStill && !answers && std::pair(pictureOf(console), stateOf(console)) != before);
        if (acts) {
            working.insert(action.kind == Action::Kind::Wheel ? "wheel" : action.name);
        }
        if ((acts || answers) && action.kind == Action::Kind::Press && labels.contains(action.name)) {
            working.insert("soft key " + labels.at(action.name));
        }
    }
    std::erase_if(idle, [&](const std::string& name) { return working.contains(name); });
}

class PanelsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void partsAreApartAndExplained_data() { addPanelRows(); }
    void partsAreApartAndExplained() {
        QFETCH(std::string, controller);
        const Layout& layout = layoutOf(controller);
        QVERIFY(layout.size.x <= 960 && layout.size.y <= 650);
        QVERIFY(layout.find(powerOnKey) != nullptr && layout.find(powerOffKey) != nullptr &&
                layout.find(emergencyKey) != nullptr);
        std::vector<QRectF> taken{rectOf(layout.display).adjusted(-7, -7, 7, 7)};
        std::set<std::string> pcKeys;
        for (const Part& part : layout.parts) {
            const QRectF rect = rectOf(part.rect);
            QVERIFY2(QRectF(0, 0, layout.size.x, layout.size.y).contains(rect), part.id.c_str());
            QVERIFY2(std::ranges::none_of(taken, [&](const QRectF& other) { return other.intersects(rect); }),
                     part.id.c_str());
            taken.push_back(rect);
            QVERIFY2(!aboutOf(part, Language::English).empty() && hasChineseLetter(aboutOf(part, Language::Chinese)),
                     part.id.c_str());
            QVERIFY2(std::ranges::all_of(part.id,
                                         [](char c) { return isUpper(c) || isDigit(c) || contains("_+-", {&c, 1}); }),
                     part.id.c_str());
            for (const std::string& key : part.pcKeys) {
                QVERIFY2(pcKeys.insert(key).second, key.c_str());
            }
        }
    }

    void tourReachesEveryScreenAndNothingIsClipped_data() { addPanelRows(); }
    void tourReachesEveryScreenAndNothingIsClipped() {
        QFETCH(std::string, controller);
        PanelRig rig(controller);
        std::set<std::string> unseen;
        for (const auto& [id, name] : rig.layout().screens) {
            unseen.insert(id);
        }
        const std::set<std::string> listed = unseen;
        QStringList flaws;
        const auto look = [&](const Statement& statement) {
            const std::string id = rig.screenId();
            const QString place = QString("line %1, %2: ").arg(statement.line).arg(id.c_str());
            unseen.erase(statement.condition->reading().kind->form == "screen" ? id : "");
            for (const Language language : languages) {
                const Screen screen = rig.screen(language);
                for (const std::string& flaw : screen.flaws()) {
                    flaws << place + flaw.c_str();
                }
                if (id != "off" && (!listed.contains(id) || std::ranges::any_of(screen.lines(), hasChineseLetter) !=
                                                                (language == Language::Chinese))) {
                    flaws << place + "not in the layout, or in the wrong language";
                }
            }
        };
        QCOMPARE(rig.play(panelScript(controller, "tour"), look), "");
        QVERIFY2(flaws.isEmpty(), qPrintable(flaws.join('\n')));
        QVERIFY2(unseen.empty(), swarf::listed({unseen.begin(), unseen.end()}).c_str());
    }

    void everyKeyHasAnEffectOrAReason_data() { addPanelRows(); }
    void everyKeyHasAnEffectOrAReason() {
        QFETCH(std::string, controller);
        PanelRig toured(controller);
        QCOMPARE(toured.play(panelScript(controller, "tour")), "");
        std::set<std::string> idle;
        for (const Part& part : toured.layout().parts) {
            if (part.inert.empty() && !part.needsFourthAxis && part.kind != Part::Kind::Lamp) {
                idle.insert(part.kind == Part::Kind::Wheel ? "wheel" : part.id);
            }
        }
        PanelRig again(controller);
        strikeOffEffects(toured.log(), again, idle);
        QStringList names;
        for (const std::string& name : idle) {
            names << name.c_str();
        }
        QVERIFY2(idle.empty(), qPrintable(names.join(", ")));
    }

    /// On a lathe tool 1 turns 36 for 20 mm, and tool 2 turns 30 for 10. On a mill tool 1 cuts a slot 3 deep along Y0,
    /// and tool 2 one 5 deep along X20.
    void makesThePartFromPowerOn_data() { addPanelRows(); }
    void makesThePartFromPowerOn() {
        QFETCH(std::string, controller);
        for (const std::uint32_t seed : {1U, 2U}) {
            PanelRig rig(controller, seed);
            QVERIFY(rig.control() == nullptr);
            QCOMPARE(rig.play(panelScript(controller, "part")), "");
            PRESS(rig, "expect crashes = 0|expect alarms = 0|expect homed X|expect homed Z|expect runs > 0");
            const bool isLathe = rig.workshop().plan().kind == MachineKind::Lathe;
            const std::vector<std::tuple<std::string, double, int>> sizes =
                isLathe ? decltype(sizes){{"diameter at -5", 30, 2},
                                          {"diameter at -15", 36, 1},
                                          {"shoulder at 33", 10, 2},
                                          {"shoulder at 38", 20, 1}}
                        : decltype(sizes){{"depth at -20 0", 3, 1},
                                          {"across Y at -30 15 -2", 25, 1},
                                          {"depth at 20 20", 5, 2},
                                          {"across X at 30 20 -2", 17, 2}};
            for (const auto& [what, mm, tool] : sizes) {
                COMPARE_NEAR(rig.read(what), mm, isLathe ? 0.01 : 0.05);
                const std::string cause = Reading::parse(wordsOf(what))->from(rig).causes.at(0).text();
                QVERIFY2(cause.starts_with(
                             say("cut by tool %1 at line", rig.workshop().stationCount() == 1 ? 1 : tool).text()),
                         cause.c_str());
            }
        }
    }
};

SWARF_SUITE(PanelsTest);

} // namespace

#include "panels_test.moc"
