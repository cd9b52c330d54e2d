#pragma once

#include "app/panel/hnc818/page.h"

#include <utility>

namespace swarf::panel::hnc818 {

/// The working mode, and the starting, holding, verifying and restarting of programs.
class Cycle {
public:
    enum class ModeKey : std::uint8_t { Auto, Single, Jog, Step, Home };

    explicit Cycle(Hmi& hmi);

    ModeKey modeKey() const { return modeKey_; }
    void choose(ModeKey key);
    /// The control's mode follows from the mode key, the pendant and the MDI state.
    void applyMode();
    Phrase modeName() const;
    bool isInMdi() const { return isInMdi_ || runsMdi(); }
    bool runsMdi() const;
    void setInMdi(bool isInMdi);
    /// True once for each MDI run that has come to its end.
    bool takeMdiCompletion() { return std::exchange(hasCompletedMdi_, false); }

    void start();
    void hold();
    void holdWithSpindle();
    bool holdsSpindle() const { return heldRotation_.has_value(); }
    void reset();
    void tick();

    void toggleVerify();
    bool isVerifying() const { return isVerifying_; }
    void askToStop();
    void askToRerun();
    void restartAt(int line);
    /// The next start is from the top.
    void rewind();
    /// Of the loaded program: the line that runs, that M02 ended it at, or that it will start from.
    int blueLine() const;
    /// When the last run in Auto came to its M30.
    std::optional<double> rewoundAtS() const { return rewoundAtS_; }

    std::string enteredBlocks; ///< what cycle start runs in MDI
    int redLine = 1;

private:
    void verify();
    void startNow();
    void noteEnd();
    bool turnSpindleInHold(Rotation rotation);
    bool hasProgram() const;

    Hmi& hmi_;
    ModeKey modeKey_ = ModeKey::Auto;
    bool isInMdi_ = false;
    bool isVerifying_ = false;
    bool isUnderWay_ = false;
    bool startedInMdi_ = false;
    bool hasCompletedMdi_ = false;
    bool needsReloading_ = false;
    bool wasInEmergency_ = false;
    bool isPastHomeSwitch_ = false;
    bool resumesAtSpeed_ = false;
    int breakLine_ = 0;
    std::optional<int> comingRestartLine_;
    std::optional<Rotation> heldRotation_;
    std::optional<double> rewoundAtS_;
};

} // namespace swarf::panel::hnc818
