#pragma once

#include "core/control/alarm_list.h"

namespace swarf {

/// The operator's way to what a control stores, guarded by its access levels and the size of its memory. Each change
/// returns why it was refused, or nothing.
class ControlData {
public:
    /// The arguments must outlive it.
    ControlData(const Configuration& configuration, KeptState& kept, AlarmList& alarms);

    int level() const { return level_; }
    /// A lower level needs no password.
    Message enterLevel(int level, const std::string& password);
    /// Of the present level.
    Message changePassword(const std::string& password);

    /// Null if there is none of that name, in any letter case.
    std::shared_ptr<const SourceFile> program(const std::string& name) const;
    Message storeProgram(const std::string& name, std::string text, bool replaces);
    Message eraseProgram(const std::string& name);
    Message renameProgram(const std::string& name, const std::string& newName);
    /// The chosen program cannot be changed while it runs.
    void guardChosenProgram(bool isRunning) { isRunning_ = isRunning; }

    Message setWorkOffset(int system, const Position& offset);
    Message setOffset(int number, const OffsetRegister& values);
    Message setVariable(int number, std::optional<double> value);
    /// Stores it. `isInForce` tells whether the control should take it up at once.
    Message setParameter(const std::string& key, double value, std::optional<int> level, bool& isInForce);
    void setParts(std::int64_t count) { kept_.parts = std::max<std::int64_t>(count, 0); }
    void clearHistory() { kept_.history.clear(); }
    /// In `KeptState::panel`. An empty text takes the entry out.
    void remember(const std::string& key, std::string text);
    /// Why the present level is too low, or nothing.
    Message needs(int level) const;

private:
    const StoreProfile& profile() const { return configuration_.profile.store; }
    Message checkName(const std::string& name, bool mayExist);
    Message checkChange(const std::string& name);

    const Configuration& configuration_;
    KeptState& kept_;
    AlarmList& alarms_;
    int level_;
    bool isRunning_ = false;
};

std::string nameOf(const SourceFile& program);

} // namespace swarf
