#include "core/controllers/registry.h"

#include "core/base/input_error.h"
#include "core/controllers/iso-m/controller.h"

namespace swarf {

std::vector<Controller> controllers() {
    return {
        iso_m::controller(),
    };
}

Controller controllerWithId(std::string_view id) {
    std::string known;
    for (Controller& controller : controllers()) {
        if (controller.id == id) {
            return std::move(controller);
        }
        known += (known.empty() ? "" : ", ") + std::string(controller.id);
    }
    throw InputError(say("this version has no controller \"%1\"; it has: %2", id, known));
}

} // namespace swarf
