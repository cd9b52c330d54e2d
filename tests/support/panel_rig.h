#pragma once

#include "app/panel/registry.h"
#include "app/panel/script/script_player.h"
#include "core/base/files.h"
#include "tests/support/suite.h"

namespace swarf::test {

/// A key file of `tests/data/panels/`: `what` is "tour" or "part". The two plain mills share theirs.
inline panel::KeyScript panelScript(const std::string& controller, const std::string& what) {
    const std::string name = (controller == "finger-m" ? "iso-m" : controller) + "-" + what + ".keys";
    return panel::parseKeyScript(readFile(SWARF_SOURCE_DIR "/tests/data/panels/" + name), panel::layoutOf(controller),
                                 name);
}

/// A row for each panel.
inline void addPanelRows() {
    QTest::addColumn<std::string>("controller");
    for (const panel::PanelKind& kind : panel::panelKinds()) {
        QTest::newRow(std::string(kind.controller).c_str()) << std::string(kind.controller);
    }
}

/// A practice workshop, switched off, with an operator.
class PanelRig : public panel::Console {
public:
    explicit PanelRig(const std::string& controller, std::uint32_t seed = 1)
        : Console(practicePlan(controller, seed)) {}
    explicit PanelRig(WorkshopPlan plan, panel::UsbStick usb = {}) : Console(std::move(plan), std::move(usb)) {}

    /// Returns why the keys stopped short, or nothing.
    QString play(const panel::KeyScript& script, std::function<void(const panel::Statement&)> onExpected = {}) {
        panel::ScriptPlayer player(*this);
        player.onExpected = std::move(onExpected);
        player.add(script);
        player.play();
        const auto& failure = player.failure();
        return failure ? QString::fromStdString(say("%1:%2: %3", script.fileName, failure->line, failure->why).text())
                       : "";
    }
    /// With | for line ends.
    QString keys(const std::string& text) { return play(panel::parseKeyScript(linesOf(text), layout(), "keys")); }
    double read(const std::string& formula) const {
        return panel::Formula(formula).value(*this, {}).value_or(std::numeric_limits<double>::quiet_NaN());
    }
};

} // namespace swarf::test

/// The keys must run to their end, with every `expect` holding.
#define PRESS(rig, text) QCOMPARE((rig).keys(text), "")
