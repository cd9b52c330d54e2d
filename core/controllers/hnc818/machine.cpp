#include "core/control/machine_profile.h"
#include "core/controllers/hnc818/common.h"

namespace swarf::hnc818 {

void describeMachine(const MachineSettings& /*machine*/, MachineProfile& profile) {
    std::erase_if(profile.logic.mCodes, [](const auto& entry) { return entry.second == Function::CountPart; });
    profile.logic.mCodes.emplace(64, Function::CountPart);
    profile.stops = {
        .driveFaultLosesHome = true, .lockLosesHome = true, .releaseClearsAlarm = true, .limitIsEmergency = true};
    profile.operating.feedPercents = percentsUpTo(120);
    profile.store.namePattern = "[A-Z0-9_]{1,8}(\\.[A-Z0-9]{1,3})?";
    profile.store.nameRule = say("a name has up to eight letters and digits, and an extension of up to three");
    // The manual gives no passwords, and does not say which level a parameter needs.
    profile.store.levels = {{say("Administrator"), "111111"},
                            {say("Control maker"), "222222"},
                            {say("Machine builder"), "333333"},
                            {say("Operator")}};
    profile.store.programLevel = profile.store.offsetLevel = profile.store.variableLevel = 4;
    profile.store.parameterLevel = profile.store.pitchLevel = 3;
}

} // namespace swarf::hnc818
