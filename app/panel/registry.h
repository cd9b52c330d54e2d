#pragma once

#include "app/panel/engine/panel.h"

namespace swarf::panel {

struct PanelKind {
    std::string_view controller;
    std::string_view layoutFile; ///< under `resources/controllers/`
    std::unique_ptr<Panel> (*make)(const Wires& wires);
};

std::vector<PanelKind> panelKinds();
/// These throw InputError.
PanelKind panelKindOf(std::string_view controller);
const Layout& layoutOf(std::string_view controller);

// Each is defined in its own folder.
std::unique_ptr<Panel> makeDadiPanel(const Wires& wires);
std::unique_ptr<Panel> makeHnc818Panel(const Wires& wires);
std::unique_ptr<Panel> make31dtPanel(const Wires& wires);
std::unique_ptr<Panel> makeSncPanel(const Wires& wires);
std::unique_ptr<Panel> makePlainPanel(const Wires& wires);

} // namespace swarf::panel
