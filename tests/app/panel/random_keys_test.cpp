#include "core/base/text.h"
#include "sim/machine/state_file.h"
#include "tests/support/panel_rig.h"

#include <random>
#include <utility>

namespace {

using namespace swarf;
using namespace swarf::panel;
using namespace swarf::test;

constexpr int pressCount = 100'000;

/// Presses at random, with now and then a stretch of the tour, which leads to places that chance would not.
class Monkey {
public:
    Monkey(Console& console, std::vector<TimedAction> tour) : console_(console), tour_(std::move(tour)) {}

    /// Returns whether that was a random press.
    bool act() {
        const std::vector<Part>& parts = console_.layout().parts;
        const Part& part = parts[below(parts.size())];
        if (below(400) == 0) {
            for (std::size_t index = below(tour_.size()), end = index + below(120); index < std::min(end, tour_.size());
                 ++index) {
                console_.act(tour_[index].action);
                console_.run(2);
            }
        } else if (part.kind == Part::Kind::Knob) {
            console_.act({Action::Kind::Turn, part.id, part.positions[below(part.positions.size())].id});
        } else if (part.kind == Part::Kind::Wheel) {
            console_.act({.kind = Action::Kind::Wheel, .count = static_cast<int>(below(41)) - 20});
        } else if (part.isPressed() && ((part.id != powerOffKey && part.id != emergencyKey) || below(5) == 0)) {
            tap(part.id, below(30) == 0);
            return true;
        }
        return false;
    }

    void tap(const std::string& key, bool keepsHolding = false) {
        console_.act({Action::Kind::Press, key});
        console_.run(below(200) == 0 ? 300 : static_cast<std::int64_t>(below(4)));
        console_.act({Action::Kind::Release, keepsHolding ? std::exchange(held_, key) : key});
    }

    void recover() {
        if (console_.isDown(std::string(emergencyKey)) && below(10) == 0) {
            letGoAndTap(emergencyKey);
        }
        if (console_.control() == nullptr) {
            letGoAndTap(powerOnKey);
        }
    }

    void letGoAndTap(std::string_view key) {
        console_.act({Action::Kind::Release, std::string(key)});
        tap(std::string(key));
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }

    Console& console_;
    std::vector<TimedAction> tour_;
    std::mt19937 random_{20261221};
    std::string held_;
};

/// Empty if the memory is within its limits, and survives being saved and read.
std::string damageTo(const ControlUnit& control) {
    const KeptState& kept = control.kept();
    std::set<std::string> names;
    for (const auto& program : kept.programs) {
        if (!names.insert(lowered(nameOf(*program))).second) {
            return "two programs are called " + nameOf(*program);
        }
    }
    if (names.size() > control.configuration().profile.store.mostPrograms ||
        (!kept.chosenProgram.empty() && !names.contains(lowered(kept.chosenProgram)))) {
        return "too many programs, or the chosen one is gone";
    }
    try {
        const std::string saved = formatState(kept);
        return formatState(parseState(saved, "state")) == saved ? "" : "it reads back otherwise:\n" + saved;
    } catch (const std::exception& error) {
        return error.what();
    }
}

class RandomKeysTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void spoilNothing_data() { addPanelRows(); }
    void spoilNothing() {
        QFETCH(std::string, controller);
        PanelRig rig(controller);
        QCOMPARE(rig.play(panelScript(controller, "tour")), "");
        Monkey monkey(rig, rig.log());
        std::set<std::string> screens;
        for (int presses = 0; presses < pressCount;) {
            if (!monkey.act()) {
                continue;
            }
            monkey.recover();
            QVERIFY2(rig.control() != nullptr, rig.notice().english.c_str());
            screens.insert(rig.screenId());
            if (++presses % 13 == 0) {
                const Screen screen = rig.screen(presses % 2 == 0 ? Language::English : Language::Chinese);
                QVERIFY2(screen.flaws().empty(),
                         say("press %1, %2: %3", presses, rig.screenId(), listed(screen.flaws())).text().c_str());
            }
            if (presses % 2000 == 0) {
                QCOMPARE(damageTo(*rig.control()).c_str(), "");
                rig.clearLog();
            }
        }
        QVERIFY2(4 * screens.size() >= 3 * rig.layout().screens.size(),
                 listed({screens.begin(), screens.end()}).c_str());
    }
};

SWARF_SUITE(RandomKeysTest);

} // namespace

#include "random_keys_test.moc"
