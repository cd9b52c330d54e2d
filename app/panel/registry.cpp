#include "app/panel/registry.h"

#include "core/base/input_error.h"
#include "core/catalogue/built_in.h"

namespace swarf::panel {

std::vector<PanelKind> panelKinds() {
    return {
        {"dadi-t", "dadi-t/panel.toml", makeDadiPanel},     {"31dt", "31dt/panel.toml", make31dtPanel},
        {"hnc818-t", "hnc818/panel.toml", makeHnc818Panel}, {"hnc818-m", "hnc818/panel.toml", makeHnc818Panel},
        {"snc-mc", "snc-mc/panel.toml", makeSncPanel},      {"finger-m", "common/panel.toml", makePlainPanel},
        {"iso-m", "common/panel.toml", makePlainPanel},     {"iso-t", "common/panel.toml", makePlainPanel},
    };
}

PanelKind panelKindOf(std::string_view controller) {
    const std::string_view id = controllerWithId(controller).id;
    for (const PanelKind& kind : panelKinds()) {
        if (kind.controller == id) {
            return kind;
        }
    }
    throw InputError(say("%1 has no panel", id));
}

const Layout& layoutOf(std::string_view controller) {
    static std::mutex mutex;
    static std::map<std::string_view, const Layout> known;
    const PanelKind kind = panelKindOf(controller);
    const std::scoped_lock lock(mutex);
    if (!known.contains(kind.controller)) {
        known.emplace(kind.controller, parseLayout(builtInFile(kind.layoutFile), std::string(kind.layoutFile),
                                                   controllerWithId(controller).kind == MachineKind::Lathe));
    }
    return known.at(kind.controller);
}

} // namespace swarf::panel
