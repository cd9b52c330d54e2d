#pragma once

#include "core/control/configuration.h"
#include "sim/drives/virtual_drive.h"
#include "sim/job/job.h"

namespace swarf {

struct Verification;

/// Those that the program moves, and those that its controller always has.
AxisSet axesUsedBy(const Verification& verified);

/// A job that starts beyond machine zero, and gives no reference point, does not have its home there. Such an axis gets
/// one at the end of its travel, or else a little beyond its start.
AxisValues homesBeyondStart(const Job& job, const Configuration& configuration);

/// A drive for each of the control's axes, standing at `start`. What the job does not say is made to suit the control
/// as it is configured now: the screws its gears, and the switches its way of homing.
std::vector<drives::DriveModel> driveModelsFor(const Job& job, const Configuration& configuration,
                                               const Position& start);

/// What was made up for that, and for the spindle and the tool changer.
std::vector<Message> hardwareAssumptions(const Job& job, const Configuration& configuration, AxisSet madeUpHomes);

} // namespace swarf
