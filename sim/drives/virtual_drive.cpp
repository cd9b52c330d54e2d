#include "sim/drives/virtual_drive.h"

#include <utility>

namespace swarf::drives {
namespace {

using namespace bus;

constexpr std::int64_t cycleStepNs = 125'000;
constexpr std::int64_t idleCycleNs = 1'000'000;
constexpr std::int64_t slowestCycleNs = 8'000'000;

Sii identityOf(const DriveModel& model, std::uint32_t serial) {
    // Vendor 0 is nobody's.
    return {.product = 402,
            .revision = 1,
            .serial = serial,
            .name = "Swarf virtual servo drive",
            .speaksCoe = true,
            .syncManagers = {{0x1000, model.mailboxBytes, 0x26, true},
                             {0x1400, model.mailboxBytes, 0x22, true},
                             {0x1800, 6, 0x64, true},
                             {0x1C00, 6, 0x20, true}}};
}

std::size_t sizeOf(const std::vector<Bytes*>& values) {
    std::size_t size = 0;
    for (const Bytes* value : values) {
        size += value->size();
    }
    return size;
}

// A master may shrink a buffer in any state, so these stop at its end.

void scatter(std::span<const std::uint8_t> buffer, const std::vector<Bytes*>& values) {
    for (Bytes* value : values) {
        const std::size_t size = std::min(value->size(), buffer.size());
        std::copy_n(buffer.begin(), size, value->begin());
        buffer = buffer.subspan(size);
    }
}

void gather(const std::vector<Bytes*>& values, std::span<std::uint8_t> buffer) {
    for (const Bytes* value : values) {
        const std::size_t size = std::min(value->size(), buffer.size());
        std::copy_n(value->begin(), size, buffer.begin());
        buffer = buffer.subspan(size);
    }
}

} // namespace

VirtualDrive::VirtualDrive(const DriveModel& model, std::uint32_t serial)
    : sii_(identityOf(model, serial)), controller_(imageOf(sii_), model.clock),
      dictionary_(sii_.name, model.axis.countsPerTurn, model.hasFixedMapping), server_(controller_, dictionary_),
      servo_(model.axis),
      outputs_{&dictionary_[object::controlWord], &dictionary_[object::target], &dictionary_[object::modeAsked]},
      inputs_{&dictionary_[object::statusWord], &dictionary_[object::position],    &dictionary_[object::followingError],
              &dictionary_[object::errorCode],  &dictionary_[object::modeInForce], &dictionary_[object::switches]} {
    if (model.followingWindow) {
        dictionary_[object::followingWindow] = packed(*model.followingWindow);
    }
    takeSettings();
}

void VirtualDrive::takeSettings() {
    const auto rate = [this](ObjectId id) { return static_cast<double>(dictionary_.number<std::uint32_t>(id)); };
    servo_.settings = {dictionary_.number<std::uint32_t>(object::followingWindow),
                       dictionary_.number<std::uint8_t>(object::homingMethod),
                       {rate(object::switchSpeed), rate(object::creepSpeed), rate(object::homingAcceleration)},
                       dictionary_.number<std::int32_t>(object::homeOffset)};
    syncErrorLimit_ = dictionary_.number<std::uint16_t>(Dictionary::syncErrorLimit);
}

bool VirtualDrive::hasMailbox() const {
    const auto isAsBuilt = [this](std::size_t number) {
        return controller_.syncManager(number) == sii_.syncManagers[number];
    };
    return isAsBuilt(SyncManager::MailIn) && isAsBuilt(SyncManager::MailOut);
}

void VirtualDrive::pass(Frame& frame, const Passage& passage) {
    controller_.pass(frame, passage);
    if (controller_.takeHandover(SyncManager::Outputs)) {
        hasFreshOutputs_ = hasHadOutputs_ = true;
    }
    if (const auto request = controller_.takeStateRequest()) {
        changeState(*request);
    }
    if (status_.state != AlState::Init && hasMailbox()) {
        const bool hasMail = controller_.isFull(SyncManager::MailIn);
        server_.serve(status_.state == AlState::PreOperational);
        if (hasMail) {
            takeSettings();
        }
    }
}

AlCode VirtualDrive::refusalOfCycling() {
    mappedOutputs_ = dictionary_.mappedBy(object::outputPdoList);
    mappedInputs_ = dictionary_.mappedBy(object::inputPdoList);
    const auto suits = [this](std::size_t number, const std::vector<Bytes*>& mapped) {
        SyncManager wanted = sii_.syncManagers[number];
        wanted.length = static_cast<std::uint16_t>(sizeOf(mapped));
        return controller_.syncManager(number) == wanted;
    };
    const std::int64_t cycleNs = controller_.syncCycleNs();
    const double periodNs = dictionary_.number<std::uint8_t>(object::periodValue) *
                            std::pow(10.0, 9 + dictionary_.number<std::int8_t>(object::periodExponent));
    return !suits(SyncManager::Outputs, mappedOutputs_) ? AlCode::BadOutputs
           : !suits(SyncManager::Inputs, mappedInputs_) ? AlCode::BadInputs
           : cycleNs == 0                               ? AlCode::BadClock
           : cycleNs % cycleStepNs != 0 || cycleNs > slowestCycleNs ||
                   std::abs(periodNs - static_cast<double>(cycleNs)) > 1
               ? AlCode::BadCycleTime
               : AlCode::None;
}

AlCode VirtualDrive::refusalOf(AlState wanted) {
    if (wanted != AlState::Init && wanted != AlState::PreOperational && wanted != AlState::SafeOperational &&
        wanted != AlState::Operational) {
        return AlCode::UnknownState;
    }
    if (wanted <= status_.state) {
        return AlCode::None;
    }
    // Each state's number is twice that of the one below.
    if (static_cast<unsigned>(wanted) != 2 * static_cast<unsigned>(status_.state)) {
        return AlCode::BadTransition;
    }
    if (wanted == AlState::PreOperational) {
        return hasMailbox() ? AlCode::None : AlCode::BadMailbox;
    }
    return wanted == AlState::SafeOperational ? refusalOfCycling() : hasHadOutputs_ ? AlCode::None : AlCode::NoOutputs;
}

void VirtualDrive::changeState(unsigned request) {
    const auto wanted = static_cast<AlState>(request & 0x0FU);
    if (status_.hasError && (request & alErrorFlag) == 0 && wanted >= status_.state) {
        return;
    }
    const AlCode refusal = refusalOf(wanted);
    status_ = {refusal == AlCode::None ? wanted : status_.state, refusal != AlCode::None,
               static_cast<std::uint16_t>(refusal)};
    controller_.setStatus(status_);
    hasHadOutputs_ = hasHadOutputs_ && status_.state >= AlState::SafeOperational;
    syncErrors_ = 0;
    if (status_.state == AlState::Init) {
        server_.forgetMail();
    }
}

void VirtualDrive::dropOut(AlCode why) {
    status_ = {AlState::SafeOperational, true, static_cast<std::uint16_t>(why)};
    controller_.setStatus(status_);
    hasHadOutputs_ = false;
}

void VirtualDrive::runCycle(double seconds) {
    const bool isFresh = std::exchange(hasFreshOutputs_, false);
    if (status_.state == AlState::Operational) {
        syncErrors_ = isFresh ? syncErrors_ - std::min(syncErrors_, 1U) : syncErrors_ + 3;
        if (syncErrorLimit_ > 0 && syncErrors_ > syncErrorLimit_) {
            dropOut(AlCode::SyncError);
        }
    }
    const bool isCommanded = status_.state == AlState::Operational;
    if (isCommanded) {
        scatter(controller_.bufferOf(SyncManager::Outputs), mappedOutputs_);
    }
    const DriveOutputs outputs{read<std::uint16_t>(*outputs_[0]), read<std::int32_t>(*outputs_[1]),
                               read<DriveMode>(*outputs_[2])};
    servo_.step(isCommanded ? &outputs : nullptr, seconds);

    const DriveInputs inputs = servo_.inputs();
    if (inputs.errorCode != read<std::uint16_t>(*inputs_[3]) && status_.state != AlState::Init) {
        server_.sendEmergency(inputs.errorCode);
    }
    write<std::uint16_t>(*inputs_[0], 0, inputs.statusWord);
    write<std::int32_t>(*inputs_[1], 0, inputs.position);
    write<std::int32_t>(*inputs_[2], 0, inputs.followingError);
    write<std::uint16_t>(*inputs_[3], 0, inputs.errorCode);
    write<std::uint8_t>(*inputs_[4], 0, static_cast<std::uint8_t>(inputs.mode));
    write<std::uint32_t>(*inputs_[5], 0, inputs.switches);
    if (status_.state >= AlState::SafeOperational) {
        gather(mappedInputs_, controller_.bufferOf(SyncManager::Inputs));
    }
}

void VirtualDrive::runUntil(std::int64_t nowNs) {
    while (controller_.takeSyncPulse(nowNs)) {
        runCycle(static_cast<double>(controller_.syncCycleNs()) * 1e-9);
        lastCycleNs_ = nowNs;
    }
    if (status_.state == AlState::Operational && controller_.outputsAreOverdue(nowNs)) {
        dropOut(AlCode::Watchdog);
    }
    // Without SYNC0 it keeps its own time, so that a moving axis still comes to rest.
    for (; controller_.syncCycleNs() == 0 && lastCycleNs_ + idleCycleNs <= nowNs; lastCycleNs_ += idleCycleNs) {
        runCycle(idleCycleNs * 1e-9);
    }
}

} // namespace swarf::drives
