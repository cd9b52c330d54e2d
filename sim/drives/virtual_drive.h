#pragma once

#include "core/bus/sii.h"
#include "sim/drives/sdo_server.h"
#include "sim/drives/servo.h"

namespace swarf::drives {

struct DriveModel {
    AxisModel axis;
    SlaveClock clock;
    std::uint16_t mailboxBytes = 128;
    bool hasFixedMapping = false;                 ///< of target and control word, position and status word
    std::optional<std::uint32_t> followingWindow; ///< in counts; two turns unless given
};

/// A servo drive on EtherCAT. Like a real one, it runs only on SYNC0, and refuses any state that it is not set up for.
class VirtualDrive {
public:
    VirtualDrive(const DriveModel& model, std::uint32_t serial);
    VirtualDrive(const VirtualDrive&) = delete;
    VirtualDrive& operator=(const VirtualDrive&) = delete;

    void pass(bus::Frame& frame, const Passage& passage);
    void runUntil(std::int64_t nowNs);

    Servo& servo() { return servo_; }
    bus::AlState state() const { return status_.state; }
    const SlaveClock& clock() const { return controller_.clock(); }

private:
    void changeState(unsigned request);
    bus::AlCode refusalOf(bus::AlState wanted);
    bus::AlCode refusalOfCycling();
    void dropOut(bus::AlCode why);
    bool hasMailbox() const;
    void runCycle(double seconds);
    void takeSettings();

    bus::Sii sii_;
    SlaveController controller_;
    Dictionary dictionary_;
    SdoServer server_;
    Servo servo_;
    bus::AlStatus status_;
    std::vector<bus::Bytes*> mappedOutputs_;
    std::vector<bus::Bytes*> mappedInputs_;
    std::array<bus::Bytes*, 3> outputs_; ///< in the order of DriveOutputs, and the next in that of DriveInputs
    std::array<bus::Bytes*, 6> inputs_;
    std::int64_t lastCycleNs_ = 0;
    unsigned syncErrorLimit_ = 0;
    unsigned syncErrors_ = 0;
    bool hasFreshOutputs_ = false;
    bool hasHadOutputs_ = false;
};

} // namespace swarf::drives
