#include "core/control/configuration.h"

#include "core/base/input_error.h"
#include "core/parameters/values.h"

namespace swarf {
namespace {

/// Verification passes over a senseless value that only the machine reads.
Parameters checked(const Parameters& parameters) {
    for (const auto& [id, value] : parameters.given()) {
        const ParameterEntry* entry = parameters.catalogue().find(id);
        if (const auto problem = problemWith(entry, {}, value);
            problem && entry != nullptr && (*entry)->obeyed == Obeyed::ByMachineOnly) {
            throw InputError(say("the machine cannot run: %1 %2. %3", entry->key, problem->what, problem->remedy));
        }
    }
    return parameters;
}

} // namespace

Configuration::Configuration(const Installation& installation, const Parameters& parameters, const SourceFile& program)
    : settings(installation.settings),
      dialect(installation.controller.configure(settings, checked(parameters), program)),
      timing(installation.timingOf(dialect)), axes(dialect.axesInUse | (installation.extraAxes & dialect.axes)) {
    MachineSettings machine{parameters, settings.flavour};
    const auto commissioning = installation.controller.commissioning == nullptr
                                   ? std::nullopt
                                   : std::optional(installation.controller.commissioning());
    if (commissioning && commissioning->applyModel != nullptr) {
        commissioning->applyModel(machine);
    }
    profile = profileOf(dialect.kind, commissioning ? &*commissioning : nullptr, machine);
    ControlMemory memory{.referencePoints = {{1, installation.referencePoint}}, .parameters = parameters};
    if (dialect.prepareMemory) {
        dialect.prepareMemory(memory);
    }
    for (std::size_t axis = 0; axis < axisCount; ++axis) {
        AxisProfile& own = profile.axes.at(axis);
        own.homing.readingMm = memory.referencePoints[1][axis];
        for (double* perS : {&own.jogPerS, &own.fastJogPerS, &own.wheelPerS, &own.homing.fastPerS}) {
            *perS = std::min(*perS, timing.limits.rapidPerS[axis]);
        }
    }
}

} // namespace swarf
